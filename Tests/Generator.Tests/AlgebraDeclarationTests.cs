using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Tests;

public class AlgebraDeclarationTests
{
    private const string Plane =
        "[MatrixAlgebra(typeof(float), 2, 3, Operations = MatrixOperations.None)] static partial class A { } ";

    [Theory]
    [InlineData("FM0015", "[MatrixAlgebra(typeof(float))] static partial class B { }")]
    [InlineData("FM0015", "[MatrixAlgebra(typeof(float), 1, 2, 3, 4, 5, 6, 7)] static partial class B { }")]
    [InlineData("FM0002", "[MatrixAlgebra(typeof(float), 2, 33)] static partial class B { }")]
    [InlineData("FM0006", "[MatrixAlgebra(typeof(float), 2)] static partial class Mat2 { }")]
    [InlineData("FM0015", "[MatrixAlgebra(typeof(float), 2, Vectors = new[] { typeof(string) })] static partial class B { }")]
    [InlineData("FM0015", Plane + "[FixedMatrix(2, 4, Algebra = typeof(A))] partial struct M { }")]
    [InlineData("FM0015", Plane + "[FixedMatrix(2, 2, typeof(double), Algebra = typeof(A))] partial struct M { }")]
    [InlineData("FM0015", Plane + "[FixedMatrix(2, 2, Algebra = typeof(A))] public partial struct M { }")]
    [InlineData("FM0015", "[FixedMatrix(2, 2, Algebra = typeof(string))] partial struct M { }")]
    [InlineData("FM0016", "[FixedMatrix(2, 2, typeof(int), Operations = MatrixOperations.Decompositions)] partial struct M { }")]
    public void AMistakeIsOneDiagnostic(string id, string source) => Assert.Equal(id, Assert.Single(new Build(source).Errors).Id);

    [Theory]
    [InlineData("long")]
    [InlineData("decimal")]
    [InlineData("System.Numerics.Complex")]
    public void AnAlgebraTakesAnyScalar(string scalar) => Assert.Equal(true, new Build($$"""
        [MatrixAlgebra(typeof({{scalar}}), 1, 2, 5)] static partial class A { }
        static class Probe
        {
            static readonly A.Mat2x5 Wide = new(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
            public static bool Answer => Wide * A.Mat5.Identity * Wide.Transpose() == new A.Mat2(55, 130, 130, 330);
        }
        """).Answer());

    [Fact]
    public void ShapesThatDoNotFitDoNotCompile() => Assert.Equal(
        "CS0019",
        Assert.Single(new Build(Plane + "static class C { public static object X => A.Mat2x3.Zero * A.Mat2.Zero; }").Complaints).Id);

    [Fact]
    public void ATypeJoinsFromAnotherAssembly()
    {
        var library = new Build("/// <summary>Shared.</summary>\n" + Plane.Replace("static", "public static")).Emit();
        var user = new Build(
            """
            [FixedMatrix(3, 3, Structure = MatrixStructure.Symmetric, Algebra = typeof(A))] partial struct S { }
            static class C { public static A.Mat2 Of(in A.Mat2x3 h, in S p) => h * p.Inverse() * h.Transpose(); }
            """,
            MetadataReference.CreateFromImage(library));
        Assert.Empty(user.Complaints);
    }

    [Fact]
    public void ANameThatTheUserHasTakenKeepsItsMeaning() => Assert.Equal("mine extension 1 7", new Build("""
        using static System.Math;
        [FaddeevInverse(2, typeof(double))] partial struct M
        {
            public static string Norm => "mine";
            public readonly double Growth => Exp(M11);
            public struct Factors { public const int Count = 7; }
        }
        static class Probe
        {
            public static string Row(this M m, int row) => "extension";
            public static string Answer => $"{M.Norm} {M.Zero.Row(0)} {M.Zero.Growth} {M.Factors.Count}";
        }
        """).Answer());
}
