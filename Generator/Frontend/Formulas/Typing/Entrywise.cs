using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The functions of scalars, which go entry by entry over what has more.</summary>
internal sealed class Entrywise(Graph graph, ScalarSpec scalar)
{
    /// <summary>Up to here, repeated products are as accurate as the function.</summary>
    private const int LargestMultipliedPower = 8;

    /// <summary>Applies a function to the entries at each place. A scalar argument serves for every entry.</summary>
    public static Term Map(Graph graph, List<Phrase> arguments, Func<Term[], Term> function)
    {
        var terms = arguments.ConvertAll(argument => argument.Sized());
        if (arguments.Find(argument => !argument.Term.IsScalar) is not { Term: var shape } model)
            return function([.. terms]);
        if (arguments.Find(other => !other.Term.IsScalar && other.Shape != model.Shape) is { } misfit)
        {
            throw misfit.Spot.Fault(
                $"This is {misfit.Shape}, and goes entry by entry with what is {model.Shape}: give both one shape");
        }

        var entries = from i in Enumerable.Range(0, shape.Rows)
                      from j in Enumerable.Range(0, shape.Columns)
                      select Piece.Whole(function([.. terms.Select(term => term.IsScalar ? term : graph.Entry(term, i, j))]), i, j);
        return graph.Assemble(shape.Rows, shape.Columns, entries);
    }

    public Term Elementary(Call call, NodeKind kind)
    {
        call.RequireReal();
        return OverVectors(call, x => graph.Reduce(kind, x));
    }

    public Term Power(Call call)
    {
        if (call.Arguments[1].Term.Node.Constant is { } whole and >= 0 and <= LargestMultipliedPower && whole % 1 == 0)
            return OverVectors(call, x => graph.Power(x[0], (int)whole));
        return Elementary(call, NodeKind.Pow);
    }

    public Term Ordered(Call call, NodeKind kind)
    {
        RequireOrder(call);
        return Map(graph, call.Arguments, x => graph.Apply(kind, x, call.Function.Spot));
    }

    public Term Clamp(Call call)
    {
        RequireOrder(call);
        Term Extreme(NodeKind kind, Term a, Term b) => graph.Apply(kind, [a, b], call.Function.Spot);
        return Map(graph, call.Arguments, x => Extreme(NodeKind.Minimum, Extreme(NodeKind.Maximum, x[0], x[1]), x[2]));
    }

    public Term Rounded(Call call, NodeKind kind)
    {
        if (scalar.Kind == ScalarKind.Integer)
            return call.Sized(0);
        call.RequireScalarKind(scalar.IsReal || scalar.IsLanes || scalar.Kind == ScalarKind.Decimal, "use float, double or decimal");
        return Map(graph, call.Arguments, x => graph.Reduce(kind, x));
    }

    private void RequireOrder(Call call) => call.RequireScalarKind(scalar.IsOrdered, "use a scalar that has < and >");

    /// <summary>Of a matrix, such a function is too easily meant as a matrix function.</summary>
    private Term OverVectors(Call call, Func<Term[], Term> function)
    {
        var matrix = call.Arguments.FindIndex(argument => !argument.IsVector);
        var cure = call.Name == "exp" ? "write expm( ) for the matrix exponential" : "take a column or an entry, as in a[.., 0]";
        return matrix < 0 ? Map(graph, call.Arguments, function) : throw call.Misfit(matrix, "a scalar or a vector", cure);
    }
}
