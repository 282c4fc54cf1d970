using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Targets;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Composition;

/// <summary>
/// Runs a formula on groups of elements, one to a lane. The routine starts at an element and returns the first that it did
/// not reach. It stops after a group in which some did not succeed, and leaves the outputs of those as they were.
/// </summary>
internal sealed class SpanGroups(FormulaPlan plan, Tracer tracer)
{
    /// <summary>What became of an element of the last group.</summary>
    public const int Done = 0, Failed = 1, InDoubt = 2;

    /// <summary>Sums stay in lanes for at most this many elements, so that a float loses few digits.</summary>
    private const int LongestRun = 1024;

    /// <summary>The code is written out once for each width. A larger matrix fills the vectors by itself.</summary>
    private const long MostWork = 9000;

    /// <summary>The lanes of a machine differ in number, and so would the order of a deterministic sum.</summary>
    public static bool Serve(FormulaPlan plan, Tracer tracer) =>
        tracer is { HasVectors: true, IsDeterministic: false }
        && plan.Work + plan.Slots.Sum(slot => slot.Entries.Count) <= (plan.Parsed.HasDerivative ? 3 * MostWork : MostWork)
        && plan.Steps.All(StepFunctions.RunsInGroups);

    public static int MostLanes(Tracer tracer) => Target.All[0].VectorBits / tracer.Arithmetic.Bits;

    public Routine Trace()
    {
        var inLanes = Target.All.Where(target => target.HasVectors).Select(target => tracer.TraceGroup(target, Run));
        var withoutLanes = tracer.Trace(Tuning.Loops, kernel =>
        {
            var own = Declare(kernel);
            own.Unsettled.Value = 0;
            kernel.Return(own.First);
        });
        return new Routine(
            "RunGroups",
            "Does groups of elements, one to a lane. Returns the first that it left.",
            [.. inLanes, .. withoutLanes]);
    }

    private Declared Declare(Kernel kernel)
    {
        var parameters = new SpanParameters(kernel, SpanParameters.HandedOn(plan), asNumbers: true);
        var (first, count) = (kernel.In("first", Sort.Index), kernel.In("count", Sort.Index));
        var fields = SpanParameters.FieldsOfTotals(plan);
        var totals = fields > 0 ? kernel.Numbers("totals", Passing.WriteFirst, tracer.Arithmetic.Wide, fields) : null;
        var outcomes = kernel.Numbers("outcomes", Passing.WriteFirst, Sort.Number, MostLanes(tracer));
        return new Declared(parameters, first, count, totals, outcomes, kernel.Out("unsettled", Sort.Index));
    }

    private void Run(Kernel kernel)
    {
        var own = Declare(kernel);
        own.Unsettled.Value = 0;
        var left = kernel.Let("left", own.Count - own.First);
        kernel.If(left < kernel.Lanes, () => kernel.Return(own.First));
        var stop = kernel.Let("stop", own.First + ((left < LongestRun).Select(left, LongestRun) & -kernel.Lanes));
        var done = kernel.Variable("done", stop);
        var sums = plan.Outputs.Where(slot => slot.IsTotal).ToDictionary(slot => slot, slot => Fields(slot)
            .Select(k => kernel.Variable(Kernel.FieldName(slot.Name + "Sum", slot.Layout, k), kernel.Constant(0, Sort.Number)))
            .ToList());
        kernel.For("start", own.First, stop, start => RunGroup(kernel, own, start, sums, done), kernel.Lanes);

        kernel.Note("Add up the lanes.");
        foreach (var (slot, place) in SpanParameters.Totals(plan))
        {
            foreach (var k in Fields(slot))
            {
                var total = kernel.Lane(kernel.AcrossLanes("lanes", kernel.AllLanes(sums[slot][k].Value), (a, b) => a + b), 0);
                kernel.Store(own.Totals!, place + k, kernel.Load(own.Totals!, place + k) + total);
            }
        }

        kernel.Return(done.Value);
    }

    private static IEnumerable<int> Fields(Slot slot) => Enumerable.Range(0, slot.Entries.Count);

    private void RunGroup(Kernel kernel, Declared own, Value start, Dictionary<Slot, List<Variable>> sums, Variable done)
    {
        var lanes = new SpanLanes(kernel, own.Parameters, start);
        kernel.Note("Transpose, so that each vector holds one entry of every element.");
        var steps = new FormulaKernel(kernel, tracer, plan, lanes.ReadMatrix);
        var results = plan.Outputs.ToDictionary(slot => slot, slot => steps.Result(slot, mayBeOverwritten: false));
        var outcome = steps.Judge(results);
        var isDone = Outcome.Both(outcome.Succeeded, outcome.IsSure, "isDone");
        var fields = plan.Outputs.ToDictionary(slot => slot, slot =>
            slot.Entries.ConvertAll(entry => results[slot][entry.Row, entry.Column]));
        if (!isDone.Is(1))
            fields = WithoutFailures(kernel, lanes, fields, isDone);

        kernel.Note("Transpose back, and add to the sums.");
        foreach (var slot in plan.Outputs.Where(slot => slot.IsSpan))
            lanes.Write(slot, fields[slot]);
        foreach (var slot in sums.Keys)
        {
            foreach (var k in Fields(slot))
                sums[slot][k].Value += fields[slot][k];
        }

        kernel.Unless(isDone, () =>
        {
            var ofOthers = outcome.IsSure.Select(kernel.Constant(Failed, Sort.Number), InDoubt);
            kernel.Store(own.Outcomes, 0, kernel.AllLanes(isDone.Select(Done, ofOthers)));
            (own.Unsettled.Value, done.Value) = (kernel.Lanes, start + kernel.Lanes);
            kernel.Break();
        });
    }

    private static Dictionary<Slot, List<Value>> WithoutFailures(
        Kernel kernel, SpanLanes lanes, Dictionary<Slot, List<Value>> fields, Value isDone)
    {
        var variables = fields.Keys.ToDictionary(slot => slot, slot =>
            fields[slot].Select((field, k) => kernel.Variable(Kernel.FieldName(slot.Name, slot.Layout, k), field)).ToList());
        kernel.Unless(isDone, () =>
        {
            kernel.Note("The other elements keep what their outputs held, and add nothing.");
            foreach (var slot in fields.Keys)
            {
                var old = slot.IsSpan ? lanes.Read(slot, "old") : null;
                foreach (var k in Fields(slot))
                    variables[slot][k].Value = isDone.Select(fields[slot][k], old?[k] ?? 0);
            }
        });
        return fields.Keys.ToDictionary(slot => slot, slot => variables[slot].ConvertAll(variable => variable.Value));
    }

    private sealed record Declared(
        SpanParameters Parameters, Value First, Value Count, Buffer? Totals, Buffer Outcomes, Variable Unsettled);
}
