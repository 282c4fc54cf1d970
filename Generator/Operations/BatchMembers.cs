using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Inverses of whole spans. Small matrices are transposed into vector lanes, a group at a time.</summary>
internal sealed class BatchMembers(Subject s)
{
    private readonly InverseKernels inverse = new(s);

    /// <summary>Lanes cannot pivot cheaply, and a larger matrix fills the vectors by itself.</summary>
    private bool UsesLanes => s.Size is > 1 and <= ReducedForm.LargestSize && inverse.Stable != InverseMethods.Projectors && !s.Workshop.IsDeterministic
        && Math.Min(s.Own.Fields.Count, inverse.Result.Fields.Count) * s.Arithmetic.Bits >= 128;

    public static void Add(Subject s, MemberList members)
    {
        var batch = new BatchMembers(s);
        var tuning = new Tuning(Unrolls: true, batch.UsesLanes ? 256 : 0);
        var method = batch.UsesLanes ? "Groups of matrices are transposed into vector lanes." : "";
        members.Method("InvertAll", "Inverts each matrix with the promises of TryInvert. One that fails leaves its neighbours alone.", tuning, batch.Checked, method, "How many failed.");
        members.Method("InvertAllUnchecked", "Inverts each matrix with no test, as InverseUnchecked does.", tuning, batch.Unchecked, method);
    }

    private void Checked(Kernel k)
    {
        var (matrices, inverses, count) = Spans(k);
        var succeeded = k.AtLeast(k.Span("succeeded", Passing.WriteSpan, Sort.Condition, 0, "Receives whether each matrix has an inverse."), count);
        var failed = k.Variable("failed", 0);
        void OneByOne(Value from, Value to) => k.For("j", from, to, j =>
        {
            var isInverted = k.Let("isInverted", k.Call(inverse.Checked, k.Element(matrices, j), k.Element(inverses, j)));
            k.Store(succeeded, j, isInverted);
            failed.Value += isInverted.Select(0, 1);
        });

        var lanes = k.VectorBits / s.Arithmetic.BitsOf(s.Arithmetic.Wide);
        var done = InGroups(k, count, lanes, first =>
        {
            k.For("j", 0, lanes, j => k.Store(succeeded, first + j, Value.True));
            k.Unless(k.Call(Group(k.VectorBits, lanes, isChecked: true), matrices, inverses, first), () => OneByOne(first, first + lanes));
        });
        OneByOne(done, count);
        k.Return(failed.Value);
    }

    private void Unchecked(Kernel k)
    {
        var (matrices, inverses, count) = Spans(k);
        var lanes = k.VectorBits / s.Arithmetic.Bits;
        var done = InGroups(k, count, lanes, first => k.Call(Group(k.VectorBits, lanes, isChecked: false), matrices, inverses, first));
        k.For("j", done, count, j => k.Assign(k.Element(inverses, j), k.Call("inverse", inverse.Unchecked(inverse.Methods[0]), k.Element(matrices, j))));
    }

    /// <summary>Runs over the whole groups, and returns how many matrices they hold.</summary>
    private static Value InGroups(Kernel k, Value count, int lanes, Action<Value> invert)
    {
        if (lanes < RowTransfer.TileSize(k))
            return 0;
        var grouped = k.Let("grouped", count & -lanes);
        k.For("i", 0, grouped, invert, lanes);
        return grouped;
    }

    private (Buffer Matrices, Buffer Inverses, Value Count) Spans(Kernel k)
    {
        var matrices = k.Span("matrices", Passing.ReadSpan, s.Own, "The matrices.");
        var inverses = k.Span("inverses", Passing.WriteSpan, inverse.Result, "Receives the inverses. It may be the same span as the matrices.");
        var count = k.Let("count", k.Length(matrices));
        k.Call(Service.RequireBatch, Sort.Nothing, matrices, inverses);
        return (matrices, inverses, count);
    }

    private Routine Group(int vectorBits, int lanes, bool isChecked) => s.Workshop.VectorKernel(
        $"{(isChecked ? "TryInvert" : "Invert")}{lanes}Lanes",
        s.Own,
        $"Inverts {lanes} matrices, one to a lane.{(isChecked ? " It writes nothing unless all of them pass their tests." : "")}",
        vectorBits,
        k =>
        {
            var (matrices, inverses) = (k.Span("matrices", Passing.ReadSpan, s.Own), k.Span("inverses", Passing.WriteSpan, inverse.Result));
            var (first, verdict) = (k.In("first", Sort.Index), new Verdict(k));
            var a = LaneTransfer.Read(k, k.Element(matrices, first), lanes);
            var x = inverse.Stable.Invert(a, isChecked, verdict);
            if (isChecked)
                k.Guard(verdict.Holds);
            LaneTransfer.Write(k, k.Element(inverses, first), x);
            if (isChecked)
                k.Return(Value.True);
        });
}
