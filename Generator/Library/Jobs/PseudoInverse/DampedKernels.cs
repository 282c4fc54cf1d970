using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Damped least squares by the normal equations.</summary>
internal static class DampedKernels
{
    /// <summary>Takes A, b and the damping. It writes x and returns true where the equations are well conditioned.</summary>
    public static FlatKernel Attempt { get; } =
        new("TrySolveDamped", "The damped normal equations of the smaller side.", PackageCopies.DampedSolve, scope =>
        {
            var (kernel, a, b) = (scope.Kernel, scope.Matrix().Widen(), scope.In("b", scope.Rows, 1).Widen());
            var (damping, output, verdict) = (kernel.In("damping", a.Sort), scope.Out("x", scope.Columns, 1), new Verdict(kernel));
            kernel.Guard(!damping.EqualTo(0));
            if (kernel.Arithmetic.IsFloating)
                verdict.Require(NumberRange.IsModerate(b.Total("size", entry => entry.Abs())));
            if (kernel.Arithmetic.MayRound)
                (a, b, damping) = NearOne(a, b, damping);
            var x = kernel.Let("solution", SolveNormalEquations(a, b, damping, scope.IsTall, verdict).Narrow());
            verdict.RequireFinite(x);
            kernel.Guard(verdict.Holds);
            kernel.Succeed(output, x);
        })
        {
            Sizing = Sizing.WideOrTall,
        };

    private static (SymbolicMatrix A, SymbolicMatrix B, Value Damping) NearOne(SymbolicMatrix a, SymbolicMatrix b, Value damping)
    {
        var kernel = a.Kernel;
        kernel.Note("Scale to near 1, so that the squares keep their digits and their range.");
        var size = kernel.Let("size", a.RowNorm("norm").Max(damping));
        var scale = kernel.Let("scale", ((size < 1) | (size > 8)).Select(1 / size, 1));
        return (kernel.Let("scaled", a * scale), kernel.Let("scaledRight", b * scale), damping * scale);
    }

    private static SymbolicMatrix SolveNormalEquations(
        SymbolicMatrix a, SymbolicMatrix b, Value damping, bool isTall, Verdict verdict)
    {
        var kernel = a.Kernel;
        var flat = isTall ? a.ConjugateTranspose() : a;
        var squares = (flat * flat.ConjugateTranspose()).AddToDiagonal(kernel.Let("dampingSquared", damping * damping));
        var gram = kernel.LetSymmetric("gram", squares);
        var right = isTall ? kernel.Let("right", flat * b) : b;
        var y = kernel.Arithmetic.IsFloating
            ? SolveDefinite(gram, right, verdict)
            : CompletePivoting.Solve(gram, right, verdict);
        return isTall ? y : a.ConjugateTranspose() * y;
    }

    private static SymbolicMatrix SolveDefinite(SymbolicMatrix gram, SymbolicMatrix right, Verdict verdict)
    {
        var (kernel, arithmetic) = (gram.Kernel, gram.Kernel.Arithmetic);
        var factors = new Ldl(gram, verdict);
        var inverseTrace = kernel.Let("inverseTrace", factors.Inverse().Trace());
        kernel.Note("The normal equations square the condition number, so it must be modest.");
        var trace = kernel.Let("trace", gram.Trace());
        var limit = Math.Sqrt(arithmetic.Epsilon) / arithmetic.EpsilonOf(gram.Sort) / (arithmetic.CanWiden ? 1e4 : 4);
        verdict.Require((trace * inverseTrace < limit) & NumberRange.IsModerate(trace, degree: 2));
        return factors.Solve(right);
    }
}
