using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The private kernels behind a solve.</summary>
internal sealed class SolveKernels(MatrixType type)
{
    private readonly InverseKernels inverse = new(type);
    private readonly Plan plan = type.Plan(Job.Solve);

    /// <summary>Takes A, its inverse and b, and writes x unless its residual stays too large.</summary>
    public static FlatKernel WithInverse { get; } =
        new("TrySolveWithInverse", SolveTable.Of(Method.Refinement).Summary, PackageCopies.SmallSizes, scope =>
        {
            var (a, known) = (scope.Matrix(), scope.In("inverse", scope.Rows, scope.Rows));
            Finish(scope, Method.Refinement, a, () => known);
        });

    /// <summary>Takes A and b, and writes x if it passes its tests. Only a float has a wider type to do that in.</summary>
    public static FlatKernel InAssembly { get; } =
        FlatKernel.InAssembly("TrySolve", SolveTable.Of(Method.Cramer).Summary, PackageCopies.FourByFourInRows, scope =>
            Finish(scope, Method.Cramer, scope.Matrix()));

    /// <summary>The same with a row in vectors. It declines on a machine without those.</summary>
    public static FlatKernel ByRows { get; } =
        new("TrySolveByRows", "A quick solve, with a row in vectors.", PackageCopies.SolveByRows, scope =>
        {
            var (kernel, a, b, x) = (scope.Kernel, scope.Matrix(), scope.In("b", scope.Rows, 1), scope.Out("x", scope.Rows, 1));
            var length = scope.Size.RowLength ?? scope.Rows;
            if (SolveRules.InRows(scope.Subject with { Rows = length, Columns = length }, kernel.Instructions) is not { } method)
            {
                kernel.Return(Value.False);
                return;
            }

            var system = new LinearSystem(scope.InRows(a, Sort.Number), b, new Verdict(kernel));
            var solution = SolveTable.Of(method).Solve(system);
            kernel.Guard(system.Verdict.Holds);
            kernel.Succeed(x, solution);
        });

    public string Summary => SolveTable.Of(plan.First.Method).Summary;

    /// <summary>Solves, or fills the output with NaN and returns false.</summary>
    public Routine Checked => type.Kernel(
        "TrySolveSystem",
        "Tries the fast methods in turn, and leaves the last word to the careful one.",
        type.Arithmetic.IsLockstep ? plan.First.Tuning : Tuning.Loops,
        kernel =>
        {
            var (a, b, x) = (kernel.In("a", type.Own), kernel.In("b", type.Output), kernel.Out("x", type.Input));
            if (type.Arithmetic.IsLockstep)
            {
                SolveLanes(kernel, a, b, x);
                return;
            }

            TryInTurn(kernel, 0, a, b, x);
        });

    private Routine Quick => type.Kernel("TrySolveQuickly", SolveTable.Of(plan.Last.Method).Summary, plan.Last.Tuning, kernel =>
    {
        if (plan.Last.Method == Method.Refinement)
            InvertAndRefine(kernel);
        else
            Finish(kernel, plan.Last, kernel.In("a", type.Own));
    });

    /// <summary>
    /// Solves with an inverse that is at hand, and gives whether the residual became small. If not, x is left alone.
    /// </summary>
    public Value Refine(Kernel caller, Buffer a, Buffer known, Buffer b, Buffer x)
    {
        var attempt = type.Plan(Job.Refine).First;
        if (attempt.Plain.IsFlat)
            return type.Call(caller, WithInverse, a, known, b, x);
        var own = type.Kernel(WithInverse.Name, WithInverse.Summary, attempt.Tuning, kernel =>
        {
            var (matrix, stored) = (kernel.In("a", type.Own), kernel.In("inverse", inverse.Result));
            Finish(kernel, attempt, matrix, () => kernel.Read(stored));
        });
        return caller.Call(own, a, known, b, x);
    }

