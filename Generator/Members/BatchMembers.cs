using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>Inverses of whole spans.</summary>
internal sealed class BatchMembers(MatrixType type)
{
    /// <summary>How many matrices go one by one where a group has failed, before groups are tried again.</summary>
    private const int RedoneAtOnce = 4;

    private readonly InverseKernels inverse = new(type);

    private bool UsesLanes => BatchKernels.Serves(type, inverse);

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
        var failed = kernel.Variable("failed", 0);
        void OneByOne(Value from, Value to) => kernel.For("j", from, to, j =>
        {
            var isInverted = kernel.Let(
                "isInverted", kernel.Call(inverse.Checked, kernel.Element(matrices, j), kernel.Element(inverses, j)));
            kernel.Store(succeeded, j, isInverted);
            failed.Value += isInverted.Select(0, 1);
        });

        if (UsesLanes)
        {
            var next = kernel.Variable("next", 0);
            kernel.Iterate("round", count, () =>
            {
                var first = next.Value;
                var grouped = kernel.Let("grouped", first + InGroups(kernel, isChecked: true, matrices, inverses, first, count));
                kernel.For("j", first, grouped, j => kernel.Store(succeeded, j, Value.True));
                var stop = kernel.Let("stop", (count - grouped < RedoneAtOnce).Select(count, grouped + RedoneAtOnce));
                OneByOne(grouped, stop);
                next.Value = stop;
                return stop.EqualTo(count);
            });
        }
        else
        {
            OneByOne(0, count);
        }

        kernel.Return(failed.Value);
    }

    private void Unchecked(Kernel kernel)
    {
        var (matrices, inverses, count) = Spans(kernel);
        Value grouped = 0;
        if (UsesLanes)
        {
            kernel.Unless(!count.EqualTo(0), kernel.Return);
            grouped = InGroups(kernel, isChecked: false, matrices, inverses, 0, count);
        }

        kernel.For("j", grouped, count, j =>
            kernel.Assign(kernel.Element(inverses, j), kernel.Call("inverse", inverse.Unchecked, kernel.Element(matrices, j))));
    }

    private Value InGroups(Kernel kernel, bool isChecked, Buffer matrices, Buffer inverses, Value first, Value count) => kernel.Let(
        "done", BatchKernels.Call(
            type, kernel, isChecked, kernel.Element(matrices, first), kernel.Element(inverses, first), count - first));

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
