namespace FixedMatrix.Generator.Symbolic;

/// <summary>
/// The conditions under which a result stands. Floating point computes on regardless and asks at the end. Any other
/// scalar would throw on a division by zero, so there a failed condition returns false at once.
/// </summary>
internal sealed class Verdict(Kernel kernel)
{
    private readonly Variable holds = kernel.Variable("accepted", kernel.Constant(1, kernel.Arithmetic.Verdict));

    public Value Holds => holds.Value;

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
            kernel.Guard(!divisor.EqualTo(0));
    }

    public void RequireFinite(SymbolicMatrix matrix)
    {
        if (!kernel.Arithmetic.IsFloating)
            return;
        kernel.Note("A sum is finite only if every term is.");
        var vectors = matrix.Packed ?? (matrix.RowRule is null ? null : Row.Sum(kernel, "checksum", matrix.Columns, matrix.Sort, matrix.Rows, matrix.Row).Blocks);
        Require((vectors?.Aggregate((x, y) => x + y) ?? matrix.Total("checksum", x => x)).IsFinite());
    }
}
