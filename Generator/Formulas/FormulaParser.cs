using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>Parses a formula into a graph by recursive descent. <see cref="Shapes"/> checks each part as it is built.</summary>
internal sealed class FormulaParser
{
    private const int DeepestNesting = 64;

    private readonly Formula formula;
    private readonly List<string> inputNames;
    private readonly List<Token> tokens;
    private readonly Graph graph = new();
    private readonly Shapes shapes;
    private int next;
    private int depth;

    private FormulaParser(Formula formula)
    {
        this.formula = formula;
        inputNames = [.. formula.Inputs.Select(input => input.Name)];
        tokens = FormulaTokens.Split(formula.Text);
        shapes = new Shapes(graph);
    }

    private Token Current => tokens[next];

    /// <summary>The graph, and the formula spelled again from tokens that are now known to be sound.</summary>
    /// <exception cref="TextException">The formula is wrong.</exception>
    public static (Graph Graph, string Spelling) Parse(Formula formula)
    {
        var parser = new FormulaParser(formula);
        parser.Output(formula.Result);
        return (parser.graph, FormulaTokens.Spell(parser.tokens));
    }

    private Token Take() => tokens[next++];

    private void Output(Operand result)
    {
        var phrase = Sum();
        if (Current.Kind != TokenKind.End)
            throw Current.Spot.Fault("This ')' closes nothing: remove it, or add its '('");
        var (rows, columns) = result.Size;
        var term = shapes.Fit(phrase, rows, columns) ?? throw phrase.Spot.Fault(
            $"The formula gives {phrase.Shape}, but the result is {Phrase.Describe(rows, columns)}: "
            + "change the type of the result, or transpose");
        graph.Add(new Output(result.Name, term, phrase.Spot));
    }

    private Phrase Sum()
    {
        var phrase = Product();
        while (Current.Text is "+" or "-")
        {
            var kind = Take().Text == "+" ? NodeKind.Sum : NodeKind.Difference;
            phrase = shapes.Add(kind, phrase, Product());
        }

        return phrase;
    }

    private Phrase Product()
    {
        var phrase = Signed();
        while (Current.Text is "*" or "/")
            phrase = Take().Text == "*" ? shapes.Multiply(phrase, Signed()) : shapes.Divide(phrase, Signed());
        return phrase;
    }

    private Phrase Signed()
    {
        var isNegative = false;
        while (Current.Text is "+" or "-")
            isNegative ^= Take().Text == "-";
        var phrase = Primary();
        while (Current.Text == "'")
            phrase = phrase with { Term = phrase.Term.Transpose(), Spot = phrase.Spot.Through(Take().Spot) };

        // Here, before the shapes are judged, because a missing * leaves a part whose shape makes no sense.
        if (Current.Kind is TokenKind.Name or TokenKind.Number || Current.Text == "(")
            throw MissingOperator();
        return isNegative ? shapes.Negate(phrase) : phrase;
    }

    private Phrase Primary()
    {
        const string Wanted = "a name, a number or '('";
        return Current.Kind switch
        {
            TokenKind.Number => Number(Take().Word),
            TokenKind.Name => Name(Take().Word),
            TokenKind.End => throw Current.Spot.Fault($"The formula ends too soon: add {Wanted}"),
            _ when Current.Text == "(" => Parenthesised(Current.Spot),
            _ => throw Current.Spot.Fault($"'{Current.Text}' cannot stand here: put {Wanted} before it, or remove it"),
        };
    }

    private Phrase Number(Word word)
    {
        word.RequireVisible();
        var value = NumberText.Parse(word.Text)
            ?? throw word.Fault(
                $"'{word.Shown}' is not a number: write one such as 2 or 0.5, and put * between a number and a name");
        NumberText.RequireFit(value, word, formula.Scalar);
        return new Phrase(graph.Number(value), word.Spot);
    }

    private Phrase Name(Word word)
    {
        if (word.Text == "inv" && Current.Text == "(")
            return Inverse(word);
        var position = inputNames.IndexOf(word.Text.TrimStart('@'));
        if (position >= 0)
            return new Phrase(graph.Input(position, formula.Inputs[position]), word.Spot);
        if (word.Text == "I")
            return new Phrase(graph.Number(1), word.Spot, IsUnsized: true);
        word.RequireVisible();
        throw word.Fault(UnknownName(word));
    }

    private Phrase Inverse(Word word) => formula.Scalar.CanDivide
        ? shapes.Invert(Parenthesised(word.Spot))
        : throw word.Fault("An integer matrix has no inverse: use a scalar that divides, or the Adjugate and Determinant members");

    private Phrase Parenthesised(Spot start)
    {
        var opening = Take().Spot;
        if (++depth > DeepestNesting)
            throw opening.Fault($"The formula is nested more than {DeepestNesting} levels deep: remove parentheses, or split it");
        var phrase = Sum();
        if (Current.Text != ")")
            throw opening.Fault("This '(' is never closed: add ')'");
        depth--;
        return phrase with { Spot = start.Through(Take().Spot) };
    }

    private TextException MissingOperator()
    {
        var word = Current.Word;
        word.RequireVisible();
        return word.Text[0] == '@'
            ? ForeignNotation.Fault(word with { Text = "@" }, ForeignNotation.AtSign)
            : word.Fault($"An operator is missing before '{word.Shown}': write * for a product");
    }

    private string UnknownName(Word word)
    {
        var unknown = $"'{word.Shown}' is not an input of the method";
        var letters = word.Text.Select(letter => letter.ToString()).ToList();
        if (letters.TrueForAll(inputNames.Contains))
            return $"{unknown}: for a product, write {string.Join(" * ", letters)}";
        if (Current.Text == "(")
            return $"'{word.Shown}' is not a function of a formula: the only one is inv( ), and ' after a term transposes it";
        return inputNames.Count == 0
            ? $"{unknown}: add a parameter of that name"
            : $"{unknown}: use one of {string.Join(", ", inputNames)}, or I or inv( )";
    }
}
