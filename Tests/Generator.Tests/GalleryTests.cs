using System.Runtime.CompilerServices;

namespace FixedMatrix.Generator.Tests;

/// <summary>Snapshots of what users get. They are in the Gallery folder, and are meant to be read.</summary>
public class GalleryTests
{
    private static readonly Dictionary<string, (string Source, string[] Files)> Exhibits = new()
    {
        ["Mat2"] = ("[FaddeevInverse(2)] partial struct Mat2 { }", ["Layout", "Arithmetic", "Inverse"]),
        ["Mat4"] = ("[FaddeevInverse(4)] partial struct Mat4 { }", ["Inverse", "Vectors"]),
        ["Arm"] = ("[FixedMatrix(2, 3, typeof(double))] partial struct Arm { }", ["PseudoInverse"]),
        ["Stress"] = (
            "[FixedMatrix(2, 2, typeof(double), Structure = MatrixStructure.Symmetric)] partial struct Stress { }",
            ["Decompositions", "Batch", "Batch.Vectors"]),
        ["Wide2"] = ("[FaddeevInverse(2, typeof(System.Numerics.Vector<float>))] partial struct Wide2 { }", ["Inverse"]),
        ["Frame3"] = ("[FaddeevInverse(3, typeof(long))] partial struct Frame3 { }", ["Characteristic"]),
        ["Janki3"] = ("[ProjectorInverse(3, typeof(decimal))] partial struct Janki3 { }", ["Inverse"]),
        ["Inertia"] = ("[FixedMatrix(3, 3, typeof(double), Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.Inverse)] partial struct Inertia { }", ["Inverse"]),
        ["Kalman"] = ("""
            [FixedMatrix(4, 4, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.None)] partial struct Covariance { }
            [FixedMatrix(4, 4, Pattern = "1 0 x 0; 0 1 0 x; 0 0 1 0; 0 0 0 1", Operations = MatrixOperations.None)] partial struct Motion { }
            static partial class Kalman
            {
                [MatrixFormula("f * p * f' + q")] public static partial Covariance Predict(in Motion f, in Covariance p, in Covariance q);
            }
            """, ["Predict"]),
        ["Spring"] = ("""
            using System;
            using System.Numerics;
            static partial class Spring
            {
                [MatrixFormula(@"
                    stretch = norm(span) - rest
                    stored = stiffness / 2 * stretch^2
                    force = -gradient(stored, span)
                    energy = sum(stored)")]
                public static partial int Pull(ReadOnlySpan<Vector2> span, float rest, float stiffness, Span<Vector2> force, out float energy);
            }
            """, ["Pull", "Pull.Vectors"]),
        ["Contact"] = ("""
            using System.Numerics;
            static partial class Contact
            {
                [MatrixFormula(@"
                    depth = radius - norm(offset)
                    energy = depth > 0 ? stiffness / 2 * depth^2 : 0
                    force = -gradient(energy, offset)", Export = FormulaLanguages.Glsl | FormulaLanguages.Hlsl | FormulaLanguages.C)]
                public static partial bool Push(Vector2 offset, float radius, float stiffness, out Vector2 force);
            }
            """, ["Push.Export"]),
    };

    public static TheoryData<string> Names => [.. Exhibits.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task TheOutputIsAsShown(string name)
    {
        var (source, files) = Exhibits[name];
        return Verify(new Build(source).Driver).UseDirectory("Gallery").UseFileName(name)
            .IgnoreGeneratedResult(result => !files.Any(file => result.HintName.EndsWith($".{file}.g.cs", StringComparison.Ordinal)));
    }

    [Fact]
    public void NoLineIsTooLongToRead() => Assert.DoesNotContain(
        Directory.GetFiles(Repository.PathOf("Tests/Generator.Tests/Gallery"), "*.verified.cs").SelectMany(File.ReadLines),
        line => line.Length > 160);

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();
}
