using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Lanes;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Inverses of whole spans.</summary>
internal sealed class BatchMembers(MatrixType type)
{
    private readonly InverseKernels inverse = new(type);

    private bool UsesLanes => type.Plan(Job.InvertAll).Fallbacks == Fallbacks.Alone;

    public static void Add(MatrixType type, MemberList members)
    {
        const string Summary = "Inverts each matrix with the promises of TryInvert. One that fails leaves its neighbours alone.";
        var batch = new BatchMembers(type);
        var method = batch.UsesLanes ? "Groups of matrices are transposed into vector lanes." : "";
        members.Method("InvertAll", new(Summary, method, "How many failed."), batch.Checked);
        members.Method(
            "InvertAllUnchecked", new("Inverts each matrix with no test, as InverseUnchecked does.", method), batch.Unchecked);
    }

    private void Checked(Kernel kernel)
    {
        var (matrices, inverses, count) = Spans(kernel);
        var succeeded = kernel.Numbers(
            "succeeded", Passing.WriteSpan, Sort.Condition, 0, "Receives whether each matrix has an inverse.");
        kernel.AtLeast(succeeded, count);
        var driver = new LaneDriver(type.Tracer, count, succeeded, (index, _) =>
            kernel.Call(inverse.Checked, kernel.Element(matrices, index), kernel.Element(inverses, index)));
        kernel.Return(Run(kernel, driver, matrices, inverses, isChecked: true));
    }

    private void Unchecked(Kernel kernel)
    {
        var (matrices, inverses, count) = Spans(kernel);
        var driver = new LaneDriver(type.Tracer, count, successes: null, (index, _) =>
        {
            var x = kernel.Call("inverse", inverse.Unchecked, kernel.Element(matrices, index));
            kernel.Assign(kernel.Element(inverses, index), x);
            return Value.True;
        });
        Run(kernel, driver, matrices, inverses, isChecked: false);
    }

    /// <summary>Returns how many failed.</summary>
    private Value Run(Kernel kernel, LaneDriver driver, Buffer matrices, Buffer inverses, bool isChecked)
    {
        Value Call(Func<Buffer, Argument> startOf, Value first, Argument[] control) =>
            BatchKernels.Call(type, kernel, isChecked, [startOf(matrices), startOf(inverses), .. control]);
        if (UsesLanes)
            driver.RunInGroups([new(matrices), new(inverses)], Call);
        else
            driver.RunOneByOne();
        return driver.Failed;
    }

    private (Buffer Matrices, Buffer Inverses, Value Count) Spans(Kernel kernel)
    {
        var matrices = kernel.Structs("matrices", Passing.ReadSpan, type.Own, "The matrices.");
        var inverses = kernel.Structs(
            "inverses", Passing.WriteSpan, inverse.Result, "Receives the inverses. It may be the same span as the matrices.");
        var count = kernel.Let("count", kernel.Length(matrices));
        kernel.Call(Service.RequireBatch, Sort.Nothing, matrices, inverses);
        return (matrices, inverses, count);
    }
}
