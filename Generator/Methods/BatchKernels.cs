using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Targets;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// Inverts small matrices in groups, one to a lane. A kernel takes the matrices and the inverses, and has a <see cref="LaneLoop"/>.
/// </summary>
internal static class BatchKernels
{
    public static FlatKernel InvertGroups { get; } = ForDense(isChecked: true);

    public static FlatKernel InvertGroupsUnchecked { get; } = ForDense(isChecked: false);

    /// <summary>Lanes cannot pivot cheaply, and a larger matrix fills the vectors by itself.</summary>
    public static bool Serves(MatrixType type, InverseKernels inverse) =>
        type is { Size: > 1 and <= ReducedForm.LargestSize, Tracer: { HasVectors: true, IsDeterministic: false } }
        && !inverse.Stable.FillsIn
        && Math.Min(type.Own.Fields.Count, inverse.Result.Fields.Count) * type.Arithmetic.Bits >= Target.TileBits;

    public static Value Call(MatrixType type, Kernel caller, bool isChecked, params Argument[] arguments)
    {
        var shared = isChecked ? InvertGroups : InvertGroupsUnchecked;
        if (type.Own.IsDense)
            return type.Call(caller, shared, arguments);
        var inverse = new InverseKernels(type);
        var own = type.Kernel(shared.Name, shared.Summary, new Tuning(Unrolls: true, Widths.Usual), kernel =>
            Invert(kernel, type.Own, inverse.Result, inverse.Stable, isChecked));
        return caller.Call(own, arguments);
    }

    private static FlatKernel ForDense(bool isChecked) => new(
        isChecked ? "InvertGroups" : "InvertGroupsUnchecked",
        LaneLoop.Summary,
        scope =>
        {
            var layout = scope.Rows.IsKnown && scope.Rows > 1 ? Layouts.Dense("", scope.Rows, scope.Rows) : null;
            var method = InverseTable.For(new Job(scope.Rows, Structure.General, scope.Kernel.Arithmetic))[0];
            Invert(scope.Kernel, layout, layout, method, isChecked);
        })
    {
        LargestUnrolled = ReducedForm.LargestSize,
        Widths = Widths.All,
        Fuses = true,
    };

    private static void Invert(Kernel kernel, Layout? matrix, Layout? inverse, Inversion method, bool isChecked)
    {
        var matrices = kernel.Numbers("matrices", Passing.ReadFirst, Sort.Number, 0);
        var inverses = kernel.Numbers("inverses", Passing.WriteFirst, Sort.Number, 0);
        var loop = new LaneLoop(kernel);
        if (matrix is null || inverse is null || !kernel.Target.HasVectors)
        {
            loop.Decline();
            return;
        }

        var lanes = kernel.Target.VectorBits / kernel.Arithmetic.BitsOf(isChecked ? kernel.Arithmetic.Wide : Sort.Number);
        kernel.Return(loop.Run(lanes, longestRun: null, group =>
        {
            kernel.Note("Transpose, so that each vector holds one entry of every matrix.");
            var (a, verdict) = (group.ReadMatrix(new LaneSpan("a", matrices, matrix)), new Verdict(kernel));
            var x = method.Invert(a, new Demand(verdict, isChecked, MayDoubt: true));
            var accepted = isChecked ? kernel.Let("accepted", verdict.Holds) : Value.True;
            List<Value> fields = [.. inverse.StoredEntries().Select(entry => kernel.Narrow(x[entry.Row, entry.Column]))];
            var outcome = new Outcome(accepted, IsSure: accepted);
            return new GroupResults(outcome, [(new LaneSpan("x", inverses, inverse), fields)], Sums: []);
        }));
    }
}
