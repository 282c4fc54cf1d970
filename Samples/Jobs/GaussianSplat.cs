using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>A Gaussian splat's ellipse on the screen, written once for the CPU, for shaders and for C.</summary>
internal static partial class GaussianSplat
{
    private const FormulaLanguages Everywhere = FormulaLanguages.Glsl | FormulaLanguages.Hlsl | FormulaLanguages.C;

    /// <summary>Returns how far the conic is from undoing a covariance that was projected by hand.</summary>
    public static double Run(TextWriter output)
    {
        var (centre, size, focal) = (new Vector3(0.4f, -0.3f, 5), new Vector3(0.3f, 0.05f, 0.1f), 800f);
        var turn = Quaternion.CreateFromYawPitchRoll(0.3f, -0.2f, 0.9f);
        if (!TryProject(centre, turn, size, focal, out var pixel, out var conic))
            return double.PositiveInfinity;

        output.WriteLine($"Pixel {pixel}, conic {conic:G3}");
        output.WriteLine($"The same function in GLSL has {TryProjectGlsl.Count(sign => sign == '\n')} lines.");
        output.WriteLine("The build wrote it to Samples/obj/exported, with HLSL and C beside it.");

        var covariance = Conic.Dense.Zero;
        foreach (var axis in new[] { size * Vector3.UnitX, size * Vector3.UnitY, size * Vector3.UnitZ })
        {
            var turned = Vector3.Transform(axis, turn);
            var seen = focal / centre.Z * (turned - (turned.Z / centre.Z * centre));
            covariance += Conic.Dense.Outer(new(seen.X, seen.Y), new(seen.X, seen.Y));
        }

        return (((Conic.Dense)conic * covariance) - Conic.Dense.Identity).Norm();
    }

    /// <summary>The centre is in the camera's frame. A splat that is seen edge-on has no conic.</summary>
    [MatrixFormula("""
        pixel = focal * centre[0..2] / centre.Z
        axes = jacobian(pixel, centre) * rotation(turn) * diag(size)
        conic = inv(spd(axes * axes'))
        """, Export = Everywhere)]
    private static partial bool TryProject(
        Vector3 centre, Quaternion turn, Vector3 size, float focal, out Vector2 pixel, out Conic conic);

    [FixedMatrix(2, 2, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.None)]
    private partial struct Conic;
}
