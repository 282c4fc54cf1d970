using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Damped least squares.</summary>
internal static class DampedMembers
{
    public static void Add(Subject subject, MemberList members) => members.Method(
        "SolveDamped",
        "The x that minimises ‖A·x − b‖² + damping²·‖x‖², which stays small near a singular matrix.",
        subject.Light,
        kernel =>
        {
            var (a, b) = (kernel.Self(subject.Own), kernel.In("b", subject.Output, "The right-hand side."));
            var damping = kernel.NotNegative("damping", "The weight of the length of x. Zero gives plain least squares.");
            var x = kernel.Local("result", subject.Input);
            kernel.Unless(kernel.Call(Attempt(subject), a, b, damping, x), () =>
            {
                if (subject.Arithmetic.IsFloating)
                    SolveByFactors(subject, kernel, a, b, damping, x);
                else
                    kernel.Call(new FactorKernels(subject).Solve, a, b, x);
            });
            kernel.Return(x);
        },
        "The normal equations where they are well conditioned, and otherwise the factors of the matrix.");

    private static void SolveByFactors(Subject subject, Kernel kernel, Buffer a, Buffer b, Value damping, Buffer x)
    {
        var (leastSquares, tolerance) = (new LeastSquaresKernels(subject), new SingularKernels(subject).DefaultTolerance);
        kernel.If(damping <= 0, () =>
        {
            kernel.Call(leastSquares.Solve, a, b, tolerance, x);
            kernel.Return(x);
        });
        kernel.Call(leastSquares.SolveAnyRank, a, b, tolerance, damping, x);
    }

    private static Routine Attempt(Subject subject) => subject.General.Kernel(
        "TrySolveDamped",
        "The damped normal equations of the smaller side.",
        subject.Arithmetic.IsFloating ? subject.HotDense : new Tuning(Unrolls: false),
        kernel =>
        {
            var a = kernel.Read(kernel.In("a", subject.Dense)).Widen();
            var b = kernel.Read(kernel.In("b", subject.Output)).Widen();
            var (damping, output, verdict) = (kernel.In("damping", a.Sort), kernel.Out("x", subject.Input), new Verdict(kernel));
            kernel.Guard(!damping.EqualTo(0));
            if (kernel.Arithmetic.IsFloating)
                verdict.Require(NumberRange.IsModerate(b.Total("size", entry => entry.Abs())));
            if (kernel.Arithmetic.MayRound)
                (a, b, damping) = NearOne(a, b, damping);
            var x = kernel.Let("solution", SolveNormalEquations(a, b, damping, verdict).Narrow());
            verdict.RequireFinite(x);
            kernel.Guard(verdict.Holds);
            kernel.Succeed(output, x);
        });

    private static (SymbolicMatrix A, SymbolicMatrix B, Value Damping) NearOne(SymbolicMatrix a, SymbolicMatrix b, Value damping)
    {
        var kernel = a.Kernel;
        kernel.Note("Scale to near 1, so that the squares keep their digits and their range.");
        var size = kernel.Let("size", a.RowNorm("norm").Max(damping));
        var scale = kernel.Let("scale", ((size < 1) | (size > 8)).Select(1 / size, 1));
        return (kernel.Let("scaled", a * scale), kernel.Let("scaledRight", b * scale), damping * scale);
    }

    private static SymbolicMatrix SolveNormalEquations(SymbolicMatrix a, SymbolicMatrix b, Value damping, Verdict verdict)
    {
        var (kernel, isTall) = (a.Kernel, a.Rows > a.Columns);
        var flat = isTall ? a.ConjugateTranspose() : a;
        var squares = (flat * flat.ConjugateTranspose()).AddToDiagonal(kernel.Let("dampingSquared", damping * damping));
        var gram = kernel.LetSymmetric("gram", squares);
        var right = isTall ? kernel.Let("right", flat * b) : b;
        var y = kernel.Arithmetic.IsFloating ? SolveDefinite(gram, right, verdict) : SolveKernels.Eliminate(gram, right, false, verdict);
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
