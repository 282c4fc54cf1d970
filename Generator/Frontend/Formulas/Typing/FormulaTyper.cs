using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Gives the statements of a formula their meaning from the types of its parameters, as a graph.</summary>
internal sealed class FormulaTyper
{
    private readonly Formula formula;
    private readonly Graph graph = new();
    private readonly Slips slips;
    private readonly Variables variables;
    private readonly Derivatives derivatives;
    private readonly ExpressionTyper expressions;
    private Output? returned;

    private FormulaTyper(Formula formula, bool takesMorePasses)
    {
        this.formula = formula;
        var names = new NameUses(formula.Syntax);
        slips = new Slips(formula, names);
        variables = new Variables(formula, graph, names.Independents);
        derivatives = new Derivatives(graph, formula.Scalar, takesMorePasses);
        expressions = new ExpressionTyper(graph, variables, derivatives, slips, formula);
    }

    /// <param name="formula">The formula.</param>
    /// <param name="takesMorePasses">Whether a derivative that is a close call takes the mode with more passes.</param>
    /// <exception cref="TextException">The formula is wrong.</exception>
    public static TypedFormula Type(Formula formula, bool takesMorePasses = false) =>
        new FormulaTyper(formula, takesMorePasses).Type();

    private TypedFormula Type()
    {
        var (statements, whole) = formula.Syntax;
        var alone = statements[0].IsBareValue ? statements[0] : null;
        foreach (var statement in statements)
        {
            if (alone is not null && statement.Spot != alone.Spot)
                throw statement.Spot.Fault("A statement follows a value that has no name: write name = … before that value");
            (graph.Spot, graph.Statement) = alone is null ? (statement.Spot, statement.Spelling) : (whole, null);
            Type(statement);
        }

        slips.CheckTargets();
        List<Output> outputs = [.. variables.Outputs(whole)];
        if (formula.Result is not null)
        {
            outputs.Add(
                returned ?? throw whole.Fault("The method returns a value, and the formula has none: end it with 'return …'"));
        }

        if (outputs.Count == 0)
            throw whole.Fault("The formula has no result: assign an out or a ref parameter, or return a value");
        return new TypedFormula(graph, outputs, alone?.Spelling)
        {
            HasCloseCall = derivatives.HasCloseCall,
            HasDerivative = derivatives.AreUsed,
        };
    }

    private void Type(Assignment statement)
    {
        variables.StartStatement();
        if (statement.Return is { } keyword)
            Return(keyword, statement.Value);
        else if (statement.IsBareValue)
            Deliver(statement);
        else if (statement.Targets is [var name])
            Assign(name, statement.Value);
        else
            Deconstruct(statement.Targets, statement.Value);
    }

    /// <summary>A value by itself goes to the result, or else to the only output.</summary>
    private void Deliver(Assignment statement)
    {
        var outputs = formula.Parameters
            .Where(parameter => parameter is { Direction: Direction.Out } or { Direction: Direction.Either, IsSpan: true });
        if (formula.Result is null && outputs.ToList() is [var only])
        {
            Assign(new Word(only.Name, statement.Spot.Start), statement.Value);
            return;
        }

        var value = expressions.Value(statement.Value);
        var result = formula.Result ?? throw value.Spot.Fault("It is not clear where this goes: write name = … for each output");
        returned = variables.Fit(result, value, "the result");
    }

    private void Return(Spot keyword, Expression value)
    {
        var what = formula.IsTry ? "whether it succeeded" : "nothing";
        var result = formula.Result ?? throw keyword.Fault(
            $"The method returns {what}, so the formula has no 'return': assign an out parameter");
        returned = variables.Fit(result, expressions.Value(value), "the result");
    }

    private void Assign(Word name, Expression value)
    {
        if (formula.HasSpans && value is Expression.Call { Function.Text: "sum", Arguments: [var term] })
            variables.Assign(name, expressions.Value(term), isTotal: true);
        else
            variables.Assign(name, expressions.Value(value));
    }

    private void Deconstruct(EquatableArray<Word> names, Expression value)
    {
        const string Message = "Only svd( ), signedsvd( ) and eigh( ) give several values: write one, or assign each name by itself";
        if (value is not Expression.Call { Function: var function } call)
            throw names[0].Spot.Through(names[names.Count - 1].Spot).Fault(Message);
        if (!Decompositions.Has(function.Text))
            throw function.Fault(Message);
        var results = Decompositions.Call(graph, expressions.WithArguments(call));
        if (results.Count != names.Count)
            throw function.Fault($"{function.Text}( ) gives {results.Count} values: write {Decompositions.Usage(function.Text)}");
        foreach (var (name, term) in names.Zip(results, (name, term) => (name, term)))
            variables.Assign(name, new Phrase(term, name.Spot));
    }
}
