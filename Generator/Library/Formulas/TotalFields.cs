using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>The fields of a formula's totals, which lie one after another while its elements are done.</summary>
internal sealed class TotalFields
{
    public TotalFields(LoweredFormula formula)
    {
        foreach (var port in formula.Outputs.Where(port => port.Output!.IsTotal))
        {
            Ports.Add((port, Count));
            Count += port.Entries.Count;
        }
    }

    /// <summary>Each with the place of its first field.</summary>
    public List<(Port Port, int Start)> Ports { get; } = [];

    public int Count { get; }

    /// <summary>The total of no elements.</summary>
    public static double Empty(Port port) => port.Output!.Delivery switch
    {
        Delivery.Maximum => double.NegativeInfinity,
        Delivery.Minimum => double.PositiveInfinity,
        _ => 0,
    };

    /// <summary>A total with one more term. A NaN on either side comes through.</summary>
    public static Value Join(Port port, Value total, Value term) => port.Output!.Delivery switch
    {
        Delivery.Maximum => ((total < term) | term.IsNaN()).Select(term, total),
        Delivery.Minimum => ((term < total) | term.IsNaN()).Select(term, total),
        _ => total + term,
    };

    /// <summary>Runs the body for each field of a total, and its place among those of all.</summary>
    public static void For(Kernel kernel, (Port Port, int Start) total, Action<Value, Value> body) => kernel.Tuned(
        total.Port.Layout is { IsScattered: true }, () =>
            kernel.For("k", 0, total.Port.Entries.Count, k => body(k, total.Start + k)));
}
