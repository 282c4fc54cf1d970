using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Runs through the statements of one formula, with each loop written out.</summary>
internal sealed class StatementTyper
{
    private readonly FormulaContext context;
    private readonly Formula formula;
    private readonly Passage whole;
    private readonly ExpressionTyper expressions;
    private readonly Assignments assignments;
    private Datum? returned;

    /// <summary>Types the text, whose passage the graph is at.</summary>
    /// <param name="context">What it shares with its callers.</param>
    /// <param name="arguments">For a callee, the value of each parameter that it can read. Null for the main formula.</param>
    public StatementTyper(FormulaContext context, Dictionary<string, Datum>? arguments)
    {
        (this.context, whole, formula) = (context, context.Graph.Passage, context.Graph.Passage.Formula);
        var slips = new Slips(formula, context.UsesOf(formula.Syntax));
        Variables = new Variables(context, formula, arguments);
        expressions = new ExpressionTyper(context, formula, Variables, slips);
        assignments = new Assignments(context, Variables, expressions);
        if (formula.Syntax.Statements is [Assignment { IsBareValue: true }, var second, ..])
            throw second.Spot.Fault("A statement follows a value that has no name: write name = … before that value");
        Type(formula.Syntax.Statements, turn: null);
        context.Graph.Passage = whole;
        slips.CheckTargets();
    }

    public Variables Variables { get; }

    /// <summary>The last value of a parameter, or the result. Null for a ref or a span that is not assigned.</summary>
    public Datum? ValueOf(Operand operand)
    {
        if (ReferenceEquals(operand, formula.Result))
        {
            return returned
                ?? throw whole.Spot.Fault("The method returns a value, and the formula has none: end it with 'return …'");
        }

        var name = operand.Name;
        if (Variables.AssignedTo(operand) is { } value)
            return context.Structs.Conform(operand, value, $"'{name}'");
        return operand.Direction == Direction.Out
            ? throw whole.Spot.Fault($"The out parameter '{name}' is never assigned: add '{name} = …', or remove the parameter")
            : null;
    }

    private void Type(IEnumerable<FormulaStatement> statements, Turn? turn)
    {
        foreach (var statement in statements)
        {
            var spelling = statement is Assignment { IsBareValue: false } assignment ? assignment.Spelling : null;
            context.Graph.Passage = whole with { Spot = statement.Spot, Spelling = spelling, Turn = turn };
            Variables.Sources.StartStatement();
            if (statement is ForLoop loop)
                Type(loop, turn);
            else
                Type((Assignment)statement);
        }
    }

    private void Type(ForLoop loop, Turn? outer)
    {
        int Bound(Expression bound) => expressions.Value(bound).WholeNumber("The bound of a loop", int.MinValue, int.MaxValue);
        var (counter, start, end) = (loop.Counter, Bound(loop.Start), Bound(loop.End));
        counter.RequireVisible();
        if (Variables.Has(counter.Name))
            throw counter.Fault($"'{counter.Shown}' has a value already: give the loop's counter another name");
        context.CountTurns((long)end - start, loop.Spot);
        context.Enter();
        for (var value = start; value < end; value++)
        {
            Variables.Counters[counter.Name] = value;
            Type(loop.Body, new Turn(counter.Name, value, outer));
        }

        context.Leave();
        Variables.Counters.Remove(counter.Name);
    }

    private void Type(Assignment statement)
    {
        if (statement.Return is { } keyword)
            Return(keyword, statement.Value);
        else if (statement.IsBareValue)
            Deliver(statement);
        else if (statement.Targets is [var target])
            assignments.Assign(target, statement.Operator, RightSide(statement.Value));
        else
            Deconstruct(statement.Targets, statement.Value);
    }

    private Datum RightSide(Expression value) =>
        value is Expression.Call { Arguments: [var term] } call && formula.HasSpans
            && Totals.Functions.TryGetValue(call.Function.Text, out var total)
            ? new Total(total, expressions.Value(term), call.Spot)
            : expressions.Type(value);

    /// <summary>A value by itself goes to the result, or else to the only output.</summary>
    private void Deliver(Assignment statement)
    {
        var outputs = formula.Parameters
            .Where(parameter => parameter is { Direction: Direction.Out } or { Direction: Direction.Either, IsSpan: true });
        if (formula.Result is null && outputs.ToList() is [var only])
        {
            Variables.Assign(new Word(only.Name, statement.Spot.Start), RightSide(statement.Value));
            return;
        }

        var value = expressions.Type(statement.Value);
        var result = formula.Result ?? throw value.Spot.Fault("It is not clear where this goes: write name = … for each output");
        returned = context.Structs.Conform(result, value, "the result");
    }

    private void Return(Spot keyword, Expression value)
    {
        var what = formula.IsTry ? "whether it succeeded" : "nothing";
        var result = formula.Result ?? throw keyword.Fault(
            $"The method returns {what}, so the formula has no 'return': assign an out parameter");
        returned = context.Structs.Conform(result, expressions.Type(value), "the result");
    }

    private void Deconstruct(EquatableArray<Destination> targets, Expression value)
    {
        const string Message = "Only a decomposition or a formula gives several values: call one, or assign each name by itself";
        if (value is not Expression.Call { Function: var function } call)
            throw targets[0].Spot.Through(targets[targets.Count - 1].Spot).Fault(Message);
        var results = expressions.Results(call);
        if (results.Count == 1)
            throw function.Fault(Message);
        if (results.Count != targets.Count)
        {
            var cure = Decompositions.Has(function.Text)
                ? $"write {Decompositions.Usage(function.Text)}"
                : "name its result, unless that only reports failure, and then its ref and out parameters, with _ for any to drop";
            throw function.Fault($"{function.Shown}( ) gives {results.Count} values: {cure}");
        }

        foreach (var (target, result) in targets.Zip(results, (target, result) => (target, result)))
            assignments.Assign(target, sign: null, Structs.At(result, target.Spot));
    }
}
