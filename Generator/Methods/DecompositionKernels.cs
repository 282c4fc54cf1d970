using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Singular values, the symmetric eigenproblem and the polar decomposition, for a real matrix.</summary>
internal static class DecompositionKernels
{
    /// <summary>The 2×2 and 3×3 cases are the hot ones in physics.</summary>
    private const int LargestHot = 3;

    public static FlatKernel SingularValues { get; } = new("SingularValues", "The singular values, largest first.", scope =>
    {
        var (a, values) = (scope.Matrix(), scope.Out("values", scope.FullRank, 1));
        var rows = SingularKernels.Decompose(scope, a, scope.Kernel.Arithmetic.Epsilon);
        SingularRows.Sort(rows.Squares, isDescending: true);
        values.Set(rows.Squares.Map(square => square.Sqrt() / rows.Scale));
    })
    {
        TakesOblong = true,
        LargestUnrolled = LargestHot,
    };

    public static FlatKernel Svd { get; } = new("Svd", "A = U·diag(s)·Vᵀ, with U a rotation.", scope =>
    {
        var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix());
        var (left, values, right) = (scope.Out("u", n, n), scope.Out("s", n, 1), scope.Out("v", n, n));
        var (u, signed, v) = Rotations(scope, a, left, values, right);
        var lastSign = kernel.Let("lastSign", signed[n - 1].Sign());
        left.Set(u);
        values.Set(signed.Map(value => value.Abs()));
        right.Set(kernel.Matrix(n, n, v.Sort, (i, j) => v[i, j] * j.EqualTo(n - 1).Select(lastSign, 1)));
    })
    {
        LargestUnrolled = LargestHot,
    };

    public static FlatKernel Polar { get; } = new("Polar", "A = R·S, with R the nearest rotation.", scope =>
    {
        var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix());
        var (rotation, stretch) = (scope.Out("rotation", n, n), scope.Out("stretch", n, n));
        var (u, values, ruleForV) = Rotations(scope, a, rotation, stretch);
        var v = kernel.Let("right", ruleForV);
        kernel.Note("R = U·Vᵀ and S = V·diag(s)·Vᵀ.");
        rotation.Set(u * v.Transpose());
        stretch.SetSymmetric(kernel.Matrix(n, n, v.Sort, (i, j) => v[i, j] * values[j]) * v.Transpose());
    })
    {
        LargestUnrolled = LargestHot,
    };

    public static FlatKernel SymmetricEigen { get; } = new("SymmetricEigen", "Jacobi's method, on the lower triangle.", scope =>
    {
        var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix().Widen().MirrorLower());
        var (values, vectors) = (scope.Out("values", n, 1), scope.Out("vectors", n, n));
        var scale = Scaling.UnitScaleIfNeeded(a);
        var scaled = kernel.LetSymmetric("scaled", a * scale);
        var normSquared = scaled.NormSquared("normSquared");
        RequireFinite(normSquared, values, vectors);
        var (diagonal, q) = SymmetricJacobi.Diagonalize(scaled, normSquared);
        var (keys, axes) = (kernel.Workspace("value", diagonal), kernel.Workspace("axis", q));
        kernel.Tuned(n <= LargestHot, () => SingularRows.Sort(keys, isDescending: false, axes));
        values.Set(keys.Map(kernel.DivisionBy(kernel.Convert(scale, a.Sort), "unscale")));
        vectors.Set(axes.Transpose());
    })
    {
        LargestUnrolled = 6,
    };

    /// <summary>Unless the scale is finite, fills the outputs with NaN and returns.</summary>
    private static void RequireFinite(Value scale, params Workspace[] outputs)
    {
        var kernel = outputs[0].Kernel;
        kernel.Unless(scale.IsFinite(), () =>
        {
            foreach (var output in outputs)
                kernel.Fill(output.Buffer, double.NaN);
            kernel.Return();
        });
    }

    private static (SymbolicMatrix U, SymbolicMatrix S, SymbolicMatrix V) Rotations(
        FlatScope scope, SymbolicMatrix a, params Workspace[] outputs)
    {
        var rows = SingularKernels.Decompose(scope, a, scope.Kernel.Arithmetic.Epsilon);
        RequireFinite(rows.Scale, outputs);
        return rows.Rotations();
    }
}
