using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Solves with an inverse that is at hand, and corrects the answer until its residual is that of a stable method.
/// </summary>
internal static class Refinement
{
    public const int MostCorrections = 3;

    public static SymbolicMatrix Solve(SymbolicMatrix a, SymbolicMatrix inverse, SymbolicMatrix b, Verdict verdict)
    {
        var kernel = a.Kernel;
        b = b.Columns == 1 ? b : kernel.Let("right", b);
        var x = kernel.Workspace("x", inverse * b);
        kernel.Note("Correct each column until ‖b − A·x‖₁ ≤ 2·eps·(‖A‖∞·‖x‖₁ + ‖b‖₁).");
        var norm = kernel.Let("norm", a.RowNorm("norm").AsScalar());
        var rightSizes = ColumnSizes("rightSize", b);
        var isStable = kernel.Variable("isStable", Value.False);
        kernel.Iterate("round", MostCorrections + 1, () =>
        {
            var residual = kernel.Let("residual", b - (a * x));
            var (sizes, errors) = (ColumnSizes("size", x), ColumnSizes("error", residual));
            var isDone = isStable.Value = kernel.Fold("isDone", Value.True, 0, b.Columns, (others, j) =>
            {
                var share = Value.Named("twoEpsilons", 2 * kernel.Arithmetic.Epsilon);
                var allowed = kernel.Let("allowed", ((norm * sizes[0, j]) + rightSizes[0, j]) * share);
                return others & (errors[0, j] <= allowed) & allowed.IsFinite();
            });
            kernel.If(!isDone, () => x.Set(x + (inverse * residual)));
            return isDone;
        });
        verdict.Require(isStable.Value);
        return x;
    }

    /// <summary>A⁺·b. Where b is out of the range of A no residual tells when to stop, so the corrections are counted.</summary>
    public static SymbolicMatrix LeastSquares(SymbolicMatrix a, SymbolicMatrix pseudoInverse, SymbolicMatrix b, int corrections)
    {
        var kernel = a.Kernel;
        var x = kernel.Workspace("solution", pseudoInverse * b);
        kernel.For("round", 0, corrections, _ =>
        {
            kernel.Note("Correct it by the solution for its residual.");
            x.Set(x + (pseudoInverse * kernel.Let("residual", b - (a * x))));
        });
        return x;
    }

    /// <summary>(I − A⁺·A)·z. Each correction projects again.</summary>
    public static SymbolicMatrix Project(SymbolicMatrix a, SymbolicMatrix pseudoInverse, SymbolicMatrix z, int corrections)
    {
        var kernel = a.Kernel;
        var p = kernel.Workspace("projection", z);
        kernel.For("round", 0, corrections + 1, _ =>
        {
            kernel.Note("Take away what A does not send to zero.");
            p.Set(p - (pseudoInverse * kernel.Let("image", a * p)));
        });
        return p;
    }

    /// <summary>A row with the sum of the magnitudes in each column.</summary>
    private static SymbolicMatrix ColumnSizes(string name, SymbolicMatrix a) => a.Columns == 1
        ? a.Kernel.Single(a.Total(name, entry => entry.Abs()))
        : a.Kernel.Let(name, a.Kernel.Filled(1, a.Rows, a.Sort, 1) * a.Map(entry => entry.Abs()));
}
