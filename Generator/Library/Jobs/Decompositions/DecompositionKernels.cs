using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Singular values, the symmetric eigenproblem and the polar decomposition, for a real matrix.</summary>
internal static class DecompositionKernels
{
    public static FlatKernel SingularValues { get; } =
        new("SingularValues", "The singular values, largest first.", PackageCopies.HotSizes, scope =>
        {
            var (a, values) = (scope.Matrix(), scope.Out("values", scope.FullRank, 1));
            var rows = Decompose(scope, a);
            SingularRows.Sort(rows.Squares, isDescending: true);
            values.Set(rows.Squares.Map(square => square.Sqrt() / rows.Scale));
        })
        {
            Sizing = Sizing.WideOrTall,
        };

    public static FlatKernel SignedSvd { get; } = Hot("SignedSvd", "A = U·diag(s)·Vᵀ, with U and V rotations.", scope =>
    {
        var (n, rows) = (scope.Rows, Decompose(scope, scope.Matrix()));
        var (u, s, v) = rows.Rotations();
        Write(rows.Scale, (scope.Out("u", n, n), u), (scope.Out("s", n, 1), s), (scope.Out("v", n, n), v));
    });

    public static FlatKernel Svd { get; } = Hot("Svd", "A = U·diag(s)·Vᵀ, with U a rotation.", scope =>
    {
        var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix());
        var (u, s, v) = (scope.Out("u", n, n), scope.Out("s", n, 1), scope.Out("v", n, n));
        scope.Call(SignedSvd, a, u, s, v);
        kernel.Note("The sign of the last value goes to its vector.");
        var sign = kernel.Let("sign", kernel.Widen(s[n - 1]).Sign());
        s[n - 1] = s[n - 1].Abs();
        kernel.For("i", 0, n, i => v[i, n - 1] *= sign);
    });

    /// <summary>Takes a matrix that is not square. With k its smaller dimension, U and V have k columns.</summary>
    public static FlatKernel ThinSvd { get; } =
        new("ThinSvd", "A = U·diag(s)·Vᵀ, with orthonormal columns in U and V.", PackageCopies.Loops, scope =>
        {
            var (k, rows) = (scope.FullRank, Decompose(scope, scope.Matrix()));
            var (square, s, oblong) = rows.Thin();
            var (u, v) = scope.IsTall ? (oblong, square) : (square, oblong);
            Write(rows.Scale, (scope.Out("u", scope.Rows, k), u), (scope.Out("s", k, 1), s), (scope.Out("v", scope.Columns, k), v));
        })
        {
            Sizing = Sizing.WideOrTall,
        };

    public static FlatKernel Polar { get; } = Hot("Polar", "A = R·S, with R the nearest rotation.", scope =>
    {
        var (kernel, n, rows) = (scope.Kernel, scope.Rows, Decompose(scope, scope.Matrix()));
        var (rotation, stretch) = (scope.Out("rotation", n, n), scope.Out("stretch", n, n));
        var (u, values, ruleForV) = rows.Rotations();
        var v = kernel.Let("right", ruleForV);
        kernel.Note("R = U·Vᵀ and S = V·diag(s)·Vᵀ.");
        rotation.Set(u * v.Transpose());
        stretch.SetSymmetric(kernel.Matrix(n, n, v.Sort, (i, j) => v[i, j] * values[j]) * v.Transpose());
        kernel.MarkFailure(rows.Scale.IsFinite(), rotation.Buffer, stretch.Buffer);
    });

    public static FlatKernel LeftPolar { get; } = Hot("LeftPolar", "A = S·R, from the polar decomposition of Aᵀ.", scope =>
    {
        var (n, a) = (scope.Rows, scope.Matrix());
        var (stretch, rotation) = (scope.Out("stretch", n, n), scope.Out("rotation", n, n));
        var reverse = scope.Kernel.Workspace("reverse", n, n, Sort.Number);
        scope.Call(Polar, scope.Kernel.Let("transposed", a.Transpose()), reverse, stretch);
        rotation.Set(reverse.Transpose());
    });

    /// <summary>Takes A and the guess, and writes the rotation.</summary>
    public static FlatKernel NearestRotation { get; } = Hot("NearestRotation", "The rotation of A + δ·guess.", scope =>
    {
        var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix().Widen());
        var (guess, rotation) = (scope.In("guess", n, n).Widen(), scope.Out("rotation", n, n));
        var scaled = a * Scaling.UnitScale(a);
        kernel.Note("δ = √eps·‖A‖F is too small to move a rotation that A decides, and large enough to decide the rest.");
        var norm = kernel.Let("norm", scaled.NormSquared("normSquared").Sqrt());
        var weight = kernel.Let("weight", norm.EqualTo(0).Select(1, norm * Math.Sqrt(kernel.Arithmetic.Epsilon)));
        var nudged = kernel.Let("nudged", (scaled + (guess * weight)).Narrow());
        scope.Call(Polar, nudged, rotation, kernel.Workspace("stretch", n, n, Sort.Number));
    });

    public static FlatKernel SymmetricEigen { get; } =
        new("SymmetricEigen", "Rotations of the lower triangle.", PackageCopies.SymmetricEigen, scope =>
        {
            var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix().Widen().MirrorLower());
            var scale = Scaling.UnitScaleIfNeeded(a);
            var scaled = kernel.LetSymmetric("scaled", a * scale);
            var normSquared = scaled.NormSquared("normSquared");
            var (keys, axes) = Diagonalize(scope.Plan(Job.SymmetricEigen).First.Method, scaled, normSquared);
            kernel.Tuned(n <= PackageCopies.HotSizes.LargestUnrolled, () => SingularRows.Sort(keys, isDescending: false, axes));
            var values = keys.Map(kernel.DivisionBy(kernel.Convert(scale, a.Sort), "unscale"));
            Write(normSquared, (scope.Out("values", n, 1), values), (scope.Out("vectors", n, n), axes.Transpose()));
        });

    public static FlatKernel NearestSemidefinite { get; } =
        new("NearestSemidefinite", "V·max(Λ, 0)·Vᵀ, from the lower triangle.", PackageCopies.HotSizes, scope =>
        {
            var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix().MirrorLower());
            var unit = Scaling.UnitScale(a);
            var (values, v) = (kernel.Workspace("values", n, 1, Sort.Number), kernel.Workspace("v", n, n, Sort.Number));
            scope.Call(SymmetricEigen, kernel.LetSymmetric("scaled", a * unit), values, v);
            var weighted = kernel.Matrix(n, n, scope.Wide, (i, k) => kernel.Widen(v[i, k]) * (values[k] < 0).Select(0, values[k]));
            scope.Out("x", n, n).SetSymmetric((kernel.Let("weighted", weighted) * v.Widen().Transpose()).Map(entry => entry / unit));
        });

    /// <summary>With k the smaller dimension, Q has k columns and R has k rows.</summary>
    public static FlatKernel Qr { get; } =
        new("Qr", "A = Q·R by reflections, with no negative entry on the diagonal of R.", PackageCopies.HotSizes, scope =>
        {
            var (kernel, k, a) = (scope.Kernel, scope.FullRank, scope.Matrix().Widen());
            var scale = Scaling.UnitScale(a);
            var size = (a * scale).NormSquared("normSquared");
            var (basis, triangle) = Householder.Qr(a * scale, scope.IsTall);
            var signs = kernel.Let("sign", kernel.Vector(k, a.Sort, i => triangle[i, i].Sign()));
            var q = kernel.Matrix(scope.Rows, k, a.Sort, (i, j) => basis[i, j] * signs[j]);
            var r = kernel.Matrix(k, scope.Columns, a.Sort, (i, j) => (j < i).Select(0, triangle[i, j] * signs[i] / scale));
            Write(size, (scope.Out("q", scope.Rows, k), q), (scope.Out("r", k, scope.Columns), r));
        })
        {
            Sizing = Sizing.WideOrTall,
        };

    /// <summary>Takes a matrix with fewer rows than columns, which sends some direction to zero.</summary>
    public static FlatKernel NullVectorOfWide { get; } =
        new("NullVectorOfWide", "A direction orthogonal to each row.", PackageCopies.Loops, scope =>
        {
            var a = scope.Matrix().Widen();
            var scaled = a * Scaling.UnitScale(a);
            var size = scaled.NormSquared("normSquared");
            Write(size, (scope.Out("x", scope.Columns, 1), Householder.Complement(scaled.Transpose())));
        })
        {
            Sizing = Sizing.Oblong,
        };

    /// <summary>Takes a matrix with at least as many rows as columns.</summary>
    public static FlatKernel LastSingularVector { get; } =
        new("LastSingularVector", "The direction that A shrinks most.", PackageCopies.Loops, scope =>
        {
            var precision = scope.Kernel.Arithmetic.EpsilonOf(scope.Wide);
            var rows = Orthogonalization.Of(scope with { IsTall = true }, scope.Matrix(), precision);
            rows.SortDescending();
            scope.Out("x", scope.Columns, 1).Set(rows.Q.Transpose().Column(scope.Columns - 1));
        })
        {
            Sizing = Sizing.Oblong,
        };

    /// <summary>The eigenvalues, and the eigenvectors as rows.</summary>
    private static (Workspace Values, Workspace Axes) Diagonalize(Method method, SymbolicMatrix a, Value normSquared)
    {
        var kernel = a.Kernel;
        if (method == Method.TridiagonalQl)
        {
            var iteration = new TridiagonalQl(a, normSquared);
            return (kernel.Workspace("value", iteration.Values), iteration.Q);
        }

        var (diagonal, q) = SymmetricJacobi.Diagonalize(a, normSquared);
        return (kernel.Workspace("value", diagonal), kernel.Workspace("axis", q));
    }

    private static FlatKernel Hot(string name, string summary, Action<FlatScope> body) =>
        new(name, summary, PackageCopies.HotSizesAlsoOnLanes, body);

    private static SingularRows Decompose(FlatScope scope, SymbolicMatrix a) =>
        Orthogonalization.Of(scope, a, scope.Kernel.Arithmetic.Epsilon);

    /// <summary>Writes the results, or NaN where a number that stands for the whole input is not finite.</summary>
    private static void Write(Value witness, params (Workspace Output, SymbolicMatrix Result)[] results)
    {
        foreach (var (output, result) in results)
            output.Set(result);
        witness.Kernel!.MarkFailure(witness.IsFinite(), [.. results.Select(pair => pair.Output.Buffer)]);
    }
}
