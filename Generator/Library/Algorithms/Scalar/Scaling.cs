using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

internal static class Scaling
{
    /// <summary>
    /// A power of two that brings the matrix near 1, so that squares neither overflow nor underflow. It rounds nothing.
    /// </summary>
    public static Value UnitScale(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        kernel.Note("Scale by a power of two to near 1, so that squares neither overflow nor underflow.");
        return kernel.Let("unitScale", a.Total("magnitude", x => x.Abs()).UnitScale());
    }

    /// <summary>1 for floats that are held in doubles, whose fourth powers are all in range.</summary>
    public static Value UnitScaleIfNeeded(SymbolicMatrix a) => a.Kernel.Arithmetic.CanWiden ? 1 : UnitScale(a);

    /// <summary>
    /// For each column of a matrix near 1 in size, the power of two that brings its length near 1. A column that is no longer
    /// than the tolerance times the longest is noise, and gets zero.
    /// </summary>
    public static SymbolicMatrix ColumnUnits(SymbolicMatrix a, Value tolerance)
    {
        var (kernel, zero) = (a.Kernel, a.Kernel.Constant(0, a.Sort));
        kernel.Note("Give the columns one length, by powers of two. One that is only noise becomes zero.");
        var lengths = kernel.Let("length", kernel.Vector(a.Columns, a.Sort, j => a.Column(j).NormSquared("squares").Sqrt()));
        var longest = kernel.Fold("longest", zero, 0, a.Columns, (others, j) => others.Max(lengths[j]));
        var noise = kernel.Let("noise", tolerance * longest);
        return kernel.Let("unit", lengths.Map(length => (noise < length).Select(length.UnitScale(), 0)));
    }

    /// <summary>A times the ratio of two unit scales, which may be out of range though the result is not.</summary>
    public static SymbolicMatrix TimesRatio(SymbolicMatrix a, Value top, Value bottom)
    {
        if (bottom.Is(1))
            return a * top;
        var kernel = a.Kernel;
        kernel.Note("Undo both scales. Where their ratio is out of range they pull the same way, and can go in turn.");
        var ratio = kernel.Let("ratio", top / bottom);
        var isInRange = kernel.Let("isInRange", (ratio > 0) & ratio.IsFinite());
        return a * kernel.Let("first", isInRange.Select(ratio, top)) * kernel.Let("second", isInRange.Select(1, 1 / bottom));
    }
}
