using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>The Frobenius norm, with no overflow or underflow on the way.</summary>
/// <param name="Scale">A power of two, which is 1 unless the squares of the entries are out of range.</param>
/// <param name="Scaled">The norm of the matrix times that.</param>
/// <param name="Norm">That of the matrix itself.</param>
internal sealed record Length(Value Scale, Value Scaled, Value Norm)
{
    public static Length Of(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        var squares = a.NormSquared("squares");
        var root = squares.Sqrt();
        if (a.Sort.Kind == SortKind.Wide)
            return new Length(1, root, root);

        root = kernel.Let("root", root);
        var scale = kernel.Variable("scale", kernel.Constant(1, a.Sort));
        var (scaled, norm) = (kernel.Variable("scaledNorm", root), kernel.Variable("norm", root));
        var isInRange = kernel.Let("isInRange", (squares > NumberRange.Tiny(a)) & squares.IsFinite());
        kernel.Unless(isInRange, () =>
        {
            scale.Value = kernel.Let("neededScale", isInRange.Select(1, Scaling.UnitScale(a)));
            scaled.Value = kernel.Let("scaledRoot", isInRange.Select(root, (a * scale.Value).NormSquared("scaledSquares").Sqrt()));
            norm.Value = scaled.Value / scale.Value;
        });
        return new Length(scale.Value, scaled.Value, norm.Value);
    }

    /// <summary>The matrix over its norm. Zero stays zero.</summary>
    public SymbolicMatrix Normalize(SymbolicMatrix a)
    {
        var divisor = a.Kernel.Let("length", Scaled.EqualTo(0).Select(1, Scaled));
        return a.Map(entry => entry * Scale / divisor);
    }
}
