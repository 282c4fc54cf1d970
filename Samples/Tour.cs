using System.Numerics;

namespace FixedMatrix.Samples;

internal static class Tour
{
    public static void Run(TextWriter output)
    {
        var frame = new Mat3(1, 2, 2, 3, 4, 5, 6, 7, 8);
        output.WriteLine($"Frame's example, A = {frame}");
        output.WriteLine($"  det(xI - A) = {frame.CharacteristicCoefficients()}");
        output.WriteLine($"  adj A       = {frame.Adjugate()}");
        output.WriteLine($"  inverse     = {frame.Inverse():F3}\n");

        var janki = new Mat4d(1, 0, 0, 1, 2, -1, -2, 0, -1, 0, 1, 0, -2, 1, 0, -1);
        output.WriteLine($"Jánki's example, A = {janki}");
        output.WriteLine($"  inverse by projectors = {janki.Inverse() + Mat4d.Zero}\n");

        // Matrix4x4 converts implicitly. System.Numerics multiplies row vectors from the left, and so can we.
        Mat4 camera = Matrix4x4.CreateLookAt(new(3, 2, 10), Vector3.Zero, Vector3.UnitY)
            * Matrix4x4.CreatePerspectiveFieldOfView(1, 16f / 9, 0.1f, 1000);
        var point = new Mat4.Vector(1, 2, 3, 1);
        var back = point * camera * camera.Inverse();
        output.WriteLine("A camera's view-projection matrix");
        output.WriteLine($"  {point} goes to clip space at {point * camera:F3}, and comes back as {back / back.W:F3}\n");

        var singular = new Mat3(1, 2, 3, 4, 5, 6, 7, 8, 9);
        output.WriteLine($"A singular matrix, A = {singular}");
        output.WriteLine($"  TryInvert: {singular.TryInvert(out _)}, rank: {singular.Rank()}");
        output.WriteLine($"  pseudoinverse = {singular.PseudoInverse():F3}\n");

        output.WriteLine("The generated code is in Samples/obj/generated. Start with the file Mat4.*.Inverse.g.cs.");
    }
}
