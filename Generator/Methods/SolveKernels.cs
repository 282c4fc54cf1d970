using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The private kernels behind a solve.</summary>
internal sealed class SolveKernels(MatrixType type)
{
    private readonly InverseKernels inverse = new(type);

    /// <summary>Takes A, its inverse and b, and writes x unless its residual stays too large.</summary>
    public static FlatKernel WithInverse { get; } = new("TrySolveWithInverse", SolveTable.Refined.Summary, scope =>
    {
        var (a, known, verdict) = (scope.Matrix(), scope.In("inverse", scope.Rows, scope.Rows), new Verdict(scope.Kernel));
        var solution = SolveTable.Refined.Solve(new LinearSystem(a, scope.In("b", scope.Rows, 1), verdict, () => known));
        scope.Kernel.Guard(verdict.Holds);
        scope.Kernel.Succeed(scope.Out("x", scope.Rows, 1), solution);
    })
    {
        LargestUnrolled = ReducedForm.LargestSize,
    };

    /// <summary>Takes A and several right-hand sides, writes the solutions, and returns whether they exist.</summary>
    public static FlatKernel Several { get; } = InlineSolver.Solving("TrySolveSeveral", Structure.General);

    public static FlatKernel SeveralDefinite { get; } = InlineSolver.Solving("TrySolveSeveralDefinite", Structure.PositiveDefinite);

    public Solver Method { get; } = SolveTable.For(Job.Of(type));

    /// <summary>Solves, or fills the output with NaN and returns false.</summary>
    public Routine Checked => type.Kernel(
        "TrySolveSystem",
        "Tries the fast method, and leaves the last word to the careful one.",
        type.Arithmetic.IsLockstep ? Method.Tuning(type) : Tuning.Loops,
        kernel =>
        {
            var (a, b, x) = (kernel.In("a", type.Own), kernel.In("b", type.Output), kernel.Out("x", type.Input));
            if (type.Arithmetic.IsLockstep)
            {
                SolveLanes(kernel, a, b, x);
                return;
            }

            var lastResort = Rescue.LastResort(type, type.Input, hasRight: true);
            var isShared = Method == SolveTable.Cramer && FourByFourKernels.Serve(type);
            var isSolved = isShared ? type.Call(kernel, FourByFourKernels.Solve, a, b, x) : kernel.Call(Attempt, a, b, x);
            kernel.Unless(isSolved, () => kernel.ReturnCall(lastResort, a, b, x));
            kernel.Return(Value.True);
        });

    private Routine Refined =>
        type.Kernel("TrySolveWithInverse", SolveTable.Refined.Summary, SolveTable.Refined.Tuning(type), kernel =>
    {
        var (a, known) = (kernel.In("a", type.Own), kernel.In("inverse", inverse.Result));
        Finish(kernel, SolveTable.Refined, a, () => kernel.Read(known));
    });

    private Routine Attempt
    {
        get
        {
            const string Name = "TrySolveQuickly";
            if (Method == SolveTable.Refined)
                return type.Kernel(Name, Method.Summary, Tuning.Loops, InvertAndRefine);
            return type.Kernel(Name, Method.Summary, Method.Tuning(type), kernel =>
                Finish(kernel, Method, kernel.In("a", type.Own)));
        }
    }

    /// <summary>
    /// Solves with an inverse that is at hand, and gives whether the residual became small. If not, x is left alone.
    /// </summary>
    public Value Refine(Kernel kernel, Buffer a, Buffer known, Buffer b, Buffer x)
    {
        // A larger matrix gains from vectors, and a structured one from its zeros.
        var isShared = type is { Own.IsDense: true, Scalar.IsReal: true }
            and ({ Size: <= ReducedForm.LargestSize } or { IsSecondary: true });
        return isShared ? type.Call(kernel, WithInverse, a, known, b, x) : kernel.Call(Refined, a, known, b, x);
    }

    /// <summary>Solves for the columns of a matrix, or marks the output as failed, and gives whether it could.</summary>
    public Value SolveSeveral(Kernel kernel, Buffer a, Buffer b, Buffer x)
    {
        var flat = type.Structure == Structure.PositiveDefinite ? SeveralDefinite : Several;
        var size = new FlatSize(type.Size, type.Size) { Count = x.Layout!.Columns };
        var isSmall = type.Scalar.IsReal && Math.Max(type.Size, size.Count) <= ReducedForm.LargestSize;
        var succeeded = isSmall
            ? kernel.Call(FlatCalls.Private(type.Tracer, flat, size, Tuning.Unrolled), a, b, x)
            : FlatCalls.Call(type.Tracer, kernel, flat, size, [a, b, x]);
        if (!type.Arithmetic.IsFloating)
            kernel.MarkFailure(kernel.Let("succeeded", succeeded), x);
        return succeeded;
    }

    // The inverse has a kernel of its own, which the solve shares.
    private void InvertAndRefine(Kernel kernel)
    {
        var (a, b, x) = (kernel.In("a", type.Own), kernel.In("b", type.Output), kernel.Out("x", type.Input));
        var known = kernel.Local("inverse", inverse.Result);
        kernel.Guard(inverse.Attempt(kernel, Job.Of(type).HasSmallBlocks ? inverse.Methods[0] : inverse.Stable, a, known));
        kernel.Return(Refine(kernel, a, known, b, x));
    }

    private void Finish(Kernel kernel, Solver method, Buffer a, Func<SymbolicMatrix>? invert = null)
    {
        var (b, x, verdict) = (kernel.In("b", type.Output), kernel.Out("x", type.Input), new Verdict(kernel));
        var solution = method.Solve(new LinearSystem(kernel.Read(a), kernel.Read(b), verdict, invert));
        kernel.Guard(verdict.Holds);
        kernel.Succeed(x, solution);
    }

    private void SolveLanes(Kernel kernel, Buffer a, Buffer b, Buffer x)
    {
        var system = new LinearSystem(kernel.Read(a), kernel.Read(b), new Verdict(kernel));
        var attempt = Method.Solve(system);
        var (solution, succeeded) = Rescue.Repair(system.A, system.B, type.Structure, attempt, system.Verdict.Holds);
        kernel.Write(x, solution);
        kernel.Return(succeeded);
    }
}
