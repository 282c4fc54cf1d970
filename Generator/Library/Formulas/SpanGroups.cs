using FixedMatrix.Generator.Compiler.Ir;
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

    private readonly TotalFields totals = new(formula);

    /// <summary>Whether it is told its first element, for the spans that it cannot take as numbers.</summary>
    public static bool TakesFirst(LoweredFormula formula) =>
        SpanParameters.HandedOn(formula).Any(slot => slot is { HasElements: true, Stride: null });

    public Routine Trace(FormulaPlan plan)
    {
        var inLanes = tracer.TraceGroups(plan.Lanes, Run, plan.WidensInLanes);
        var withoutLanes = tracer.Trace(Tuning.Loops, kernel => Declare(kernel).Loop.Decline());
        return new Routine("RunGroups", LaneLoop.Summary, [.. inLanes, .. withoutLanes]);
    }

    private Declared Declare(Kernel kernel)
    {
        var parameters = new SpanParameters(kernel, formula, SpanParameters.HandedOn(formula), asNumbers: true);
        var first = TakesFirst(formula) ? kernel.In("first", Sort.Index) : null;
        var sums = totals.Count > 0 ? kernel.Numbers("totals", Passing.WriteFirst, tracer.Arithmetic.Wide, totals.Count) : null;
        return new Declared(parameters, first, sums, new LaneLoop(kernel));
    }

    private void Run(Kernel kernel)
    {
        var own = Declare(kernel);
        List<Running> running =
        [
            .. from total in totals.Ports
               from k in Enumerable.Range(0, total.Port.Entries.Count)
               let name = Kernel.FieldName(total.Port.Name + "Total", total.Port.Layout, k)
               select new Running(
                   total.Port, k, total.Start + k, kernel.Variable(name, kernel.Constant(TotalFields.Empty(total.Port), Sort.Number))),
        ];
        var done = own.Loop.Run(kernel.Lanes, running.Count > 0 ? LongestRun : null, group => RunGroup(kernel, own, group, running));

        if (running.Count > 0)
            kernel.Note("Take the lanes together.");
        foreach (var fields in running.GroupBy(total => (total.Port, total.Field / kernel.Lanes)))
            Collect(kernel, own, [.. fields]);
        kernel.Return(done);
    }

    /// <summary>Joins the lanes of as many fields of one total as a vector has room for, which share their shuffles.</summary>
    private static void Collect(Kernel kernel, Declared own, List<Running> fields)
    {
        var port = fields[0].Port;
        var counted = fields.ConvertAll(field => kernel.AllLanes(own.Loop.Counted(field.Lanes, TotalFields.Empty(port))));
        var joined = kernel.AcrossEach(
            "total", counted, (a, b) => kernel.AllLanes(TotalFields.Join(port, kernel.OneLane(a), kernel.OneLane(b))));
        for (var k = 0; k < fields.Count; k++)
        {
            var place = fields[k].Place;
            kernel.Store(own.Totals!, place, TotalFields.Join(port, kernel.Load(own.Totals!, place), kernel.Lane(joined, k)));
        }
    }

    private GroupResults RunGroup(Kernel kernel, Declared own, LaneGroup group, List<Running> running)
    {
        var access = new GroupAccess(kernel, formula, group, own.Parameters, own.First);
        kernel.Note("Transpose, so that each vector holds one entry of every element.");
        var steps = new FormulaKernel(kernel, tracer, formula, access.Read);
        var results = formula.Outputs.ToDictionary(port => port, port => steps.Result(port, mayBeOverwritten: false));
        var outcome = steps.Judge(results);

        var stored = formula.Outputs.Where(port => port.Slot.IsSpan).ToLookup(GroupAccess.FillsElements);
        IReadOnlyList<Value> FieldsOf(Port port) => [.. port.WrittenFields.Select(k => port.FieldOf(results[port], k))];
        var whole = stored[true].Select(port => (access.SpanOf(port), FieldsOf(port)));
        Func<Value, Value> Next(Running total) =>
            sum => TotalFields.Join(total.Port, sum, total.Port.FieldOf(results[total.Port], total.Field));
        return new GroupResults(outcome, [.. whole], [.. running.Select(total => (total.Lanes, Next(total)))])
        {
            Commit = stored[false].Any() || formula.Typed.Copies.Count > 0 ? () =>
                access.Scatter(stored[false].Select(port => (port, results[port]))) : null,
            IsOrdered = formula.Ports.IsOrdered,
            Independent = access.Independent,
        };
    }

    private sealed record Declared(SpanParameters Parameters, Value? First, Buffer? Totals, LaneLoop Loop);

    /// <summary>One field of a total, its place among those of all, and its lanes so far.</summary>
    private sealed record Running(Port Port, int Field, int Place, Variable Lanes);
}
