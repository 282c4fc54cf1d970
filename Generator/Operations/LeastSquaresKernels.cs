using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>
/// Least squares and the null space in floating point. A⁺·b alone has a residual that is too large by the condition
/// number, so it is corrected where that is modest, and otherwise the factors are applied to b one by one.
/// </summary>
internal sealed class LeastSquaresKernels(Subject subject)
{
    /// <summary>One correction leaves eps²·cond³ of the residual, so it serves while 1/cond is above this.</summary>
    private const double LeastCorrectable = 1e-5;

    private readonly SingularKernels singular = new(subject);
    private readonly int fullRank = Math.Min(subject.Own.Rows, subject.Own.Columns);

    /// <summary>Takes A, b and the tolerance, writes x, and returns the rank.</summary>
    public Routine Solve => Kernel("SolveShortest", "The shortest x that minimises ‖A·x − b‖. Returns the rank.", subject.Light, kernel =>
    {
        var (a, b, tolerance) = Inputs(kernel, subject.Output);
        var x = kernel.Out("x", subject.Input);
        kernel.Unless(kernel.Call(SolveFullRank, a, b, tolerance, x), () => kernel.ReturnCall(SolveAnyRank, a, b, tolerance, 0, x));
        kernel.Return(fullRank);
    });

    /// <summary>Takes A, b, the tolerance and the damping, writes x, and returns the rank.</summary>
    public Routine SolveAnyRank => Kernel("SolveAnyRank", "Damped least squares through the singular values. Returns the rank.", Rare, kernel =>
    {
        var (a, b, tolerance) = Inputs(kernel, subject.Output);
        var (damping, x) = (kernel.In("damping", Wide), kernel.Out("x", subject.Input));
        var rows = singular.Decompose(singular.Flatten(kernel.Read(a)), tolerance);
        var counts = rows.Exceeds(tolerance);
        kernel.Write(x, rows.Solve(kernel.Read(b).Widen(), singular.IsTall, counts, damping));
        kernel.Return(rows.Rank(counts));
    });

    /// <summary>Takes A, a vector and the tolerance, writes the projection, and returns the rank.</summary>
    public Routine Project => Kernel("ProjectOntoKernel", "The part of a vector that A sends to zero. Returns the rank.", subject.Light, kernel =>
    {
        var (a, b, tolerance) = Inputs(kernel, subject.Input);
        var x = kernel.Out("x", subject.Input);
        kernel.Unless(kernel.Call(ProjectFullRank, a, b, tolerance, x), () => kernel.ReturnCall(ProjectAnyRank, a, b, tolerance, x));
        kernel.Return(fullRank);
    });

    private Sort Wide => subject.Arithmetic.Wide;

    /// <summary>A float matrix is inverted in double, which leaves nothing to correct.</summary>
    private int Corrections => subject.Arithmetic.CanWiden ? 0 : 1;

    private Tuning Rare => new(Unrolls: subject.Size <= ReducedForm.LargestSize);

    private Routine SolveFullRank => Kernel(
        "TrySolveFullRank",
        "The same for a matrix that is plainly of full rank.",
        subject.Shape.IsSquare ? subject.General.Vectorised(subject.General.Light) with { SkipsNarrow = true } : subject.General.Light,
        kernel =>
        {
            var (a, b, tolerance) = Inputs(kernel, subject.Output);
            var x = kernel.Out("x", subject.Input);
            if (subject.Shape.IsSquare)
                SolveSquare(kernel, a, b, tolerance, x);
            else
                kernel.Succeed(x, SolveOblong(kernel, a, b, tolerance));
        });

    private Routine ProjectFullRank => Kernel("TryProjectFullRank", "The same for a matrix that is plainly of full rank.", subject.General.Light, kernel =>
    {
        var (a, b, tolerance) = Inputs(kernel, subject.Input);
        var (x, z) = (kernel.Out("x", subject.Input), kernel.Read(b).Widen());
        if (fullRank < subject.Own.Columns)
        {
            var inverse = CorrectableInverse(kernel, a, z, tolerance);
            kernel.Succeed(x, Refinement.Project(kernel.Read(a).Widen(), inverse, z, Corrections));
            return;
        }

        singular.RequireFullRank(kernel.Read(a), tolerance);
        kernel.Note("Nothing is left of a finite vector.");
        kernel.Succeed(x, kernel.Read(b) - kernel.Read(b));
    });

    private Routine ProjectAnyRank => Kernel("ProjectAnyRank", "The same through the singular values. Returns the rank.", Rare, kernel =>
    {
        var (a, b, tolerance) = Inputs(kernel, subject.Input);
        var x = kernel.Out("x", subject.Input);
        var rows = singular.Decompose(singular.Flatten(kernel.Read(a)), tolerance);
        var counts = rows.Exceeds(tolerance);
        var rank = rows.Rank(counts);
        kernel.Write(x, rows.Project(kernel.Read(b).Widen(), singular.IsTall, counts, rank));
        kernel.Return(rank);
    });

    private void SolveSquare(Kernel kernel, Buffer stored, Buffer right, Value tolerance, Buffer output)
    {
        var inverse = singular.RequireInverse(kernel, stored);
        kernel.Guard(singular.IsPlainlyOfFullRank(kernel.Read(stored), inverse, kernel.Narrow(tolerance)));
        if (subject.Size <= ReducedForm.LargestSize)
        {
            kernel.Note("X·b needs no correction unless its terms cancel.");
            var b = kernel.Read(right);
            var product = kernel.Let("product", inverse * b);
            var rightSquared = b.NormSquared("rightSquared");
            var termsSquared = inverse.NormSquared("inverseNormSquared") * rightSquared;
            var isSettled = termsSquared < product.NormSquared("productSquared") * Math.Pow(4 * subject.Size, 2);
            kernel.If(isSettled & (rightSquared > kernel.Arithmetic.TinyOf(b.Sort)), () => kernel.Succeed(output, product));
        }

        kernel.ReturnCall(new SolveKernels(subject.General, new InverseKernels(subject.General)).Refined, stored, inverse, right, output);
    }

    private SymbolicMatrix SolveOblong(Kernel kernel, Buffer a, Buffer stored, Value tolerance)
    {
        var b = kernel.Read(stored).Widen();
        return Refinement.LeastSquares(kernel.Read(a).Widen(), CorrectableInverse(kernel, a, b, tolerance), b, Corrections);
    }

    private SymbolicMatrix CorrectableInverse(Kernel kernel, Buffer a, SymbolicMatrix vector, Value tolerance)
    {
        kernel.Guard(NumberRange.IsModerate(vector.Total("size", entry => entry.Abs())));
        return singular.RequireFullRank(kernel.Read(a), Corrections == 0 ? tolerance : tolerance.Max(LeastCorrectable));
    }

    private (Buffer A, Buffer B, Value Tolerance) Inputs(Kernel kernel, Layout vector) =>
        (kernel.In("a", subject.Dense), kernel.In("b", vector), kernel.In("tolerance", Wide));

    private Routine Kernel(string name, string summary, Tuning tuning, Action<Kernel> body) => subject.General.Kernel(name, summary, tuning, body);
}
