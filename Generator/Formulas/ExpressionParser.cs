using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>
/// Parses an expression into the graph by recursive descent. <see cref="Shapes"/> checks each part as it is built.
/// </summary>
internal sealed partial class ExpressionParser(
    TokenCursor cursor, Graph graph, Variables variables, Derivatives derivatives, Slips slips, ScalarSpec scalar)
{
    private const int DeepestNesting = 64;

    private readonly Shapes shapes = new(graph, scalar);
    private readonly Functions functions = new(graph, scalar);
    private int depth;

    private Token Current => cursor.Current;

    public Phrase Value() => Choice().AsValue();

    /// <summary>A list in parentheses.</summary>
    public List<Phrase> Arguments() => Enclosed(")", () => Current.Text == ")" ? [] : List());

    /// <summary>Throws at MATLAB's way to assign several values.</summary>
    public void RefuseForeignList()
    {
        if (cursor.Ahead(2).Text == "," && cursor.StartsList(0, "[", "]"))
            throw Current.Spot.Fault("Several values are assigned in parentheses: write (u, s, v) = svd(a)");
    }

    private List<Phrase> List()
    {
        List<Phrase> items = [Value()];
        while (cursor.TakeIf(","))
            items.Add(Value());
        return items;
    }

    // The choices after a ':' are gathered in a loop, so that a long chain of them is not deep.
    private Phrase Choice()
    {
        var branches = new Stack<(Phrase Condition, Phrase Value)>();
        var phrase = Comparison();
        while (Current.Text == "?")
        {
            branches.Push((phrase, Enclosed(":", Value)));
            phrase = Comparison();
        }

        return branches.Aggregate(phrase, (rest, branch) => shapes.Choose(branch.Condition, branch.Value, rest.AsValue()));
    }

    private Phrase Comparison()
    {
        var phrase = Sum();
        while (Current.Text is "<" or "<=" or ">" or ">=")
            phrase = shapes.Compare(cursor.Take().Text, phrase.AsValue(), Sum().AsValue());
        return phrase;
    }

    private Phrase Sum()
    {
        var phrase = Product();
        while (Current.Text is "+" or "-")
        {
            RefuseSignAsSeparator();
            var kind = cursor.Take().Text == "+" ? NodeKind.Sum : NodeKind.Difference;
            phrase = shapes.Add(kind, phrase.AsValue(), Product().AsValue());
        }

        return phrase;
    }

    private Phrase Product()
    {
        var phrase = Signed();
        while (Current.Text is "*" or "/")
        {
            phrase = cursor.Take().Text == "*"
                ? shapes.Multiply(phrase.AsValue(), Signed().AsValue())
                : shapes.Divide(phrase.AsValue(), Signed().AsValue());
        }

        return phrase;
    }

    private Phrase Signed()
    {
        var start = Current.Spot;
        var isNegative = TakeSigns();
        var phrase = Primary();
        while (Current.Text is "'" or "^" or "." or "[")
            phrase = Suffixed(phrase.AsValue()) with { Spot = phrase.Spot.Through(cursor.Previous.Spot) };

        // Here, before the shapes are judged, because a missing * leaves a part whose shape makes no sense.
        if ((Current.Kind is TokenKind.Name or TokenKind.Number || Current.Text == "(") && !cursor.IsAtStatement)
            throw MissingOperator();
        phrase = phrase with { Spot = start.Through(phrase.Spot) };
        return isNegative ? shapes.Negate(phrase.AsValue()) : phrase;
    }

    /// <summary>Returns whether they make a minus.</summary>
    private bool TakeSigns()
    {
        var isNegative = false;
        while (Current.Text is "+" or "-")
            isNegative ^= cursor.Take().Text == "-";
        return isNegative;
    }

    private Phrase Suffixed(Phrase phrase)
    {
        RefuseForeignList();
        if (Current.Text == "[")
            return Indexed(phrase);
        return cursor.Take().Text switch
        {
            "^" => Power(phrase),
            "." => Member(phrase),
            _ => phrase with { Term = phrase.Term.Transpose() },
        };
    }

    private Phrase Power(Phrase phrase)
    {
        if (Current.Text == "T")
        {
            slips.CheckTranspose(phrase, cursor.Previous.Spot.Through(cursor.Take().Spot));
            return phrase with { Term = phrase.Term.Transpose() };
        }

        var start = Current.Spot;
        var (isNegative, digits) = (TakeSigns(), cursor.Take());
        if (!int.TryParse(digits.Text, out var exponent))
        {
            throw start.Through(digits.Spot).Fault(
                "An exponent is a whole number of up to nine digits, or T: write a^2, a^-1, sqrt(x), or exp(y * log(x))");
        }

        if (Current.Text == "^" && cursor.Ahead(1).Text != "T")
            throw Current.Spot.Fault("It is not clear which power comes first: write (a^2)^3, or one exponent");
        return shapes.Power(phrase, isNegative ? -exponent : exponent);
    }

    private Phrase Primary()
    {
        const string Wanted = "a name, a number, '(' or '['";
        RefuseForeignList();
        return Current.Kind switch
        {
            TokenKind.End => throw Current.Spot.Fault($"The formula ends too soon: add {Wanted}"),
            _ when cursor.IsAtStatement => throw cursor.Previous.Spot.Fault($"The statement ends too soon: add {Wanted}"),
            TokenKind.Number => Number(cursor.Take().Word),
            TokenKind.Name => Name(cursor.Take().Word),
            _ when Current.Text == "(" => Parenthesised(),
            _ when Current.Text == "[" => Blocks(),
            _ => throw Current.Spot.Fault($"'{Current.Text}' cannot stand here: put {Wanted} before it, or remove it"),
        };
    }

    private Phrase Number(Word word)
    {
        word.RequireVisible();
        var value = NumberText.Parse(word.Text)
            ?? throw word.Fault(
                $"'{word.Shown}' is not a number: write one such as 2 or 0.5, and put * between a number and a name");
        slips.CheckSuffix(word, cursor);
        NumberText.RequireFit(value, word, scalar);
        return new Phrase(graph.Number(value), word.Spot);
    }

    private Phrase Parenthesised()
    {
        var start = Current.Spot;
        return Enclosed(")", Choice) with { Spot = start.Through(cursor.Previous.Spot) };
    }

    /// <summary>Takes the sign that opens, what the function parses, and the sign that closes.</summary>
    private T Enclosed<T>(string closer, Func<T> parse)
    {
        var (opening, outer) = (cursor.Take(), isAmongBlocks);
        if (++depth > DeepestNesting)
            throw opening.Spot.Fault($"The formula is nested more than {DeepestNesting} levels deep: name a part of it");
        isAmongBlocks = false;
        var result = parse();
        if (Current.Text == "," && closer != "]")
            throw Current.Spot.Fault("A comma stands only between arguments or blocks: write 0.5 for 0,5, and [x; y] for a vector");
        if (!cursor.TakeIf(closer))
            throw opening.Spot.Fault($"This '{opening.Text}' has no '{closer}': add it");
        (depth, isAmongBlocks) = (depth - 1, outer);
        return result;
    }

    private TextException MissingOperator()
    {
        var word = Current.Word;
        word.RequireVisible();
        if (word.Text[0] == '@')
            return ForeignNotation.Fault(word with { Text = "@" }, ForeignNotation.AtSign);
        var cure = isAmongBlocks ? "put ',' between blocks and ';' between rows, or * for a product" : "write * for a product";
        return word.Fault($"An operator is missing before '{word.Shown}': {cure}");
    }
}
