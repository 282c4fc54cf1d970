using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Lanes;

/// <summary>A span that a kernel takes as numbers, of which each element has so many.</summary>
internal sealed record FlatSpan(Buffer Span, int Stride)
{
    public FlatSpan(Buffer span)
        : this(span, span.Layout?.Fields.Count ?? 1)
    {
    }

    public Buffer From(Value first) =>
        Span.Layout is { IsScattered: true } ? first.Kernel!.Words(Span, first) : first.Kernel!.Element(Span, first);
}

/// <summary>Calls a kernel that is built on <see cref="LaneLoop"/>.</summary>
/// <param name="startOf">For a span that it takes as numbers, where those start.</param>
/// <param name="first">The element at which that is.</param>
/// <param name="control">The arguments for the parameters that the loop declares.</param>
internal delegate Value GroupCall(Func<Buffer, Argument> startOf, Value first, Argument[] control);

/// <summary>
/// Takes the elements of some spans through a kernel for groups. The last group is padded, and an element that a group leaves
/// in doubt is redone by itself. So what becomes of an element depends neither on its place nor on its neighbours.
/// </summary>
/// <param name="tracer">The scalar.</param>
/// <param name="count">The number of elements.</param>
/// <param name="successes">The span that receives whether each succeeded, if there is one.</param>
/// <param name="settle">Takes an index and whether that element may succeed. It does it by itself, and gives whether it did.</param>
internal sealed class LaneDriver(Tracer tracer, Value count, Buffer? successes, Func<Value, Value, Value> settle)
{
    private readonly Kernel kernel = count.Kernel!;
    private readonly Variable failed = count.Kernel!.Variable("failed", 0);

    /// <summary>Takes the elements and the numbers in each, the source, how many elements to write, and the target.</summary>
    public static FlatKernel CopyElements { get; } =
        new("CopyElements", "Copies elements, and repeats the last.", PackageCopies.Copying, scope =>
        {
            var (kernel, source) = (scope.Kernel, scope.Matrix());
            var length = new Dimension(kernel, kernel.In("length", Sort.Index).Node);
            var target = scope.Out("x", length, scope.Columns);
            var (count, stride) = (scope.Rows * scope.Columns, (Value)scope.Columns);
            void Copy(Dimension numbers, Value from, Value to) => kernel.ForStrips("j", source.Sort, numbers, 0, (j, lanes) =>
                kernel.Store(target.Buffer, to + kernel.Offset(j), kernel.Load(source.Buffer, from + kernel.Offset(j), lanes)));
            Copy(count, from: 0, to: 0);
            var last = kernel.Let("last", kernel.Offset(count - scope.Columns));
            kernel.For("i", scope.Rows, length, i => Copy(scope.Columns, last, kernel.Let("start", kernel.Offset(i * stride))));
        })
        {
            Sizing = Sizing.Oblong,
        };

    /// <summary>How many elements have failed so far.</summary>
    public Value Failed => failed.Value;

    public void RunOneByOne() => kernel.For("i", 0, count, i => Settle(i, Value.True));

    /// <param name="spans">Those that the kernel takes as numbers.</param>
    /// <param name="call">Calls the kernel.</param>
    /// <param name="isOrdered">Whether it may leave elements of a group for its next call.</param>
    public void RunInGroups(IReadOnlyList<FlatSpan> spans, GroupCall call, bool isOrdered = false)
    {
        var outcomes = new Buffer("outcomes", BufferKind.Scratch, Sort.Number, Node.Of(LaneLoop.MostLanes(kernel), Sort.Index))
        {
            AlignsStack = tracer.Setting.HasVectors,
        };
        var (next, lanes, unsettled) = (kernel.Variable("next", 0), kernel.Variable("lanes", 0), kernel.Variable("unsettled", 0));
        Value Call(Func<Buffer, Argument> startOf, Value first, Value isPadded) =>
            kernel.Let("done", call(startOf, first, [count - first, isPadded, outcomes, lanes, unsettled]));

        kernel.Note("Whole groups. Each round ends with one that has elements to be settled by themselves.");
        kernel.Iterate("round", count, () =>
        {
            var first = kernel.Let("first", next.Value);
            var done = Call(span => spans.First(flat => flat.Span == span).From(first), first, isPadded: Value.False);
            next.Value = Conclude(first, done, outcomes, unsettled.Value);
            return count - next.Value < lanes.Value;
        });

        Value RunPadded(Value rest)
        {
            kernel.Note("The elements that fill no group go through the same kernel, in padded copies.");
            var left = kernel.Let("left", count - rest);
            var copies = spans.ToDictionary(flat => flat.Span, flat => Pad(flat, rest, left, lanes.Value));
            var done = Call(span => copies[span], rest, isPadded: Value.True);
            foreach (var flat in spans.Where(flat => !flat.Span.IsInput))
                Copy(flat, copies[flat.Span], left, flat.From(rest), left);
            return Conclude(rest, done, outcomes, unsettled.Value);
        }

        var reached = kernel.Let("rest", next.Value);
        kernel.Unless(reached.EqualTo(count), () =>
        {
            if (isOrdered)
                kernel.Iterate("round", lanes.Value, () => (next.Value = RunPadded(kernel.Let("first", next.Value))).EqualTo(count));
            else
                RunPadded(reached);
        });
    }

    private Buffer Pad(FlatSpan flat, Value first, Value left, Value lanes)
    {
        var copy = kernel.Scratch($"{flat.Span.Name}Padded", Sort.Number, LaneLoop.MostLanes(kernel) * flat.Stride);
        Copy(flat, flat.From(first), left, copy, lanes);
        return copy;
    }

    private void Copy(FlatSpan like, Buffer source, Value elements, Buffer target, Value length) =>
        kernel.Call(FlatCalls.Shared(tracer, CopyElements, isTall: false), elements, like.Stride, source, length, target);

    /// <summary>Reports on the elements of one call, and returns the first that it did not reach.</summary>
    private Value Conclude(Value first, Value done, Buffer outcomes, Value unsettled)
    {
        var reached = kernel.Let("reached", first + done + unsettled);
        kernel.For("i", first, reached, i => Report(i, Value.True));
        kernel.For("lane", 0, unsettled, lane =>
        {
            var outcome = kernel.Let("outcome", kernel.Load(outcomes, lane));
            kernel.If(!outcome.EqualTo(LaneLoop.Succeeded), () => Settle(first + done + lane, outcome.EqualTo(LaneLoop.InDoubt)));
        });
        return reached;
    }

    private void Settle(Value index, Value mayWork)
    {
        var succeeded = kernel.Let("isDone", settle(index, mayWork));
        Report(index, succeeded);
        failed.Value += succeeded.Select(0, 1);
    }

    private void Report(Value index, Value succeeded)
    {
        if (successes is not null)
            kernel.Store(successes, index, succeeded);
    }
}
