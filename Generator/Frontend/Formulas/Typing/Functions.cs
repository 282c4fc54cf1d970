using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// The functions that give one value. Where it can, each is written in simpler terms, and so has their derivative.
/// </summary>
internal sealed class Functions(Graph graph, ScalarSpec scalar)
{
    private static readonly Dictionary<string, (int Arguments, Func<Functions, Call, Term> Build)> Table = new()
    {
        ["sqrt"] = Elementary(NodeKind.Sqrt),
        ["sin"] = Elementary(NodeKind.Sin),
        ["cos"] = Elementary(NodeKind.Cos),
        ["tan"] = Elementary(NodeKind.Tan),
        ["asin"] = Elementary(NodeKind.Asin),
        ["acos"] = Elementary(NodeKind.Acos),
        ["atan2"] = Elementary(NodeKind.Atan2, arguments: 2),
        ["exp"] = Elementary(NodeKind.Exp),
        ["log"] = Elementary(NodeKind.Log),
        ["tanh"] = Elementary(NodeKind.Tanh),
        ["pow"] = (2, (own, call) => own.entrywise.Power(call)),
        ["abs"] = (1, (own, call) => own.entrywise.Ordered(call, NodeKind.Abs)),
        ["sign"] = (1, (own, call) => own.entrywise.Ordered(call, NodeKind.Sign)),
        ["min"] = (2, (own, call) => own.entrywise.Ordered(call, NodeKind.Minimum)),
        ["max"] = (2, (own, call) => own.entrywise.Ordered(call, NodeKind.Maximum)),
        ["clamp"] = (3, (own, call) => own.entrywise.Clamp(call)),
        ["floor"] = (1, (own, call) => own.entrywise.Rounded(call, NodeKind.Floor)),
        ["round"] = (1, (own, call) => own.entrywise.Rounded(call, NodeKind.Nearest)),
        ["diag"] = (1, (own, call) => own.Diagonal(call)),
        ["skew"] = (1, (own, call) => own.Skew(call.Vector(0, 3))),
        ["rotation"] = (1, (own, call) => own.Rotation(call.Vector(0, 4))),
        ["dot"] = (2, (own, call) => own.Dot(call)),
        ["cross"] = (2, (own, call) => own.Cross(call)),
        ["norm"] = (1, (own, call) => own.OfReal(call, NodeKind.Norm)),
        ["normalize"] = (1, (own, call) => own.OfReal(call, NodeKind.Normalized)),
        ["trace"] = (1, (own, call) => own.Trace(call.Square(0))),
        ["det"] = (1, (own, call) => own.Determinant(call)),
        ["logdet"] = (1, (own, call) => own.LogDeterminant(call)),
        ["sym"] = (1, (own, call) => own.Symmetrize(call.Square(0))),
        ["spd"] = (1, (own, call) => own.Definite(call)),
        ["semidefinite"] = (1, (own, call) => own.Semidefinite(call)),
        ["nearestpsd"] = (1, (own, call) => own.NearestSemidefinite(call)),
        ["chol"] = (1, (own, call) => own.Cholesky(call)),
        ["pinv"] = (1, (own, call) => own.PseudoInverse(call)),
        ["expm"] = (1, (own, call) => own.Exponential(call)),
        ["polar"] = (1, (own, call) => own.Polar(call)),
    };

    private readonly Entrywise entrywise = new(graph, scalar);

    public static IReadOnlyList<string> Names { get; } = ["inv", "zeros", "eye", .. Table.Keys];

    public static IReadOnlyList<string> Derivatives { get; } = ["jacobian", "gradient", "hessian"];

    /// <summary>Every function of the language, of whatever kind.</summary>
    public static IReadOnlyList<string> BuiltIn { get; } =
        [.. Names, .. Derivatives, .. Totals.Functions.Keys, .. Decompositions.Names, .. Prelude.Names];

    public Phrase Apply(Call call)
    {
        if (Table.TryGetValue(call.Name, out var function))
        {
            call.RequireCount(function.Arguments);
            return new Phrase(function.Build(this, call), call.Spot);
        }

        call.RequireCount(1, call.Name == "zeros" ? 2 : null);
        return call.Name switch
        {
            "inv" => new Shapes(graph, scalar).Invert(call.Arguments[0] with { Spot = call.Spot }),
            "eye" => new Phrase(graph.Identity(call.Size(0)), call.Spot),
            _ => new Phrase(graph.Zeros(call.Size(0), call.Arguments.Count == 2 ? call.Size(1) : 1), call.Spot),
        };
    }

    private static (int, Func<Functions, Call, Term>) Elementary(NodeKind kind, int arguments = 1) =>
        (arguments, (own, call) => own.entrywise.Elementary(call, kind));

    private Term OfReal(Call call, NodeKind kind)
    {
        call.RequireReal();
        return kind == NodeKind.Norm ? graph.Reduce(kind, call.Sized(0)) : graph.Apply(kind, [call.Sized(0)]);
    }

