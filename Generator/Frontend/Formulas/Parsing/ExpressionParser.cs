using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Parses an expression by recursive descent.</summary>
internal sealed partial class ExpressionParser(TokenCursor cursor)
{
    /// <summary>Loosest first.</summary>
    private static readonly string[][] Operators =
        [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", ".*", "./"]];

    /// <summary>Whether the innermost bracket is that of a block matrix.</summary>
    private bool isAmongBlocks;

    private Token Current => cursor.Current;

    public Expression Value()
    {
        var branches = new List<(Expression, Expression)>();
        var last = Run(0);
        while (Current.Text == "?")
        {
            branches.Add((last, Enclosed(":", Value)));
            last = Run(0);
        }

        return branches.Count == 0 ? last : new Expression.Choice(new(branches), last);
    }

    /// <summary>Throws at MATLAB's way to assign several values.</summary>
    public void RefuseForeignList()
    {
        if (cursor.IsAtForeignList)
            throw Current.Spot.Fault("Several values are assigned in parentheses: write (u, s, v) = svd(a)");
    }

    /// <summary>The bound of a range, which has no operator looser than +.</summary>
    public Expression Sum() => Run(Array.FindIndex(Operators, signs => signs.Contains("+")));

    private Expression Run(int level)
    {
        if (level == Operators.Length)
            return Denied();
        var (first, rest) = (Run(level + 1), new List<(string, Expression)>());
        while (Operators[level].Contains(Current.Text))
        {
            RefuseSignAsSeparator();
            rest.Add((cursor.Take().Text, Run(level + 1)));
        }

        return rest.Count == 0 ? first : new Expression.Run(first, new(rest));
    }

    private Expression Denied()
    {
        var (start, count) = (Current.Spot, 0);
        while (cursor.TakeIf("!"))
            count++;
        return count == 0 ? Signed() : new Expression.Denied(start, IsOpposite: count % 2 == 1, Signed());
    }

    /// <summary>C#'s var d = …, with any type in place of var.</summary>
    public void RefuseDeclaration()
    {
        var assignsNext = cursor.Ahead(1) is { Kind: TokenKind.Name, StartsLine: false } && cursor.Ahead(2).Text == "=";
        if (Current.Kind == TokenKind.Name && !cursor.IsAtStatement && assignsNext)
            throw ForeignNotation.Fault(Current.Word, $"declares nothing here: write {cursor.Ahead(1).Word.Shown} = …, with no type");
    }

    private Expression Signed()
    {
        var (start, isNegative, first) = (Current, TakeSigns(), Current);
        var operand = Suffixed(Primary());
        if ((Current.Kind is TokenKind.Name or TokenKind.Number || Current.Text == "(") && !cursor.IsAtStatement)
            throw ForeignNotation.PrefixFault(first.Word) ?? ForeignNotation.PrefixFault(Current.Word) ?? MissingOperator();
        return start == first ? operand : new Expression.Signed(start.Spot, isNegative, operand);
    }

    /// <summary>Returns whether they make a minus.</summary>
    private bool TakeSigns()
    {
        var isNegative = false;
        while (Current.Text is "+" or "-")
            isNegative ^= cursor.Take().Text == "-";
        return isNegative;
    }

    private Expression Primary()
    {
        const string Wanted = "a name, a number, '(' or '['";
        RefuseForeignList();
        var start = Current.Spot;
        return Current.Kind switch
        {
            TokenKind.End => throw start.Fault($"The formula ends too soon: add {Wanted}"),
            _ when cursor.IsAtStatement => throw cursor.Previous.Spot.Fault($"The statement ends too soon: add {Wanted}"),
            _ when Current.Text == "{" => throw ForeignNotation.Fault(Current.Word, ForeignNotation.Brace),
            TokenKind.Number => Number(cursor.Take().Word),
            TokenKind.Name => NameOrCall(cursor.Take().Word),
            _ when Current.Text == "(" => new Expression.Parenthesised(Enclosed(")", Value), cursor.Since(start)),
            _ when Current.Text == "[" => new Expression.Blocks(new(Enclosed("]", Rows)), cursor.Since(start)),
            _ => throw start.Fault($"'{Current.Text}' cannot stand here: put {Wanted} before it, or remove it"),
        };
    }

    private Expression.Number Number(Word word)
    {
        word.RequireVisible();
        var value = NumberText.Parse(word.Text)
            ?? throw word.Fault(
                $"'{word.Shown}' is not a number: write one such as 2 or 0.5, and put * between a number and a name");
        RefuseFortranExponent(word);
        return new Expression.Number(word, value);
    }

    private void RefuseFortranExponent(Word word)
    {
        var (number, suffix) = NumberText.SplitSuffix(word.Text);
        var (sign, exponent) = (Current, cursor.Ahead(1));
        var isOneWord = word.Spot.End == sign.Spot.Start && sign.Spot.End == exponent.Spot.Start;
        var isSignedWhole = sign.Text is "+" or "-" && exponent.Kind == TokenKind.Number && exponent.Text.All(Typography.IsDigit);
        if (suffix is not ("d" or "D") || !isOneWord || !isSignedWhole)
            return;
        var (meant, read) = ($"{number}e{sign.Text}{exponent.Text}", $"{number} {sign.Text} {exponent.Text}");
        throw word.Spot.Through(exponent.Spot).Fault(
            $"This would be read as {read}, since d starts no exponent here: write {meant}, or {read}", meant);
    }

    private Expression NameOrCall(Word word)
    {
        var qualifiers = 0;
        while (cursor.Ahead(2 * qualifiers).Text == "." && cursor.Ahead((2 * qualifiers) + 1).Kind == TokenKind.Name)
            qualifiers++;
        if (cursor.Ahead(2 * qualifiers).Text != "(" || cursor.StartsStatement(2 * qualifiers))
            return new Expression.Name(word);
        word = word with { Text = word.Text + string.Concat(Enumerable.Range(0, 2 * qualifiers).Select(_ => cursor.Take().Text)) };
        var start = Current.Spot;
        var arguments = Enclosed(")", () => Current.Text == ")" ? [] : List(() => NoColon(Value)));
        return new Expression.Call(word, new(arguments), cursor.Since(start));
    }

    private List<EquatableArray<Expression>> Rows()
    {
        isAmongBlocks = true;
        List<EquatableArray<Expression>> rows = [new(List(Value))];
        while (cursor.TakeIf(";") && Current.Text != "]")
            rows.Add(new(List(Value)));
        return rows;
    }

    private List<T> List<T>(Func<T> item)
    {
        List<T> items = [item()];
        while (cursor.TakeIf(","))
            items.Add(item());
        return items;
    }

    private T Enclosed<T>(string closer, Func<T> parse)
    {
        var outer = isAmongBlocks;
        isAmongBlocks = false;
        var result = cursor.Enclosed(closer, parse);
        isAmongBlocks = outer;
        return result;
    }

    /// <summary>MATLAB reads [a -b] as two blocks, and here it would silently be one.</summary>
    private void RefuseSignAsSeparator()
    {
        var clingsToNext = cursor.Previous.Spot.End < Current.Spot.Start && Current.Spot.End == cursor.Ahead(1).Spot.Start;
        if (isAmongBlocks && clingsToNext && Current.Text is "+" or "-")
        {
            throw Current.Spot.Fault(
                $"It is not clear whether this starts a block: write [a, {Current.Text}b] for two, or [a {Current.Text} b] for one");
        }
    }

    private TextException MissingOperator()
    {
        var word = Current.Word;
        word.RequireVisible();
        if (word.Text[0] == '@')
            return ForeignNotation.Fault(word with { Text = "@" }, ForeignNotation.AtSign);
        var before = cursor.Previous.Word;
        if (before.Text is "out" or "ref" or "in")
            return ForeignNotation.Fault(before, ForeignNotation.Passing);
        if (word.Text == "(" && ForeignNotation.AdviceFor(before.Text) is { } advice)
            return ForeignNotation.Fault(before, $"is no method in a formula: {advice}");
        RefuseDeclaration();
        var cure = isAmongBlocks ? "put ',' between blocks and ';' between rows, or * for a product" : "write * for a product";
        return word.Fault($"An operator is missing before '{word.Shown}': {cure}");
    }
}
