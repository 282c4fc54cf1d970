using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Builds an expression into the graph. <see cref="Shapes"/> checks each part as it is built.</summary>
internal sealed class ExpressionTyper(Graph graph, Variables variables, Derivatives derivatives, Slips slips, Formula formula)
{
    private readonly ScalarSpec scalar = formula.Scalar;
    private readonly Shapes shapes = new(graph, formula.Scalar);
    private readonly Functions functions = new(graph, formula.Scalar);

    public Phrase Value(Expression expression) => Type(expression).AsValue();

    public Call WithArguments(Expression.Call call) =>
        new(call.Function, [.. call.Arguments.Select(Value)], call.Parentheses, scalar);

    /// <summary>A value, or a comparison.</summary>
    private Phrase Type(Expression expression) => expression switch
    {
        Expression.Number number => Number(number, isSuffixed: false),
        Expression.Name name => Name(name.Word),
        Expression.Call call => Call(call),
        Expression.Parenthesised group => Type(group.Inner) with { Spot = group.Spot },
        Expression.Blocks blocks => BlockMatrix.Build(graph, [.. blocks.Rows.Select(row => row.Select(Value).ToList())], blocks.Spot),
        Expression.Suffixed suffixed => Suffixed(suffixed),
        Expression.Signed signed => Signed(signed),
        Expression.Run run => run.Rest.Aggregate(Value(run.First), (left, next) => Operate(left, next.Sign, Value(next.Operand))),
        _ => Choose((Expression.Choice)expression),
    };

    private Phrase Number(Expression.Number number, bool isSuffixed)
    {
        slips.CheckSuffix(number.Word, isSuffixed);
        NumberText.RequireFit(number.Value, number.Word, scalar);
        return new Phrase(graph.Number(number.Value), number.Word.Spot);
    }

    private Phrase Name(Word word) => variables.Has(Variables.NameOf(word)) ? variables.Read(word) : word.Text switch
    {
        "I" => new Phrase(graph.Number(1), word.Spot, IsUnsized: true),
        "pi" or "π" when scalar.Bits > 0 || scalar.Kind == ScalarKind.Decimal => new Phrase(graph.Number(Math.PI), word.Spot),
        "pi" or "π" => throw word.Fault($"{scalar.PlainName} cannot hold pi: pass the nearest value as a parameter"),
        _ => throw UnknownWords.Name(word, [.. variables.Names]),
    };

    private Phrase Call(Expression.Call call) => call.Function.Text switch
    {
        "jacobian" or "gradient" => Derivative(call),
        "sum" => throw Functions.MisplacedSum(call.Function, formula.HasSpans),
        var name when Decompositions.Has(name) =>
            throw call.Function.Fault($"{name}( ) gives several values: write {Decompositions.Usage(name)}"),
        var name when Functions.Names.Contains(name) => functions.Apply(WithArguments(call)),
        _ => throw UnknownWords.Function(call, isValue: variables.Has(Variables.NameOf(call.Function))),
    };

    private Phrase Derivative(Expression.Call written)
    {
        var readsBefore = variables.ReadCount;
        var call = WithArguments(written);
        call.RequireCount(2);
        var (y, x) = (call.Sized(0), call.Arguments[1]);
        if (written.Arguments[1] is not Expression.Name name || x.Term.Kind != NodeKind.Named)
            throw x.Spot.Fault("A derivative is by a bare name: assign this part to one, and compute the rest from that");
        if (y == x.Term || !variables.IsLastReadASourceSince(readsBefore))
            throw Slips.NotComputedFrom(name.Word, call.Arguments[0].Spot, isItself: y == x.Term);
        if (call.Name == "jacobian")
            return new Phrase(derivatives.Jacobian(y, x.Sized(), call.Spot), call.Spot);
        return y.IsScalar
            ? new Phrase(derivatives.Gradient(y, x.Sized()), call.Spot)
            : throw call.Arguments[0].Spot.Fault(
                $"gradient( ) needs a scalar, and this is {call.Arguments[0].Shape}: use jacobian( )");
    }

    private Phrase Suffixed(Expression.Suffixed suffixed)
    {
        var operand = suffixed.Operand is Expression.Number number ? Number(number, isSuffixed: true) : Value(suffixed.Operand);
        return suffixed.Suffixes.Aggregate(operand, (phrase, suffix) =>
            Apply(suffix, phrase) with { Spot = phrase.Spot.Through(suffix.Spot) });
    }

    private Phrase Apply(Suffix suffix, Phrase phrase)
    {
        if (suffix is Suffix.Transpose { IsExponent: true })
            slips.CheckTranspose(phrase, suffix.Spot);
        return suffix switch
        {
            Suffix.Power power => shapes.Power(phrase, power.Exponent),
            Suffix.Component component => new Parts(graph, phrase, Value).Of(component),
            Suffix.Part part => new Parts(graph, phrase, Value).Of(part),
            _ => phrase with { Term = phrase.Term.Transpose() },
        };
    }

    private Phrase Signed(Expression.Signed signed)
    {
        var operand = Type(signed.Operand);
        var phrase = operand with { Spot = signed.Signs.Through(operand.Spot) };
        return signed.IsNegative ? shapes.Negate(phrase.AsValue()) : phrase;
    }

    private Phrase Operate(Phrase left, string sign, Phrase right) => sign switch
    {
        "+" => shapes.Add(NodeKind.Sum, left, right),
        "-" => shapes.Add(NodeKind.Difference, left, right),
        "*" => shapes.Multiply(left, right),
        "/" => shapes.Divide(left, right),
        _ => shapes.Compare(sign, left.AsValue(), right),
    };

    private Phrase Choose(Expression.Choice choice)
    {
        var lastFirst = new Stack<(Phrase Condition, Phrase Value)>(
            choice.Branches.Select(branch => (Type(branch.Condition), Value(branch.Value))));
        return lastFirst.Aggregate(Value(choice.Otherwise), (rest, branch) => shapes.Choose(branch.Condition, branch.Value, rest));
    }
}
