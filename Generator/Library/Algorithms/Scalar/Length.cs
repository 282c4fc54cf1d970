using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>The Frobenius norm, with no overflow or underflow on the way.</summary>
/// <param name="Scale">A power of two, which is 1 unless the squares of the entries are out of range.</param>
/// <param name="Scaled">The norm of the matrix times that.</param>
internal sealed record Length(Value Scale, Value Scaled)
{
    public Value Norm => Scaled / Scale;

    public static Length Of(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        var squares = kernel.Variable("safeSquares", a.NormSquared("squares"));
        if (a.Sort.Kind == SortKind.Wide)
            return new Length(1, squares.Value.Sqrt());

        var scale = kernel.Variable("scale", kernel.Constant(1, a.Sort));
        var isInRange = kernel.Let("isInRange", (squares.Value > NumberRange.Tiny(a)) & squares.Value.IsFinite());
        kernel.Unless(isInRange, () =>
        {
            scale.Value = kernel.Let("neededScale", isInRange.Select(1, Scaling.UnitScale(a)));
            squares.Value = isInRange.Select(squares.Value, (a * scale.Value).NormSquared("scaledSquares"));
        });
        return new Length(scale.Value, squares.Value.Sqrt());
    }

    /// <summary>The matrix over its norm. Zero stays zero.</summary>
    public SymbolicMatrix Normalize(SymbolicMatrix a)
    {
        var divisor = a.Kernel.Let("length", Scaled.EqualTo(0).Select(1, Scaled));
        return a.Map(entry => entry * Scale / divisor);
    }
}
