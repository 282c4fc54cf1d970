using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Routines;

/// <summary>Whether a result exists.</summary>
/// <param name="Succeeded">Whether it does.</param>
/// <param name="IsSure">
/// Whether that is the last word. A group of lanes has no careful path, so there a matrix may have to be redone by itself.
/// </param>
internal sealed record Outcome(Value Succeeded, Value IsSure)
{
    public static Outcome Sound { get; } = new(Value.True, Value.True);

    public static Outcome Of(Value succeeded) => new(succeeded, Value.True);

    public static Value Both(Value a, Value b, string name) => (a, b) switch
    {
        _ when a == b || b.Is(1) => a,
        _ when a.Is(1) => b,
        _ => (a.Kernel ?? b.Kernel)!.Let(name, a & b),
    };

    public Outcome And(Outcome other) => new(Both(Succeeded, other.Succeeded, "succeeded"), Both(IsSure, other.IsSure, "isSure"));

    /// <summary>This outcome where a condition holds, and another where it does not.</summary>
    public Outcome Where(Value condition, Outcome otherwise)
    {
        Value Chosen(Value a, Value b, string name) =>
            a == b ? a : condition.Kernel!.Let(name, (!condition | a) & (condition | b));
        return new(Chosen(Succeeded, otherwise.Succeeded, "succeeded"), Chosen(IsSure, otherwise.IsSure, "isSure"));
    }
}

/// <summary>A matrix, and whether it exists.</summary>
internal sealed record Attempted(SymbolicMatrix Matrix, Outcome Outcome)
{
    public static implicit operator Attempted(SymbolicMatrix matrix) => new(matrix, Outcome.Sound);
}
