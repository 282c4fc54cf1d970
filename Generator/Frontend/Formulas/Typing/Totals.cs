using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The functions that take a term over all elements of the spans.</summary>
internal static class Totals
{
    /// <summary>The rest of a message, after the name of what is assigned.</summary>
    public const string Lacking =
        "is one value for all elements: assign it sum( ), maximum( ) or minimum( ) of them, or make it a Span";

    /// <inheritdoc cref="Lacking"/>
    public const string Misplaced = "cannot receive a total over the elements: assign that to an out parameter";

    public static IReadOnlyDictionary<string, Delivery> Functions { get; } = new Dictionary<string, Delivery>
    {
        ["sum"] = Delivery.Sum,
        ["maximum"] = Delivery.Maximum,
        ["minimum"] = Delivery.Minimum,
    };

    /// <summary>The error for one that is not the whole right side of a statement over spans.</summary>
    public static TextException Fault(Word function, bool hasSpans)
    {
        var name = function.Text;
        var instead = name == "sum"
            ? "to add entries, write dot( ) or trace( )"
            : $"to compare two values, write {name.Substring(0, 3)}(a, b)";
        return function.Fault(hasSpans
            ? $"{name}( ) takes one term over the elements of spans, and is the whole right side of an out parameter: "
                + $"write total = {name}(…), or {instead}"
            : $"{name}( ) goes over the elements of spans, and there are none: {instead}");
    }
}
