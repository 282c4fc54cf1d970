using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Algorithms;

internal static class Scaling
{
    /// <summary>A power of two that brings the matrix near 1, so that squares neither overflow nor underflow. It rounds nothing.</summary>
    public static Value UnitScale(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        kernel.Note("Scale by a power of two to near 1, so that squares neither overflow nor underflow.");
        return kernel.Let("unitScale", kernel.Apply(Op.UnitScale, a.Sort, a.Total("magnitude", x => x.Abs())));
    }
}
