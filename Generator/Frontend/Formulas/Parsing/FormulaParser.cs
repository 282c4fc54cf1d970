using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Parses the statements of a formula, or the one expression that it is.</summary>
internal sealed class FormulaParser
{
    private const int LongestSpelling = 400;
    private const string LoopForm = "write for i in 0..n { … }, which leaves n out";

    private readonly TokenCursor cursor;
    private readonly ExpressionParser expressions;

    private FormulaParser(List<Token> tokens)
    {
        cursor = new TokenCursor(tokens);
        expressions = new ExpressionParser(cursor);
    }

    /// <exception cref="TextException">The text is no formula.</exception>
    public static FormulaSyntax Parse(string text)
    {
        var tokens = FormulaTokens.Split(text);
        var whole = tokens[0].Spot.Through(tokens[Math.Max(tokens.Count - 2, 0)].Spot);
        return new FormulaSyntax(text, new(new FormulaParser(tokens).Statements()), whole);
    }

    /// <summary>Null for text that is no formula, which the generator reports.</summary>
    public static FormulaSyntax? TryParse(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (TextException)
        {
            return null;
        }
    }

    private List<FormulaStatement> Statements()
    {
        SkipSemicolons();
        List<FormulaStatement> statements = [Statement(isInLoop: false)];
        while (!cursor.IsAtEnd)
        {
            if (statements[statements.Count - 1] is Assignment { Return: not null })
                throw cursor.Current.Spot.Fault("Nothing may follow 'return': move it to the end");
            statements.Add(Statement(isInLoop: false));
        }

        return statements;
    }

    private FormulaStatement Statement(bool isInLoop)
    {
        RefuseForeignLoop();
        expressions.RefuseDeclaration();
        if (isInLoop && (cursor.IsAtReturn || !cursor.IsAtStatement))
            throw cursor.Current.Spot.Fault("A loop holds only assignments and loops: write name = …, and return after the loop");
        FormulaStatement statement = cursor.IsAtLoop ? Loop() : Assignment();
        RequireEnd(isInLoop, statement);
        return statement;
    }

    private ForLoop Loop()
    {
        var (keyword, counter, _) = (cursor.Take().Spot, cursor.Take().Word, cursor.Take());
        var start = expressions.Sum();
        if (!cursor.TakeIf(".."))
            throw cursor.Since(keyword).Fault($"This loop has no range: {LoopForm}");
        var (end, header) = (expressions.Sum(), cursor.Since(keyword));
        if (cursor.Current.Text != "{")
            throw header.Fault($"The body of this loop has no braces: {LoopForm}");
        return new ForLoop(counter, start, end, new(cursor.Enclosed("}", Body)), header);
    }

    private List<FormulaStatement> Body()
    {
        SkipSemicolons();
        var statements = new List<FormulaStatement>();
        while (!cursor.IsAtEnd && cursor.Current.Text != "}")
            statements.Add(Statement(isInLoop: true));
        return statements;
    }

    private Assignment Assignment()
    {
        var written = cursor.Statement();
        var spelling = cursor.IsAtReturn ? $"return {FormulaTokens.Spell([.. written.Skip(1)])}" : FormulaTokens.Spell(written);
        var isLong = cursor.IsAtStatement && spelling.Length > LongestSpelling;
        Spot? keyword = cursor.IsAtReturn ? cursor.Take().Spot : null;
        var (targets, sign) = keyword is null && cursor.IsAtStatement ? (Targets(), cursor.Take().Text) : ([], "=");
        var value = expressions.Value();
        var spot = written[0].Spot.Through(written[written.Count - 1].Spot);
        return new Assignment(new(targets), value, isLong ? spelling.Substring(0, LongestSpelling) + "…" : spelling, spot)
        {
            Return = keyword,
            Operator = sign == "=" ? null : sign.TrimEnd('='),
        };
    }

    /// <summary>One, or several in parentheses.</summary>
    private List<Destination> Targets()
    {
        if (!cursor.TakeIf("("))
            return [expressions.Destination()];
        List<Destination> targets = [expressions.Destination()];
        while (cursor.Take().Text == ",")
            targets.Add(expressions.Destination());
        return targets;
    }

    private void SkipSemicolons()
    {
        while (cursor.TakeIf(";"))
            continue;
    }

    /// <summary>C#'s for (int i = 0; …), and MATLAB's for i = 1:n.</summary>
    private void RefuseForeignLoop()
    {
        var startsLoop = cursor.Ahead(1).Kind == TokenKind.Name
            || (cursor.Ahead(1).Text == "(" && cursor.Ahead(2).Kind == TokenKind.Name);
        if (cursor.Current.Text is "for" or "foreach" or "while" && !cursor.IsAtStatement && startsLoop)
            throw cursor.Current.Spot.Fault($"This is no loop of a formula: {LoopForm}");
    }

    private void RequireEnd(bool isInLoop, FormulaStatement statement)
    {
        SkipSemicolons();
        if (cursor.IsAtEnd || cursor.IsAtStatement || (isInLoop && cursor.Current.Text == "}"))
            return;
        RefuseForeignLoop();
        expressions.RefuseDeclaration();
        var (sign, isAfterSemicolon) = (cursor.Current.Text, cursor.Previous.Text == ";");
        cursor.Current.Word.RequireVisible();
        expressions.RefuseForeignList();
        throw cursor.Current.Spot.Fault(sign switch
        {
            "{" or "}" => $"This '{sign}' {ForeignNotation.Brace}",
            _ when isAfterSemicolon || statement is ForLoop => "This starts no statement: write name = …, or 'return …'",
            ")" or "]" => $"This '{sign}' closes nothing: remove it, or add its '{(sign == ")" ? "(" : "[")}'",
            "," => "A comma stands only between arguments or blocks: write 0.5 for 0,5, and put ';' between statements",
            _ when StatementStarts.Assigns(sign) =>
                "Only a name, or a field or a part of one, can be assigned: write a[i, j] = …, or == to compare",
            ":" => "This ':' belongs to no '?': write a choice as x < y ? a : b",
            _ => $"'{cursor.Current.Word.Shown}' cannot stand here: remove it, or start a statement with name = …",
        });
    }
}
