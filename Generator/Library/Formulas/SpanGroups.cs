using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Lanes;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>A formula's kernel for groups of elements, one to a lane.</summary>
internal sealed class SpanGroups(LoweredFormula formula, Tracer tracer)
{
    /// <summary>Sums stay in lanes for at most this many elements, so that a float loses few digits.</summary>
    private const int LongestRun = 1024;

    /// <summary>Whether it is told its first element, for the spans that it cannot take as numbers.</summary>
    public static bool TakesFirst(LoweredFormula formula) =>
        SpanParameters.HandedOn(formula).Any(slot => slot is { IsSpan: true, IsConsecutive: false });

    public Routine Trace(Widths widths)
    {
        var inLanes = tracer.TraceGroups(widths, Run);
        var withoutLanes = tracer.Trace(Tuning.Loops, kernel => Declare(kernel).Loop.Decline());
        return new Routine("RunGroups", LaneLoop.Summary, [.. inLanes, .. withoutLanes]);
    }

    private static IEnumerable<int> Fields(Slot slot) => Enumerable.Range(0, slot.Entries.Count);

    private Declared Declare(Kernel kernel)
    {
        var parameters = new SpanParameters(kernel, SpanParameters.HandedOn(formula), asNumbers: true);
        var first = TakesFirst(formula) ? kernel.In("first", Sort.Index) : null;
        var fields = SpanParameters.FieldsOfTotals(formula);
        var totals = fields > 0 ? kernel.Numbers("totals", Passing.WriteFirst, tracer.Arithmetic.Wide, fields) : null;
        return new Declared(parameters, first, totals, new LaneLoop(kernel));
    }

    private void Run(Kernel kernel)
    {
        var own = Declare(kernel);
        var sums = formula.Outputs.Where(slot => slot.IsTotal).ToDictionary(slot => slot, slot => Fields(slot)
            .Select(k => kernel.Variable(Kernel.FieldName(slot.Name + "Sum", slot.Layout, k), kernel.Constant(0, Sort.Number)))
            .ToList());
        var done = own.Loop.Run(kernel.Lanes, sums.Count > 0 ? LongestRun : null, group => RunGroup(kernel, own, group, sums));

        kernel.Note("Add up the lanes.");
        foreach (var (slot, place) in SpanParameters.Totals(formula))
        {
            foreach (var k in Fields(slot))
            {
                var total = kernel.Lane(kernel.AcrossLanes("total", own.Loop.Counted(sums[slot][k]), (a, b) => a + b), 0);
                kernel.Store(own.Totals!, place + k, kernel.Load(own.Totals!, place + k) + total);
            }
        }

        kernel.Return(done);
    }

    private GroupResults RunGroup(Kernel kernel, Declared own, LaneGroup group, Dictionary<Slot, List<Variable>> sums)
    {
        LaneSpan SpanOf(Slot slot) =>
            new(slot.Name, own.Parameters[slot].Buffer!, slot.Layout, slot.IsConsecutive ? null : own.First);
        kernel.Note("Transpose, so that each vector holds one entry of every element.");
        var steps = new FormulaKernel(kernel, tracer, formula, slot =>
            slot.IsSpan ? group.ReadMatrix(SpanOf(slot)) : group.Spread(slot.Name, own.Parameters[slot], slot.Layout));
        var results = formula.Outputs.ToDictionary(slot => slot, slot => steps.Result(slot, mayBeOverwritten: false));
        var outcome = steps.Judge(results);
        Value Field(Slot slot, int k) => results[slot][slot.Entries[k].Row, slot.Entries[k].Column];
        return new GroupResults(
            outcome,
            [
                .. from slot in formula.Outputs
                   where slot.IsSpan
                   select (SpanOf(slot), Fields(slot).Select(k => Field(slot, k)).ToList()),
            ],
            [
                .. from slot in sums.Keys
                   from k in Fields(slot)
                   select (sums[slot][k], Field(slot, k)),
            ]);
    }

    private sealed record Declared(SpanParameters Parameters, Value? First, Buffer? Totals, LaneLoop Loop);
}
