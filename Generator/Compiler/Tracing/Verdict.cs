namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// The conditions under which a result stands. Floating point computes on regardless and asks at the end. Any other
/// scalar would throw on a division by zero, so there a failed condition returns false at once.
/// </summary>
internal sealed class Verdict(Kernel kernel)
{
    private readonly Variable holds = kernel.Variable("accepted", Value.True);

    public Value Holds => holds.Value;

    /// <summary>The test of a divisor, for a scalar that is not floating point.</summary>
    public Func<Value, Value> IsDivisor { get; init; } = divisor => !divisor.EqualTo(0);

    public void Require(Value condition)
    {
        if (kernel.Arithmetic.IsFloating)
            holds.Value &= condition;
        else
            kernel.Guard(condition);
    }

    /// <summary>A divisor must not be zero. Floating point shows that in the result.</summary>
    public void RequireDivisor(Value divisor)
    {
        if (!kernel.Arithmetic.IsFloating)
            kernel.Guard(IsDivisor(divisor));
    }

    public void RequireFinite(SymbolicMatrix matrix)
    {
        if (kernel.Arithmetic.IsFloating)
            Require(matrix.IsFinite());
    }
}
