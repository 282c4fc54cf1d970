using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Builds an expression into the graph. <see cref="Shapes"/> checks each part as it is built.</summary>
internal sealed partial class ExpressionTyper(FormulaContext context, Formula formula, Variables variables, Slips slips)
{
    private readonly Graph graph = context.Graph;
    private readonly Shapes shapes = context.Shapes;
    private readonly Structs structs = context.Structs;
    private readonly ScalarSpec scalar = context.Scalar;
    private readonly Conditions conditions = new(context.Graph, context.Scalar);

    /// <summary>A number or a matrix.</summary>
    public Phrase Value(Expression expression) => Phrase(expression).AsValue();

    /// <summary>Whatever may be given a name.</summary>
    public Datum Type(Expression expression)
    {
        context.Enter();
        var value = expression switch
        {
            Expression.Number number => Number(number, isSuffixed: false),
            Expression.Name name => Suffixed(name, []),
            Expression.Call call => Call(call),
            Expression.Parenthesised group => Type(group.Inner) with { Spot = group.Spot },
            Expression.Blocks blocks =>
                BlockMatrix.Build(graph, [.. blocks.Rows.Select(row => row.Select(Value).ToList())], blocks.Spot),
            Expression.Suffixed suffixed => Suffixed(suffixed.Operand, suffixed.Suffixes),
            Expression.Signed signed => Signed(signed),
            Expression.Denied denied => conditions.Deny(Phrase(denied.Operand), denied),
            Expression.Run run =>
                run.Rest.Aggregate(Phrase(run.First), (left, next) => Operate(left, next.Sign, Phrase(next.Operand))),
            _ => Choose((Expression.Choice)expression),
        };
        context.Leave();
        return value;
    }

    /// <summary>All the values of a call, of which a decomposition and a formula may have several.</summary>
    public List<Datum> Results(Expression.Call call)
    {
        var name = call.Function.Text;
        if (Decompositions.Has(name))
            return [.. Decompositions.Call(graph, WithArguments(call)).Select(term => new Phrase(term, call.Spot))];
        if (Totals.Functions.ContainsKey(name))
            throw Totals.Fault(call.Function, formula.HasSpans);
        if (Functions.Derivatives.Contains(name))
            return [Derivative(call)];
        if (Functions.Names.Contains(name))
            return [context.Functions.Apply(WithArguments(call))];
        if (Prelude.Find(call.Function, scalar) is { } builtIn)
            return new CallTyper(context, call).Results(builtIn, [.. call.Arguments.Select(Type)]);
        if (Prelude.SeriesOf(formula, name) is { } series)
            return [new Phrase(graph.Reduce(series, [.. call.Arguments.Select(argument => Value(argument).Term)]), call.Spot)];
        return formula.MeaningOf(call.Function.Name + "()") switch
        {
            Meaning.Overloads overloads => new CallTyper(context, call).Results(overloads, Type),
            Meaning.Broken =>
                throw new TextException(call.Spot, "The formula that is called has an error") { IsReportedElsewhere = true },
            var other => throw UnknownWords.Function(call, other, isValue: variables.Has(call.Function.Name)),
        };
    }

    public Phrase Operate(Phrase left, string sign, Phrase right) => sign switch
    {
        "+" => shapes.Add(NodeKind.Sum, left.AsValue(), right.AsValue()),
        "-" => shapes.Add(NodeKind.Difference, left.AsValue(), right.AsValue()),
        "*" => shapes.Multiply(left.AsValue(), right.AsValue()),
        "/" => shapes.Divide(left.AsValue(), right.AsValue()),
        ".*" or "./" => shapes.ByEntries(sign, left.AsValue(), right.AsValue()),
        _ => conditions.Operate(left, sign, right),
    };

    /// <summary>A value or a condition.</summary>
    private Phrase Phrase(Expression expression) => structs.AsPhrase(Type(expression));

    private Call WithArguments(Expression.Call call) =>
        new(call.Function, [.. call.Arguments.Select(Value)], call.Parentheses, scalar);

    private Phrase Number(Expression.Number number, bool isSuffixed)
    {
        slips.CheckSuffix(number.Word, isSuffixed);
        NumberText.RequireFit(number.Value, number.Word, scalar);
        return new Phrase(graph.Number(number.Value), number.Word.Spot);
    }

    private Datum Call(Expression.Call call)
    {
        var name = call.Function.Shown;
        if (Decompositions.Has(name))
            throw call.Function.Fault($"{name}( ) gives several values: write {Decompositions.Usage(name)}");
        var results = Results(call);
        return results is [var only]
            ? only
            : throw call.Function.Fault($"{name}( ) gives {results.Count} values: assign them all, as in (a, b) = {name}(…)");
    }

    private Phrase Derivative(Expression.Call written)
    {
        var readsBefore = variables.Sources.ReadCount;
        var call = WithArguments(written);
        call.RequireCount(2);
        var (y, x) = (call.Sized(0), call.Arguments[1]);
        if (written.Arguments[1] is not Expression.Name name || !x.Term.Node.IsIndependent)
            throw x.Spot.Fault("A derivative is by a bare name: assign this part to one, and compute the rest from that");
        if (y == x.Term || !variables.Sources.IsSourceSince(readsBefore, x.Term.Node))
            throw Slips.NotComputedFrom(name.Word, call.Arguments[0].Spot, isItself: y == x.Term);
        var statement = graph.Passage;
        graph.Passage = statement with { IsDerived = true };
        var derivative = call.Name switch
        {
            "jacobian" => context.Derivatives.Jacobian(y, x.Sized(), call.Spot),
            _ when !y.IsScalar => throw call.Arguments[0].Spot.Fault(
                $"{call.Name}( ) needs a scalar, and this is {call.Arguments[0].Shape}: use jacobian( )"),
            "gradient" => context.Derivatives.Gradient(y, x.Sized()),
            _ => context.Derivatives.Hessian(y, x.Sized(), call.Spot),
        };
        graph.Passage = statement;
        return new Phrase(derivative, call.Spot);
    }

    private Phrase Signed(Expression.Signed signed)
    {
        var operand = Value(signed.Operand);
        var phrase = operand with { Spot = signed.Signs.Through(operand.Spot) };
        return signed.IsNegative ? shapes.Negate(phrase) : phrase;
    }

    private Phrase Choose(Expression.Choice choice)
    {
        var (wasUntaken, lastFirst) = (context.IsUntaken, new Stack<(Phrase Condition, Phrase Value)>());
        foreach (var branch in choice.Branches)
        {
            var (condition, isDecided) = (Phrase(branch.Condition).AsCondition("A choice"), context.IsUntaken);
            context.IsUntaken = isDecided || condition.Term.Node.Constant == 0;
            lastFirst.Push((condition, Phrase(branch.Value)));
            context.IsUntaken = isDecided || condition.Term.Node.Constant == 1;
        }

        var otherwise = Phrase(choice.Otherwise);
        context.IsUntaken = wasUntaken;
        return lastFirst.Aggregate(otherwise, (rest, branch) => branch.Value.Term.Node.IsCondition
            ? conditions.Choose(branch.Condition, branch.Value, rest)
            : shapes.Choose(branch.Condition, branch.Value, rest.AsValue()));
    }
}
