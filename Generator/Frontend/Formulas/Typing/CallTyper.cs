using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Writes the text of another formula in the place of one call.</summary>
internal sealed class CallTyper(FormulaContext context, Expression.Call call)
{
    /// <summary>The typer recurses, and this many open expressions leave any thread's stack room for a callee's own.</summary>
    private const int DeepestCall = 200;

    private readonly Graph graph = context.Graph;
    private readonly string name = call.Function.Shown;

    /// <summary>What the callee returns, and then its ref and out parameters.</summary>
    public List<Datum> Results(Meaning.Overloads overloads, Func<Expression, Datum> type)
    {
        // The count comes first, since a name that is passed for an out parameter has no value to be typed.
        List<Formula> all = [.. overloads.Numbers.Select(number => context.Main.Callees[number])];
        var counted = all.FindAll(each => InputsOf(each).Count == call.Arguments.Count);
        List<Datum> arguments = counted.Count > 0 ? [.. call.Arguments.Select(type)] : throw WrongCount(InputsOf(all[0]));
        var callee = Choose(counted, arguments);
        for (var passage = graph.Passage; passage is not null; passage = passage.Caller)
        {
            if (passage.Formula.Number == callee.Number)
                throw call.Spot.Fault($"{name}( ) comes to call itself, and a call is written in place: use a loop instead");
        }

        if (context.Depth > DeepestCall)
        {
            throw call.Spot.Fault(
                "The calls are nested too deep here: give the values on the way names, and call one formula after another");
        }

        return Results(callee, arguments);
    }

    /// <summary>The same for a callee that is known.</summary>
    public List<Datum> Results(Formula callee, List<Datum> arguments)
    {
        var (caller, given) = (graph.Passage, Bind(callee, arguments));
        graph.Passage = new Passage(callee, callee.Syntax.Spot) { Caller = caller with { Spot = call.Spot } };
        var statements = new StatementTyper(context, given);
        var outputs = callee.Parameters.Where(parameter => parameter.Direction != Direction.In);
        var results = (callee.Result is null ? outputs : outputs.Prepend(callee.Result))
            .Select(operand => statements.ValueOf(operand) ?? given[operand.Name])
            .ToList();
        graph.Passage = caller;
        return results.Count > 0
            ? results.ConvertAll(AsResult)
            : throw call.Spot.Fault($"{name}( ) gives no value: let it return one");
    }

    private static List<Operand> InputsOf(Formula callee) =>
        [.. callee.Parameters.Where(parameter => parameter.Direction != Direction.Out)];

    /// <summary>A name ends a chain of products, so a result rounds as it does when the callee is called from C#.</summary>
    private Datum AsResult(Datum value) =>
        value is Phrase phrase ? new Phrase(graph.Apply(NodeKind.Named, [phrase.Term]), call.Spot) : Structs.At(value, call.Spot);

    private Dictionary<string, Datum> Bind(Formula callee, List<Datum> arguments)
    {
        var inputs = InputsOf(callee);
        if (inputs.Count != arguments.Count)
            throw WrongCount(inputs);
        Datum Conformed(Operand input, Datum argument) => context.Structs.Conform(input, argument, $"'{input.Name}' of {name}( )");
        return inputs.Zip(arguments, (input, argument) => (input.Name, Value: Conformed(input, argument)))
            .ToDictionary(bound => bound.Name, bound => bound.Value);
    }

    private TextException WrongCount(List<Operand> inputs)
    {
        var wanted = inputs.Count == 0 ? "no argument" : string.Join(", ", inputs.Select(input => input.Name));
        return call.Spot.Fault(
            $"{name}( ) has {call.Arguments.Count} arguments, and takes {inputs.Count}: give it {wanted}, and no out parameter");
    }

    /// <summary>Only shapes must match, so the caller's scalar decides between overloads that differ in nothing else.</summary>
    private Formula Choose(List<Formula> overloads, List<Datum> arguments)
    {
        var fitting = overloads.FindAll(callee => InputsOf(callee).Zip(arguments, Fits).All(fits => fits));
        var best = fitting.FindAll(callee => callee.Scalar == context.Scalar) is { Count: > 0 } alike ? alike : fitting;
        var texts = best.Select(callee => (callee.Syntax.Text, string.Join(",", callee.Parameters.Select(each => each.Name))));
        if (texts.Distinct().Count() > 1)
            throw call.Spot.Fault($"Several overloads of {name}( ) take these shapes, and their texts differ: rename one of them");
        return best.Concat(overloads).First();
    }

    private bool Fits(Operand input, Datum argument) => argument switch
    {
        StructValue whole when whole.Type.TypeName == input.TypeName => true,
        StructValue { Vector: null } or Opaque or Total => false,
        _ when context.Structs.AsPhrase(argument) is var phrase && phrase.Term.Node.IsCondition =>
            input.Kind == OperandKind.Condition,
        _ => (input.FieldNamed("") ?? input) is { Kind: OperandKind.Number, Size: var (rows, columns) }
            && context.Shapes.Fit(context.Structs.AsPhrase(argument), rows, columns) is not null,
    };
}