    private Term Diagonal(Call call)
    {
        var a = call.Sized(0);
        if (!call.Arguments[0].IsVector)
        {
            var count = Math.Min(a.Rows, a.Columns);
            return graph.Assemble(count, 1, Enumerable.Range(0, count).Select(k => Piece.Entry(a, k, k, k, 0)));
        }

        // Each entry becomes a scalar of its own, so that the matrix reads the same when transposed.
        var v = call.Vector(0, a.Rows * a.Columns);
        Piece OnDiagonal(int k) => Piece.Whole(graph.Slice(v, new(k, 1), new(0, 1)), k, k);
        return graph.Assemble(v.Rows, v.Rows, Enumerable.Range(0, v.Rows).Select(OnDiagonal));
    }

    private Term Skew(Term v) => graph.Assemble(3, 3, Enumerable.Range(0, 3).SelectMany(k => new[]
    {
        Piece.Entry(v, k, 0, (k + 2) % 3, (k + 1) % 3),
        Piece.Entry(v, k, 0, (k + 1) % 3, (k + 2) % 3) with { IsNegated = true },
    }));

    /// <summary>I + 2·w·S + 2·S², with S the skew matrix of x, y and z.</summary>
    private Term Rotation(Term q)
    {
        var (v, w) = (graph.Slice(q, new(0, 3), new(0, 1)), graph.Slice(q, new(3, 1), new(0, 1)));
        var twice = Skew(graph.Apply(NodeKind.Sum, [v, v]));
        var bent = graph.Apply(NodeKind.Sum, [graph.Identity(3), graph.Chain([twice, Skew(v)])]);
        return graph.Apply(NodeKind.Sum, [bent, graph.Apply(NodeKind.Multiple, [twice, w])]);
    }

    private Term Dot(Call call)
    {
        var a = call.Sized(0);
        if (!call.Arguments[0].IsVector)
            throw call.Misfit(0, "two vectors", "write a * b for the matrix product, or trace(a' * b) for the inner product");
        (a, var b) = (call.Vector(0, a.Rows * a.Columns), call.Vector(1, a.Rows * a.Columns));
        return graph.Reduce(NodeKind.Inner, scalar.Kind == ScalarKind.Complex ? graph.Apply(NodeKind.Conjugate, [a]) : a, b);
    }

    // A name ends the chain, so that the product is never bracketed with its neighbours.
    private Term Cross(Call call)
    {
        var product = graph.Apply(NodeKind.Named, [graph.Chain([Skew(call.Vector(0, 3)), call.Vector(1, 3)])]);
        return call.Sized(0).Rows == 1 ? product.Transpose() : product;
    }

    private Term Trace(Term a) => graph.Assemble(1, 1, Enumerable.Range(0, a.Rows).Select(k => Piece.Entry(a, k, k, 0, 0)));

    private Term Determinant(Call call) => graph.Reduce(NodeKind.Determinant, call.Square(0));

    private Term LogDeterminant(Call call)
    {
        var a = call.Square(0);
        if (a.Unnamed.Kind == NodeKind.Semidefinite)
            throw call.Spot.Fault("A semidefinite matrix may have the determinant zero, which has no logarithm: use spd( ) here");
        call.RequireScalarKind(
            scalar.IsReal || (scalar.IsLanes && a.Unnamed.Kind == NodeKind.Definite),
            scalar.IsLanes ? "write logdet(spd(a)), or log(abs(det(a)))" : "use float or double");
        return graph.Operation(NodeKind.LogDeterminant, 1, 1, [a], call.Spot);
    }

    private Term Symmetrize(Term a) =>
        graph.Apply(NodeKind.Quotient, [graph.Apply(NodeKind.Sum, [a, a.Transpose()]), graph.Number(2)]);

    private Term Definite(Call call)
    {
        call.RequireScalarKind(scalar is { IsOrdered: true, CanDivide: true }, "use a scalar that divides, and has < and >");
        return graph.Apply(NodeKind.Definite, [call.Square(0)]);
    }

    private Term Semidefinite(Call call)
    {
        call.RequireReal();
        return graph.Apply(NodeKind.Semidefinite, [call.Square(0)]);
    }

    private Term NearestSemidefinite(Call call)
    {
        call.RequireRealOrSmall(call.Square(0), Call.LargestProjectedOnLanes);
        return graph.Apply(NodeKind.NearestSemidefinite, [call.Square(0)], call.Function.Spot);
    }

    private Term Cholesky(Call call)
    {
        call.RequireReal();
        var a = call.Square(0).Unnamed.Kind.HasFactor() ? call.Square(0) : Definite(call);
        return graph.Apply(NodeKind.Cholesky, [a], call.Spot);
    }

    private Term PseudoInverse(Call call)
    {
        call.RequireScalarKind(scalar.IsReal, "use float or double, or write inv(a' * a) * a' for independent columns");
        var a = call.Sized(0);
        return graph.Operation(NodeKind.PseudoInverse, a.Columns, a.Rows, [a], call.Function.Spot);
    }

    private Term Exponential(Call call)
    {
        call.RequireScalarKind(scalar.IsReal);
        return graph.Apply(NodeKind.Exponential, [call.Square(0)], call.Function.Spot);
    }

    private Term Polar(Call call)
    {
        call.RequireRealOrSmall(call.Square(0));
        return graph.Apply(NodeKind.Polar, [call.Square(0)], call.Function.Spot);
    }
}
