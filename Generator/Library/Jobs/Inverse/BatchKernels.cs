using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Lanes;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>
/// Inverts small matrices in groups, one to a lane. A kernel takes the matrices and the inverses, and has a <see cref="LaneLoop"/>.
/// </summary>
internal static class BatchKernels
{
    public static FlatKernel InvertGroups { get; } = ForDense(isChecked: true);

    public static FlatKernel InvertGroupsUnchecked { get; } = ForDense(isChecked: false);

    public static Value Call(MatrixType type, Kernel caller, bool isChecked, params Argument[] arguments)
    {
        var (attempt, shared) = (type.Plan(Job.InvertAll).First, isChecked ? InvertGroups : InvertGroupsUnchecked);
        if (attempt.Plain.IsFlat)
            return type.Call(caller, shared, arguments);
        var own = type.Kernel(shared.Name, shared.Summary, attempt.Tuning, kernel =>
            Invert(kernel, type.Own, new InverseKernels(type).Result, attempt.Method, isChecked));
        return caller.Call(own, arguments);
    }

    private static FlatKernel ForDense(bool isChecked) =>
        new(isChecked ? "InvertGroups" : "InvertGroupsUnchecked", LaneLoop.Summary, PackageCopies.InverseGroups, scope =>
        {
            var layout = scope.Rows.IsKnown && scope.Rows > 1 ? Layouts.Dense("", scope.Rows, scope.Rows) : null;
            Invert(scope.Kernel, layout, layout, scope.Plan(Job.Inverse).First.Method, isChecked);
        });

    private static void Invert(Kernel kernel, Layout? matrix, Layout? inverse, Method method, bool isChecked)
    {
        var matrices = kernel.Numbers("matrices", Passing.ReadFirst, Sort.Number, 0);
        var inverses = kernel.Numbers("inverses", Passing.WriteFirst, Sort.Number, 0);
        var loop = new LaneLoop(kernel);
        var lanes = kernel.Instructions.VectorBits / kernel.Arithmetic.BitsOf(isChecked ? kernel.Arithmetic.Wide : Sort.Number);
        if (matrix is null || inverse is null || !InverseRules.GainsFromGroups(matrix, lanes, isChecked))
        {
            loop.Decline();
            return;
        }

        kernel.Return(loop.Run(lanes, longestRun: null, group =>
        {
            kernel.Note("Transpose, so that each vector holds one entry of every matrix.");
            var (a, verdict) = (group.ReadMatrix(new LaneSpan("a", matrices, matrix)), new Verdict(kernel));
            var request = new InverseRequest(verdict, isChecked && kernel.Arithmetic.CanWiden, isChecked) { MayDoubt = true };
            var x = InverseTable.Of(method).Invert(a, request with { KeepsTriangle = matrix.IsSymmetric });
            var accepted = isChecked ? kernel.Let("accepted", verdict.Holds) : Value.True;
            List<Value> fields = [.. inverse.StoredEntries().Select(entry => kernel.Narrow(x[entry.Row, entry.Column]))];
            var outcome = new Outcome(accepted, IsSure: accepted);
            return new GroupResults(outcome, [(new LaneSpan("x", inverses, inverse), fields)], Totals: []);
        }));
    }
}
