using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Lanes;

/// <summary>
/// The loop of a kernel that takes elements in groups, one to a lane, for a <see cref="LaneDriver"/>. It stops after a group
/// in which some did not succeed or must wait for the others, leaves the outputs of those as they were, and tells what became of
/// each. With totals it stops before such a group, unless that is its first. The kernel returns the number of elements before it.
/// </summary>
internal sealed class LaneLoop
{
    public const string Summary =
        "Does groups of elements, one to a lane, up to one that is left unfinished. Returns how many came before.";

    private readonly Kernel kernel;
    private readonly Value count;
    private readonly Value isPadded;
    private readonly Buffer outcomes;
    private readonly Variable width;
    private readonly Variable unsettled;
    private readonly Variable isCounted;

    /// <summary>Declares the kernel's last parameters.</summary>
    public LaneLoop(Kernel kernel)
    {
        this.kernel = kernel;
        (count, isPadded) = (kernel.In("count", Sort.Index), kernel.In("isPadded", Sort.Condition));
        outcomes = kernel.Numbers("outcomes", Passing.WriteFirst, Sort.Number, MostLanes(kernel));
        (width, unsettled) = (kernel.Out("lanes", Sort.Index), kernel.Out("unsettled", Sort.Index));
        isCounted = kernel.Variable("isCounted", Value.True);
    }

    public static Value Succeeded => Value.Named("hasSucceeded", 1);

    public static Value Failed => Value.Named("hasFailed", 2);

    public static Value InDoubt => Value.Named("isInDoubt", 3);

    public static int MostLanes(Kernel kernel) => InstructionSet.All[0].VectorBits / kernel.Arithmetic.Bits;

    /// <summary>Ends a kernel that has no lanes, by leaving one element to be done by itself.</summary>
    public void Decline()
    {
        (width.Value, unsettled.Value) = (1, 1);
        kernel.Store(outcomes, 0, InDoubt);
        kernel.Return(0);
    }

    /// <summary>Runs the body on each group, and gives what the kernel is to return.</summary>
    /// <param name="lanes">The elements of a group.</param>
    /// <param name="longestRun">The most elements to take in one call, if there is a limit.</param>
    /// <param name="body">Reads a group, and gives its results.</param>
    public Value Run(int lanes, int? longestRun, Func<LaneGroup, GroupResults> body)
    {
        (width.Value, unsettled.Value) = (lanes, 0);
        var limited = longestRun is { } longest ? (count < longest).Select(count, longest) : count;
        var stop = kernel.Let("stop", isPadded.Select(count, limited & -lanes));
        var done = kernel.Variable("done", stop);
        kernel.For("start", 0, stop, step: lanes, body: start =>
        {
            Value Present() => (count - start < lanes).Select(count - start, lanes);
            void End(Value outcome, Value reached)
            {
                kernel.Store(outcomes, 0, kernel.AllLanes(outcome));
                (done.Value, unsettled.Value) = (start, reached);
                kernel.Break();
            }

            var group = new LaneGroup(start, lanes, count, abandon: () => End(kernel.Convert(InDoubt, Sort.Number), Present()));
            var results = body(group);
            var succeeded = Outcome.Both(results.Outcome.Succeeded, results.Outcome.IsSure, "isDone");
            var reach = ReachOf(group, results);
            var minds = results.Totals.Count > 0 || results.Commit is not null;
            var isPlain = Outcome.Both(
                succeeded, minds ? kernel.Let("isReached", group.IsAmongFirst(reach ?? group.Left)) : Value.True, "isPlain");

            // Masking each term would keep all of them in registers, so whole lanes of the totals are dropped instead.
            if (results.Totals.Count > 0)
            {
                kernel.Unless(isPlain, () => kernel.If(start > 0, () =>
                {
                    kernel.Note("Some lanes will not count, so this group must start the totals of another call.");
                    done.Value = start;
                    kernel.Break();
                }));
            }

            Write(group, results, results.Commit is null ? succeeded : isPlain);
            kernel.Unless(isPlain, () =>
            {
                var ofOthers = results.Outcome.IsSure.Select(kernel.Convert(Failed, Sort.Number), InDoubt);
                isCounted.Value = isPlain;
                End(succeeded.Select(Succeeded, ofOthers), reach ?? Present());
            });
        });
        return done.Value;
    }

    /// <summary>After the run, the lanes of a total, with its start for an element that did not succeed and for padding.</summary>
    public Value Counted(Variable total, double start) => kernel.Let("counted", isCounted.Value.Select(total.Value, start));

    /// <summary>
    /// Where the order matters, how many elements can be done now. None may pass one that is to be redone by itself.
    /// </summary>
    private Value? ReachOf(LaneGroup group, GroupResults results)
    {
        List<Value> limits = results.Independent is { } independent ? [independent] : [];
        if (results.IsOrdered && !results.Outcome.IsSure.Is(1))
            limits.Add(kernel.Let("untilDoubt", kernel.FirstLane(kernel.LaneBits(!results.Outcome.IsSure), group.Lanes - 1) + 1));
        return limits.Count == 0 ? null : kernel.Let("reach", limits.Aggregate(group.Left, (a, b) => (a < b).Select(a, b)));
    }

    private void Write(LaneGroup group, GroupResults results, Value succeeded)
    {
        var outputs = results.Outputs.Select(output => (output.Span, Fields: Hold(output.Span.NameOf, output.Fields))).ToList();
        kernel.Unless(succeeded, () =>
        {
            kernel.Note("The other elements keep what their outputs held.");
            foreach (var (span, fields) in outputs)
            {
                foreach (var (field, old) in fields.Zip(group.Read(span with { Name = "old" }), (field, old) => (field, old)))
                    field.Value = succeeded.Select(field.Value, old);
            }
        });

        kernel.Note(results.Totals.Count > 0 ? "Transpose back, and add to the totals." : "Transpose back.");
        foreach (var (span, fields) in outputs)
            group.Write(span, fields.ConvertAll(field => field.Value));
        foreach (var (total, next) in results.Totals)
            total.Value = next(total.Value);
        if (results.Commit?.Invoke() is not { } commit)
            return;

        kernel.Note("Store the rest element by element, in their order.");
        var doneBits = kernel.Let("doneBits", kernel.LaneBits(succeeded));
        kernel.For("lane", 0, group.Lanes, lane => kernel.If(doneBits.HasBit(lane.Known), () => commit(lane.Known)));
    }

    private List<Variable> Hold(Func<int, string> nameOf, IReadOnlyList<Value> values) =>
        [.. values.Select((value, k) => kernel.Variable(nameOf(k) + "Out", value))];
}

/// <summary>What the elements of a group give.</summary>
/// <param name="Outcome">Whether each has its results.</param>
/// <param name="Outputs">The fields for each span whose elements are written whole.</param>
/// <param name="Totals">For each field of a total, its lanes so far, and what the group makes of them.</param>
internal sealed record GroupResults(
    Outcome Outcome,
    IReadOnlyList<(LaneSpan Span, IReadOnlyList<Value> Fields)> Outputs,
    IReadOnlyList<(Variable Total, Func<Value, Value> Next)> Totals)
{
    /// <summary>For results that are not stored as whole vectors: prepares them, and gives what stores those of one lane.</summary>
    public Func<Action<int>>? Commit { get; init; }

    /// <summary>Whether elements must be stored in their order.</summary>
    public bool IsOrdered { get; init; }

    /// <summary>How many elements come before the first that needs what an earlier one gives. Null where none can.</summary>
    public Value? Independent { get; init; }
}
