using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// The private kernels behind the inverse: fast attempts that leave the output alone when they decline, and a last word.
/// </summary>
internal sealed class InverseKernels(MatrixType type)
{
    public Layout Result { get; } = type.LayoutOf((a, _) => a.Invert()?.Inverse);

    /// <summary>The methods, in the order in which they are tried.</summary>
    public IReadOnlyList<Inversion> Methods { get; } = InverseTable.For(Job.Of(type));

    public Inversion Stable => Methods[Methods.Count - 1];

    /// <summary>Inverts, or fills the output with NaN and returns false.</summary>
    public Routine Checked => type.Kernel(
        "TryInvertMatrix",
        "Tries the fast methods in turn, and leaves the last word to the careful one.",
        type.Arithmetic.IsLockstep ? TuningOf(Stable) : Tuning.Loops,
        kernel =>
        {
            var (a, inverse) = (kernel.In("a", type.Own), kernel.Out("inverse", Result));
            if (type.Arithmetic.IsLockstep)
                InvertLanes(kernel, kernel.Read(a), inverse);
            else
                TryInTurn(kernel, 0, a, inverse);
        });

    /// <summary>The plain method, without its tests.</summary>
    public Routine Unchecked => UncheckedBy(Plain);

    /// <summary>The first method that serves any tame matrix.</summary>
    public Inversion Plain => Methods.First(method => !method.MayBreakDown);

    /// <summary>Runs one method, and gives whether it accepted its result and wrote it.</summary>
    public Value Attempt(Kernel kernel, Inversion method, Buffer a, Buffer inverse) =>
        kernel.Call(AttemptBy(method), ServesUnchecked(method) ? [a, Value.True, inverse] : [a, inverse]);

    /// <summary>Above 4×4 the tests cost little, so one kernel serves with them and without.</summary>
    private bool ServesUnchecked(Inversion method) =>
        type is { Size: > ReducedForm.LargestSize, Arithmetic: { IsFloating: true, IsLockstep: false } } && method == Stable
            && !IsDelegated(method);

    private (FlatKernel Checked, FlatKernel Unchecked)? SharedVectors(Kernel kernel, Inversion method) =>
        kernel.HasRowVectors && FourByFourKernels.Serve(type) ? method.Shared : null;

    private bool IsDelegated(Inversion method) => method.FillsIn && !type.Own.IsDense && !type.Arithmetic.IsLockstep;

    /// <summary>A variant that holds a whole row in one vector keeps its own code.</summary>
    private FlatKernel? InPackage(Kernel kernel, Inversion method) =>
        type.IsLarge && !IsDelegated(method) && kernel.LanesFor(Sort.Number, type.Size) < type.Size ? method.Large : null;

    private Tuning TuningOf(Inversion method) => IsDelegated(method) ? new Tuning(type.Cubic.Unrolls) : method.Tuning(type);

    private void InvertLanes(Kernel kernel, SymbolicMatrix a, Buffer inverse)
    {
        var verdict = new Verdict(kernel);
        var attempt = Invert(Stable, a, new Demand(verdict));
        var (x, succeeded) = Rescue.Repair(a, null, type.Structure, attempt, verdict.Holds);
        kernel.Write(inverse, x);
        kernel.Return(succeeded);
    }

    private void TryInTurn(Kernel kernel, int position, Buffer a, Buffer inverse)
    {
        if (position == Methods.Count)
        {
            kernel.ReturnCall(Rescue.LastResort(type, Result, hasRight: false), a, inverse);
            return;
        }

        kernel.Unless(Attempt(kernel, Methods[position], a, inverse), () => TryInTurn(kernel, position + 1, a, inverse));
        kernel.Return(Value.True);
    }

    private Routine AttemptBy(Inversion method) =>
        type.Kernel($"TryInvertBy{method.Name}", method.Summary, TuningOf(method), kernel =>
    {
        var a = kernel.In("a", type.Own);
        var isChecked = ServesUnchecked(method) ? kernel.In("isChecked", Sort.Condition) : Value.True;
        var (inverse, verdict) = (kernel.Out("inverse", Result), new Verdict(kernel));
        if (SharedVectors(kernel, method) is { } shared)
        {
            kernel.Return(type.Call(kernel, shared.Checked, a, inverse));
            return;
        }

        if (InPackage(kernel, method) is { } large)
        {
            kernel.Return(type.Call(kernel, large, Argument.Fields(a), isChecked, Argument.Fields(inverse)));
            return;
        }

        if (IsDelegated(method))
        {
            var dense = kernel.Local("full", type.Dense);
            kernel.Guard(new InverseKernels(type.General).Attempt(kernel, method, a, dense));
            kernel.Succeed(inverse, AsStored(kernel.Read(dense)));
            return;
        }

        var demand = new Demand(verdict) { Decline = isHopeless => kernel.Guard(!isHopeless | !isChecked) };
        var x = Invert(method, kernel.Read(a), demand);
        kernel.Guard(verdict.Holds | !isChecked);
        kernel.Succeed(inverse, x);
    });

    private Routine UncheckedBy(Inversion method) => type.Kernel(
        $"InvertBy{method.Name}", method.Summary, ServesUnchecked(method) ? Tuning.Loops : TuningOf(method), kernel =>
        {
            var a = kernel.In("a", type.Own);
            if (ServesUnchecked(method))
            {
                var inverse = kernel.Local("inverse", Result);
                kernel.Call(AttemptBy(method), a, Value.False, inverse);
                kernel.Return(inverse);
            }
            else if (SharedVectors(kernel, method) is { } shared)
            {
                var inverse = kernel.Local("inverse", Result);
                type.Call(kernel, shared.Unchecked, a, inverse);
                kernel.Return(inverse);
            }
            else if (IsDelegated(method))
            {
                kernel.Return(
                    Result, AsStored(kernel.Read(kernel.Call("full", new InverseKernels(type.General).UncheckedBy(method), a))));
            }
            else
            {
                kernel.Return(Result, Invert(method, kernel.Read(a), new Demand(new Verdict(kernel), IsChecked: false)));
            }
        });

    private SymbolicMatrix AsStored(SymbolicMatrix x) => Result.IsSymmetric ? Inversions.Symmetrize(x) : x;

    private SymbolicMatrix Invert(Inversion method, SymbolicMatrix a, Demand demand)
    {
        var x = method.Invert(a, demand);
        return method.KeepsSymmetry ? x : AsStored(x);
    }
}
