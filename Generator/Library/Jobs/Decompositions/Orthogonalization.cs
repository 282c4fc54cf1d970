using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>One-sided Jacobi, on which all that needs singular values rests.</summary>
internal static class Orthogonalization
{
    private static FlatKernel Orthogonalize { get; } = new(
        "Orthogonalize",
        "One-sided Jacobi: Q·(scale·A) = W, whose rows are orthogonal. Returns the scale, or NaN unless A is finite.",
        PackageCopies.SmallSizesAlsoOnLanes, scope =>
        {
            var (kernel, a, tolerance) = (scope.Kernel, scope.Matrix().Widen(), scope.Kernel.In("tolerance", scope.Wide));
            var orthogonal = scope.Out("orthogonal", scope.Rows, scope.Columns, scope.Wide);
            var turns = scope.Out("turns", scope.Rows, scope.Rows, scope.Wide);
            var scale = Scaling.UnitScale(a);
            var scaled = kernel.Let("scaled", a * scale);
            var normSquared = scaled.NormSquared("normSquared");
            var (w, q) = OneSidedJacobi.Orthogonalize(scaled, normSquared, tolerance);
            orthogonal.Set(w);
            turns.Set(q);
            var isFinite = kernel.Let("isFinite", normSquared.IsFinite());
            kernel.MarkFailure(isFinite, orthogonal.Buffer, turns.Buffer);
            kernel.Return(isFinite.Select(scale, double.NaN));
        })
    {
        Sizing = Sizing.Oblong,
    };

    /// <summary>The orthogonal rows of a matrix, or of its conjugate transpose if it is tall.</summary>
    public static SingularRows Of(FlatScope scope, SymbolicMatrix matrix, Value tolerance)
    {
        var (kernel, a) = (scope.Kernel, scope.IsTall ? matrix.ConjugateTranspose() : matrix);
        var (w, q) = (kernel.Workspace("w", a.Rows, a.Columns, scope.Wide), kernel.Workspace("q", a.Rows, a.Rows, scope.Wide));
        var scale = (scope with { Size = new FlatSize(a.Rows, a.Columns) }).Call(Orthogonalize, a, tolerance, w, q);
        return new SingularRows(w, q, kernel.Let("scale", scale));
    }
}