    /// <summary>Solves for the columns of a matrix, or marks the output as failed, and gives whether it could.</summary>
    public Value SolveSeveral(Kernel kernel, Buffer a, Buffer b, Buffer x)
    {
        var size = type.FlatSize with { Count = x.Layout!.Columns };
        var attempt = Planner.Plan(Job.SolveSeveral, type.Subject with { Count = size.Count }).First;
        var succeeded = FlatCalls.Call(type.Tracer, kernel, attempt, InlineSolver.Several(type.Structure), size, [a, b, x]);
        if (!type.Arithmetic.IsFloating)
            kernel.MarkFailure(kernel.Let("succeeded", succeeded), x);
        return succeeded;
    }

    private static void Finish(FlatScope scope, Method method, Workspace a, Func<SymbolicMatrix>? invert = null)
    {
        var system = new LinearSystem(a, scope.In("b", scope.Rows, 1), new Verdict(scope.Kernel), invert);
        var x = SolveTable.Of(Forms.Of(method, scope.Subject)).Solve(system);
        scope.Kernel.Guard(system.Verdict.Holds);
        scope.Kernel.Succeed(scope.Out("x", scope.Rows, 1), x);
    }

    private void TryInTurn(Kernel kernel, int position, Buffer a, Buffer b, Buffer x)
    {
        if (position == plan.Attempts.Count)
        {
            kernel.ReturnCall(CarefulPath.LastResort(type, plan.Fallbacks, type.Input, type.Input, TryBalanced), a, b, x);
            return;
        }

        var isSolved = plan.Attempts[position].Plain.Placement switch
        {
            Placement.Package => type.Call(kernel, ByRows, a, b, x),
            Placement.Assembly => type.Call(kernel, InAssembly, a, b, x),
            _ => kernel.Call(Quick, a, b, x),
        };
        kernel.Unless(isSolved, () => TryInTurn(kernel, position + 1, a, b, x));
        kernel.Return(Value.True);
    }

    // The inverse has a kernel of its own, which the solve shares.
    private void InvertAndRefine(Kernel kernel)
    {
        var (a, b, x) = (kernel.In("a", type.Own), kernel.In("b", type.Output), kernel.Out("x", type.Input));
        var known = kernel.Local("inverse", inverse.Result);
        kernel.Guard(inverse.Try(kernel, type.Plan(Job.InverseToRefine).First, a, known));
        kernel.Return(Refine(kernel, a, known, b, x));
    }

    private void TryBalanced(Kernel kernel, Buffer a, Buffer? b, Buffer x)
    {
        var known = kernel.Local("inverse", type.Own);
        kernel.If(NumberRange.IsClearOfUnderflow(kernel.Read(b!)), () => kernel.If(kernel.Call(inverse.Balanced, a, known), () =>
            kernel.If(Refine(kernel, a, known, b!, x), () => kernel.Return(Value.True))));
    }

    private void Finish(Kernel kernel, Attempt attempt, Buffer a, Func<SymbolicMatrix>? invert = null)
    {
        var (b, x, verdict) = (kernel.In("b", type.Output), kernel.Out("x", type.Input), new Verdict(kernel));
        var solution = SolveTable.Of(attempt.On(kernel).Method).Solve(new(kernel.Read(a), kernel.Read(b), verdict, invert));
        kernel.Guard(verdict.Holds);
        kernel.Succeed(x, solution);
    }

    private void SolveLanes(Kernel kernel, Buffer a, Buffer b, Buffer x)
    {
        var system = new LinearSystem(kernel.Read(a), kernel.Read(b), new Verdict(kernel));
        var attempt = SolveTable.Of(plan.First.Method).Solve(system);
        var (solution, outcome) = CarefulPath.Repair(system.A, system.B, type.Structure, attempt, system.Verdict.Holds);
        kernel.Write(x, solution);
        kernel.Return(outcome.Succeeded);
    }
}
