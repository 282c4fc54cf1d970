using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Singular values, the symmetric eigenproblem and the polar decomposition.</summary>
internal sealed class DecompositionMembers(Subject s, MemberList members)
{
    private const string NotFinite = " NaN or infinity gives NaN.";

    private readonly SingularKernels singular = new(s);

    /// <summary>The 2×2 and 3×3 cases are the hot ones in physics.</summary>
    private Tuning Tuning => new(Unrolls: s.Size <= 3);

    private string HeadStart => Math.Min(s.Own.Rows, s.Own.Columns) == 3 ? ", started from an axis found in closed form." : ".";

    public static void Add(Subject s, MemberList members) => new DecompositionMembers(s, members).Add();

    /// <summary>Unless the scale is finite, fills the outputs with NaN and returns.</summary>
    private static void RequireFinite(Kernel k, Value scale, params Buffer[] outputs) => k.Unless(scale.IsFinite(), () =>
    {
        foreach (var output in outputs)
            k.Fill(output, double.NaN);
        k.Return();
    });

    private void Add()
    {
        var (count, method) = (Math.Min(s.Own.Rows, s.Own.Columns), "One-sided Jacobi" + HeadStart);
        members.Method("SingularValues", "The singular values." + NotFinite, Tuning, k =>
        {
            var a = k.Self(s.Own);
            var values = k.AtLeast(k.Span("values", Passing.WriteSpan, Sort.Number, count, "Receives min(Rows, Columns) of them, largest first."), count);
            var rows = singular.Decompose(singular.Flatten(k.Read(a)), s.Arithmetic.Epsilon);
            SingularRows.Sort(rows.Squares, isDescending: true);
            k.View(values, count, 1).Set(rows.Squares.Map(square => square.Sqrt() / rows.Scale));
        }, method);
        if (!s.Shape.IsSquare)
            return;
        members.Method("Svd", "The singular value decomposition, A = U·diag(s)·Vᵀ." + NotFinite, Tuning, Svd, method);
        members.Method("Polar", "The polar decomposition, A = R·S, with R the nearest rotation." + NotFinite, Tuning, Polar, method);
        var eigen = s.General.Kernel("Diagonalize", "Jacobi's method" + HeadStart, s.HotDense, Diagonalize);
        members.Method("SymmetricEigen", "The eigenvalues and axes of the symmetric matrix with this lower triangle." + NotFinite, s.Light, k => k.Call(
            eigen,
            k.Self(s.Own),
            k.Out("values", s.Input, "The eigenvalues, smallest first."),
            k.Out("vectors", s.Dense, "A rotation whose columns are the axes.")), eigen.Summary);
    }

    private void Svd(Kernel k)
    {
        var (a, left) = (k.Self(s.Own), k.Out("u", s.Dense, "A rotation whose columns are the left singular vectors."));
        var (values, right) = (k.Out("s", s.Input, "The singular values, largest first."), k.Out("v", s.Dense, "An orthogonal matrix whose columns are the right singular vectors."));
        var (u, signed, v) = Rotations(k, a, left, values, right);
        var lastSign = k.Let("lastSign", signed[s.Size - 1].Sign());
        k.Write(left, u);
        k.Write(values, signed.Map(value => value.Abs()));
        k.Write(right, k.Matrix(s.Size, s.Size, v.Sort, (i, j) => v[i, j] * j.EqualTo(s.Size - 1).Select(lastSign, 1)));
    }

    private void Polar(Kernel k)
    {
        var (a, rotation) = (k.Self(s.Own), k.Out("rotation", s.Dense, "R, whose determinant is +1 for flat and mirrored input too."));
        var stretch = k.Out("stretch", s.Dense, "S, which is symmetric, and has one negative eigenvalue if the input is mirrored.");
        var (u, values, lazyV) = Rotations(k, a, rotation, stretch);
        var v = k.Let("right", lazyV);
        k.Note("R = U·Vᵀ and S = V·diag(s)·Vᵀ.");
        k.Write(rotation, u * v.Transpose());
        k.Write(stretch, k.LetSymmetric("symmetric", k.Matrix(s.Size, s.Size, v.Sort, (i, j) => v[i, j] * values[j]) * v.Transpose()));
    }

    private (SymbolicMatrix U, SymbolicMatrix S, SymbolicMatrix V) Rotations(Kernel k, Buffer a, params Buffer[] outputs)
    {
        var rows = singular.Decompose(k.Read(a), s.Arithmetic.Epsilon);
        RequireFinite(k, rows.Scale, outputs);
        return rows.Rotations();
    }

    private void Diagonalize(Kernel k)
    {
        var (a, values, vectors) = (k.Read(k.In("a", s.Dense)).Widen().MirrorLower(), k.Out("values", s.Input), k.Out("vectors", s.Dense));
        var scale = Scaling.UnitScaleIfNeeded(a);
        var scaled = k.LetSymmetric("scaled", a * scale);
        var normSquared = scaled.NormSquared("normSquared");
        RequireFinite(k, normSquared, values, vectors);
        var (diagonal, q) = SymmetricJacobi.Diagonalize(scaled, normSquared);
        var (keys, axes) = (k.Workspace("value", diagonal), k.Workspace("axis", q));
        k.Tuned(Tuning.Unrolls, () => SingularRows.Sort(keys, isDescending: false, axes));
        k.Write(values, keys.Map(k.DivisionBy(k.Convert(scale, a.Sort), "unscale")));
        k.Write(vectors, axes.Transpose());
    }
}
