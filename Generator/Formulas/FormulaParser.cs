using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>Parses the statements of a formula, or the one expression that it is.</summary>
internal sealed class FormulaParser
{
    private const int LongestSpelling = 400;

    private readonly Formula formula;
    private readonly List<Token> tokens;
    private readonly TokenCursor cursor;
    private readonly Graph graph = new();
    private readonly Slips slips;
    private readonly Variables variables;
    private readonly Derivatives derivatives;
    private readonly ExpressionParser expressions;
    private Output? returned;

    private FormulaParser(Formula formula, bool takesMorePasses)
    {
        this.formula = formula;
        tokens = FormulaTokens.Split(formula.Text);
        cursor = new TokenCursor(tokens);
        var names = new NameUses(tokens);
        slips = new Slips(formula, names);
        variables = new Variables(formula, graph, names.Independents);
        derivatives = new Derivatives(graph, formula.Scalar, takesMorePasses);
        expressions = new ExpressionParser(cursor, graph, variables, derivatives, slips, formula.Scalar);
    }

    private Spot Whole => tokens[0].Spot.Through(tokens[Math.Max(tokens.Count - 2, 0)].Spot);

    /// <param name="formula">The formula.</param>
    /// <param name="takesMorePasses">Whether a derivative that is a close call takes the mode with more passes.</param>
    /// <exception cref="TextException">The formula is wrong.</exception>
    public static ParsedFormula Parse(Formula formula, bool takesMorePasses = false) =>
        new FormulaParser(formula, takesMorePasses).Parse();

    private ParsedFormula Parse()
    {
        graph.Spot = Whole;
        while (cursor.TakeIf(";"))
            continue;
        var expression = cursor.IsAtStatement ? null : FormulaTokens.Spell(cursor.Statement());
        if (expression is not null)
            Expression();
        while (!cursor.IsAtEnd)
            Statement();
        slips.CheckTargets();

        List<Output> outputs = [.. variables.Outputs(Whole)];
        if (formula.Result is not null)
        {
            outputs.Add(
                returned ?? throw Whole.Fault("The method returns a value, and the formula has none: end it with 'return …'"));
        }

        if (outputs.Count == 0)
            throw Whole.Fault("The formula has no result: assign an out or a ref parameter, or return a value");
        return new ParsedFormula(graph, outputs, expression)
        {
            HasCloseCall = derivatives.HasCloseCall,
            HasDerivative = derivatives.AreUsed,
        };
    }

    /// <summary>One expression goes to the result, or else to the only output.</summary>
    private void Expression()
    {
        var outputs = formula.Parameters.Where(parameter => parameter.Direction == Direction.Out || parameter is
        {
            Direction: Direction.Either, IsSpan: true,
        }).ToList();
        if (formula.Result is null && outputs is [var only])
        {
            Assign(new Word(only.Name, cursor.Current.Spot.Start));
        }
        else
        {
            var value = expressions.Value();
            RequireEnd();
            returned = variables.Fit(
                formula.Result ?? throw value.Spot.Fault("It is not clear where this goes: write name = … for each output"),
                value,
                "the result");
        }

        RequireEnd();
        if (!cursor.IsAtEnd)
            throw cursor.Current.Spot.Fault("A statement follows a value that has no name: write name = … before that value");
    }

    private void Statement()
    {
        if (returned is not null)
            throw cursor.Current.Spot.Fault("Nothing may follow 'return': move it to the end");
        variables.StartStatement();
        var written = cursor.Statement();
        graph.Spot = written[0].Spot.Through(written[written.Count - 1].Spot);
        var spelling = cursor.IsAtReturn ? $"return {FormulaTokens.Spell([.. written.Skip(1)])}" : FormulaTokens.Spell(written);
        graph.Statement = spelling.Length > LongestSpelling ? spelling.Substring(0, LongestSpelling) + "…" : spelling;
        if (cursor.IsAtReturn)
        {
            Return(cursor.Take());
        }
        else if (cursor.TakeIf("("))
        {
            Deconstruct();
        }
        else
        {
            var name = cursor.Take().Word;
            cursor.Take();
            Assign(name);
        }

        RequireEnd();
    }

    private void Return(Token keyword)
    {
        var what = formula.IsTry ? "whether it succeeded" : "nothing";
        var result = formula.Result ?? throw keyword.Spot.Fault(
            $"The method returns {what}, so the formula has no 'return': assign an out parameter");
        returned = variables.Fit(result, expressions.Value(), "the result");
    }

    private void Assign(Word name)
    {
        if (cursor.Current.Text != "sum" || cursor.Ahead(1).Text != "(")
        {
            variables.Assign(name, expressions.Value());
            return;
        }

        var word = cursor.Take().Word;
        if (!formula.HasSpans)
        {
            throw word.Fault(
                "sum( ) adds over the elements of spans, and there are none: to add entries, write dot( ) or trace( )");
        }

        var terms = expressions.Arguments();
        if (terms.Count != 1 || !(cursor.IsAtEnd || cursor.IsAtStatement || cursor.Current.Text == ";"))
            throw Functions.MisplacedSum(word);
        variables.Assign(name, terms[0], isTotal: true);
    }

    private void Deconstruct()
    {
        var names = new List<Word>();
        do
            names.Add(cursor.Take().Word);
        while (cursor.Take().Text == ",");
        cursor.Take();

        var function = cursor.Take().Word;
        if (!Decompositions.Has(function.Text) || cursor.Current.Text != "(")
        {
            throw function.Fault(
                "Only svd( ), signedsvd( ) and eigh( ) give several values: write one, or assign each name by itself");
        }

        var results = Decompositions.Call(graph, new Call(function, expressions.Arguments(), cursor.Previous.Spot, formula.Scalar));
        if (results.Count != names.Count)
            throw function.Fault($"{function.Text}( ) gives {results.Count} values: write {Decompositions.Usage(function.Text)}");
        foreach (var (name, term) in names.Zip(results, (name, term) => (name, term)))
            variables.Assign(name, new Phrase(term, name.Spot));
    }

    private void RequireEnd()
    {
        while (cursor.TakeIf(";"))
            continue;
        if (cursor.IsAtEnd || cursor.IsAtStatement)
            return;
        var (sign, isAfterSemicolon) = (cursor.Current.Text, cursor.Previous.Text == ";");
        cursor.Current.Word.RequireVisible();
        expressions.RefuseForeignList();
        throw cursor.Current.Spot.Fault(sign switch
        {
            _ when isAfterSemicolon => "This starts no statement: write name = …, or 'return …'",
            ")" or "]" => $"This '{sign}' closes nothing: remove it, or add its '{(sign == ")" ? "(" : "[")}'",
            "," => "A comma stands only between arguments or blocks: write 0.5 for 0,5, and put ';' between statements",
            "=" => "Only a whole name can be assigned: build the matrix from blocks, as in a = [b, c; d, e]",
            ":" => "This ':' belongs to no '?': write a choice as x < y ? a : b",
            _ => $"'{cursor.Current.Word.Shown}' cannot stand here: remove it, or start a statement with name = …",
        });
    }
}
