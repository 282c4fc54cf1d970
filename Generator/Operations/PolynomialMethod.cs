using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>A way to a result that is a polynomial in the entries. Such a result always exists, so it is redone, never refused.</summary>
/// <param name="Summary">The method, in a sentence.</param>
/// <param name="Tuning">How it is traced.</param>
/// <param name="Careful">What redoes a floating-point result that fails its tests.</param>
/// <param name="Compute">The method. Only floating point has a verdict.</param>
internal sealed record PolynomialMethod(
    string Summary, Tuning Tuning, Procedure Careful, Func<SymbolicMatrix, Verdict?, SymbolicMatrix> Compute)
{
    /// <summary>Ends a kernel with the result, as a struct of this layout or else as a number.</summary>
    public void Return(Kernel kernel, Subject subject, Buffer a, Layout? result)
    {
        var verdict = kernel.Arithmetic.IsFloating ? new Verdict(kernel) : null;
        var attempt = Compute(kernel.Read(a).Widen(), verdict).Narrow();
        var accepted = verdict?.Holds ?? Value.True;
        if (accepted.Is(1))
        {
            ReturnAs(result, attempt);
            return;
        }

        // One way out keeps a small result in registers.
        var x = kernel.Workspace(Careful.ToString().ToLowerInvariant(), attempt);
        kernel.Unless(accepted, () =>
        {
            var routine = CarefulRoutine(subject, result?.Dense);
            var redone = result is null ? CallForNumber(kernel, routine, a, accepted) : kernel.Read(kernel.Call("careful", routine, a, accepted));
            x.Set(kernel.Arithmetic.IsLockstep ? x.Zip(redone, accepted.Select) : redone);
        });
        ReturnAs(result, x);
    }

    private static SymbolicMatrix CallForNumber(Kernel kernel, Routine routine, params Argument[] arguments)
    {
        var number = kernel.Call(routine, arguments);
        return kernel.Matrix(1, 1, Sort.Number, (_, _) => number);
    }

    private static void ReturnAs(Layout? layout, SymbolicMatrix value)
    {
        if (layout is null)
            value.Kernel.Return(value[0]);
        else
            value.Kernel.Return(layout, value);
    }

    private Routine CarefulRoutine(Subject subject, Layout? result) => subject.General.Kernel(
        $"Careful{Careful}", "The careful path, in numbers that neither overflow nor underflow.", new Tuning(Unrolls: false), kernel =>
        {
            var a = kernel.Let("matrix", kernel.Read(kernel.In("a", subject.Dense)));
            var marker = Rescue.AcceptedLanes(kernel).Select(kernel.Constant(0, Sort.Number), double.NaN);
            var x = kernel.Workspace("x", kernel.Matrix(result?.Rows ?? 1, result?.Columns ?? 1, Sort.Number, (_, _) => marker));
            kernel.Call(Careful, Sort.Nothing, a, x, subject.Size);
            ReturnAs(result, x);
        });
}
