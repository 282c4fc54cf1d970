using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>
/// The private kernels behind the inverse: fast attempts that leave the output alone when they decline, and a last word.
/// </summary>
internal sealed class InverseKernels(MatrixType type)
{
    public Layout Result { get; } = type.LayoutOf((a, _) => a.Invert()?.Inverse);

    public Plan Plan { get; } = type.Plan(Job.Inverse);

    /// <summary>The method that serves without tests.</summary>
    public Attempt Untested => field ??= type.Plan(Job.UncheckedInverse).First;

    /// <summary>Inverts, or fills the output with NaN and returns false.</summary>
    public Routine Checked => type.Kernel(
        "TryInvertMatrix",
        "Tries the fast methods in turn, and leaves the last word to the careful one.",
        type.Arithmetic.IsLockstep ? Plan.Last.Tuning : Tuning.Loops,
        kernel =>
        {
            var (a, inverse) = (kernel.In("a", type.Own), kernel.Out("inverse", Result));
            if (type.Arithmetic.IsLockstep)
                InvertLanes(kernel, kernel.Read(a), inverse);
            else
                TryInTurn(kernel, 0, a, inverse);
        });

    public Routine Unchecked =>
        type.Kernel($"InvertBy{Describe(Untested).Name}", Describe(Untested).Summary, Untested.Tuning, InvertWithoutTests);

    /// <summary>Takes A, and writes its inverse if the last method finds that once A is balanced.</summary>
    public Routine Balanced =>
        type.Kernel("TryInvertInOtherUnits", "The fast method, after scaling by powers of two.", Tuning.Loops, kernel =>
        {
            var (a, x) = (kernel.In("a", type.Own), kernel.Out("x", type.Own));
            var (balanced, y) = (kernel.Local("balanced", type.Own), kernel.Local("inverse", type.Own));
            var (rows, columns) = (kernel.Local("rows", type.Input), kernel.Local("columns", type.Input));
            kernel.Guard(type.Call(kernel, Retry.Equilibrate, a, Value.False, Value.True, balanced, rows, columns));
            kernel.Guard(Try(kernel, Plan.Last, balanced, y));
            kernel.Return(type.Call(kernel, Retry.Unscale, y, rows, columns, x));
        });

    private Routine LastResort => CarefulPath.LastResort(type, Plan.Fallbacks, right: null, Result, (kernel, a, _, x) =>
        kernel.If(kernel.Call(Balanced, a, x), () => kernel.Return(Value.True)));

    public static Inversion Describe(Attempt attempt) => InverseTable.Of(attempt.Method);

    /// <summary>Runs one attempt, and gives whether it accepted its result and wrote it.</summary>
    public Value Try(Kernel kernel, Attempt attempt, Buffer a, Buffer inverse) =>
        kernel.Call(KernelOf(attempt), ServesUnchecked(attempt) ? [a, Value.True, inverse] : [a, inverse]);

    private bool ServesUnchecked(Attempt attempt) =>
        Untested.Plain.Placement == Placement.CheckedKernel && attempt.Method == Untested.Method;

    private void InvertLanes(Kernel kernel, SymbolicMatrix a, Buffer inverse)
    {
        var verdict = new Verdict(kernel);
        var attempt = Invert(Plan.Last, a, new InverseRequest(verdict, Plan.Last.Widens));
        var (x, outcome) = CarefulPath.Repair(a, null, type.Structure, attempt, verdict.Holds);
        kernel.Write(inverse, x);
        kernel.Return(outcome.Succeeded);
    }

    private void TryInTurn(Kernel kernel, int position, Buffer a, Buffer inverse)
    {
        if (position == Plan.Attempts.Count)
        {
            kernel.ReturnCall(LastResort, a, inverse);
            return;
        }

        kernel.Unless(Try(kernel, Plan.Attempts[position], a, inverse), () => TryInTurn(kernel, position + 1, a, inverse));
        kernel.Return(Value.True);
    }

    private Routine KernelOf(Attempt attempt) => type.Kernel(
        $"TryInvertBy{Describe(attempt).Name}", Describe(attempt).Summary, attempt.Tuning, kernel =>
            InvertWithTests(kernel, attempt));

    private void InvertWithTests(Kernel kernel, Attempt attempt)
    {
        var a = kernel.In("a", type.Own);
        var isChecked = ServesUnchecked(attempt) ? kernel.In("isChecked", Sort.Condition) : Value.True;
        var (inverse, variant) = (kernel.Out("inverse", Result), attempt.On(kernel));
        switch (variant.Placement)
        {
            case Placement.Absent:
                kernel.Return(Value.False);
                break;
            case Placement.Assembly:
                kernel.Return(type.Call(kernel, SharedInverses.InAssembly, a, inverse));
                break;
            case Placement.Package:
                var large = variant.Method == Method.RowLdl ? SharedInverses.LargeDefinite : SharedInverses.Large;
                kernel.Return(type.Call(kernel, large, Argument.Fields(a), isChecked, Argument.Fields(inverse)));
                break;
            case Placement.DenseKernel:
                var (general, dense) = (new InverseKernels(type.General), kernel.Local("full", type.Dense));
                kernel.Guard(general.Try(kernel, general.Plan.Attempts.First(same => same.Method == attempt.Method), a, dense));
                kernel.Succeed(inverse, AsStored(kernel.Read(dense)));
                break;
            default:
                var request = InverseRequest.InKernel(kernel, attempt.Widens, isChecked);
                var x = Invert(attempt, kernel.Read(a), request);
                kernel.Guard(request.Verdict.Holds | !isChecked);
                kernel.Succeed(inverse, x);
                break;
        }
    }

    private void InvertWithoutTests(Kernel kernel)
    {
        var (a, inverse) = (kernel.In("a", type.Own), kernel.Local("inverse", Result));
        switch (Untested.On(kernel).Placement)
        {
            case Placement.CheckedKernel:
                kernel.Call(KernelOf(Plan.Last), a, Value.False, inverse);
                kernel.Return(inverse);
                break;
            case Placement.Assembly:
                type.Call(kernel, SharedInverses.UncheckedInAssembly, a, inverse);
                kernel.Return(inverse);
                break;
            case Placement.DenseKernel:
                kernel.Return(Result, AsStored(kernel.Read(kernel.Call("full", new InverseKernels(type.General).Unchecked, a))));
                break;
            default:
                kernel.Return(Result, Invert(Untested, kernel.Read(a), InverseRequest.Unchecked(kernel)));
                break;
        }
    }

    private SymbolicMatrix AsStored(SymbolicMatrix x) => Result.IsSymmetric ? x.MeanOfTriangles() : x;

    private SymbolicMatrix Invert(Attempt attempt, SymbolicMatrix a, InverseRequest request)
    {
        var x = InverseTable.Invert(attempt, a, request with { KeepsTriangle = type.Structure == Structure.Symmetric });
        return Describe(attempt).KeepsSymmetry ? x : AsStored(x);
    }
}
