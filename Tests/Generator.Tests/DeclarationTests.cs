using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Tests;

public class DeclarationTests
{
    private const string Plain = "Operations = MatrixOperations.None";

    [Theory]
    [InlineData("[FaddeevInverse(2)] readonly partial struct M { }")]
    [InlineData("[FixedMatrix(9, 9)] readonly partial record struct M;")]
    [InlineData("/// <summary>Public.</summary>\n[FixedMatrix(2, 3, Pattern = \"1 0 x; 0 1 x\")] public partial struct M { }")]
    [InlineData(
        "partial interface I<T> { partial class C<U> where U : class { [ProjectorInverse(4)] private partial struct M<V> { } } }")]
    [InlineData(
        "namespace @class.System { [FaddeevInverse(2)] partial struct @event { } [FaddeevInverse(2)] partial struct EVENT { } }")]
    [InlineData(
        "class Math { } class Span<T> { } class Entries { } class Vector128 { } class MethodImplAttribute { } "
        + "class Complex { } [FaddeevInverse(4)] partial struct Matrix4x4 { const int Checks = 1; }")]
    [InlineData(
        "[FixedMatrix(1, 1, typeof(double))] partial struct A { } [FixedMatrix(1, 9)] partial struct B { } "
        + "[FixedMatrix(32, 1, typeof(decimal))] partial struct C { }")]
    [InlineData(
        "[FixedMatrix(2, 2, Pattern = \"1 2; 3 4\")] partial struct A { } [FixedMatrix(2, 2, Pattern = \"x 0; x 0\")] "
        + "partial struct B { } [FixedMatrix(1, 1, Pattern = \"0\")] partial struct C { }")]
    [InlineData(
        "[FixedMatrix(2, 2, typeof(int), Pattern = \"2000000000 x; 0 2000000000\")] partial struct A { } "
        + "[FixedMatrix(2, 2, typeof(decimal), Pattern = \"0 0.5; 0 3\")] partial struct B { }")]
    [InlineData(
        "[FixedMatrix(2, 2, Structure = MatrixStructure.PositiveDefinite, Pattern = \"-1 0; 0 x\")] readonly partial struct M { }")]
    [InlineData("[FaddeevInverse(5, typeof(System.Numerics.Complex), Structure = MatrixStructure.Symmetric)] partial struct M { }")]
    [InlineData("[FixedMatrix(9, 9, typeof(decimal), Structure = MatrixStructure.PositiveDefinite)] partial struct M { }")]
    [InlineData(
        "[FaddeevInverse(5, typeof(System.Numerics.Vector<float>), Pattern = \"x x 0 0 0; x x 0 0 0; 0 0 x 0 0; 0 0 0 x x; 1 0 0 x x\")] "
        + "partial struct M { }")]
    [InlineData(
        "[FaddeevInverse(5, typeof(System.Numerics.Vector<float>), Structure = MatrixStructure.Symmetric)] "
        + "partial struct A { } [FixedMatrix(2, 3, typeof(System.Numerics.Vector<double>))] partial struct B { }")]
    [InlineData(
        "[FaddeevInverse(6, typeof(System.Numerics.BigInteger), Structure = MatrixStructure.Symmetric)] partial struct A { } "
        + "[FixedMatrix(10, 2, typeof(System.Numerics.BigInteger))] partial struct B { }")]
    [InlineData(
        "[FixedMatrix(5, 5, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.Inverse)] "
        + "partial struct Scale { public void CopyTo(System.Span<float> all) => all[0] = M11; }")]
    public void CompilesWithoutAWarningAndRuns(string source)
    {
        var matrices = ReflectedMatrix.In(new Build(source).Load());
        Assert.NotEmpty(matrices);
        Assert.All(matrices, matrix => matrix.CheckEveryMember());
    }

    [Fact]
    public void AUsersMemberReplacesTheGeneratedOneAndNothingElse() =>
        Assert.Equal("mine 7 False 9 [0.5 -0; -0 0.5] [1 1]", new Build("""
        [FaddeevInverse(2)] partial struct M
        {
            public override string ToString() => "mine";
            public float Trace() => 7;
            public static int Rank => 0;
            public readonly bool TrySolve(Vector b, out Vector x) { x = b; return false; }
            public static M operator +(M a, M b) => a * 9;
            public partial struct Vector { public static Vector Zero => new(1, 1); }
        }
        static class Probe
        {
            public static string Answer => System.FormattableString.Invariant(
                $"{M.Zero.ToString()} {M.Zero.Trace()} {M.Identity.TrySolve(default, out _)} {(M.Identity + M.Zero).M11} {(M.Identity * 2).Inverse()} {M.Identity.Solve(M.Vector.Zero)}");
        }
        """).Answer());

    [Theory]
    [InlineData("FM0001", "Bad", "[FaddeevInverse(4)] struct Bad { }")]
    [InlineData("FM0001", "Bad", "class Closed { [FaddeevInverse(3)] partial struct Bad { } }")]
    [InlineData("FM0002", "0", "[FaddeevInverse(0)] partial struct Bad { }")]
    [InlineData("FM0002", "33", "[FixedMatrix(columns: 33, rows: 2)] partial struct Bad { }")]
    [InlineData("FM0002", "int.MaxValue", "[ProjectorInverse(int.MaxValue)] partial struct Bad { }")]
    [InlineData("FM0003", "typeof(uint)", "[FaddeevInverse(3, typeof(uint))] partial struct Bad { }")]
    [InlineData("FM0003", "typeof(float?)", "[FaddeevInverse(3, typeof(float?))] partial struct Bad { }")]
    [InlineData("FM0003", "typeof(float[])", "[FaddeevInverse(3, typeof(float[]))] partial struct Bad { }")]
    [InlineData(
        "FM0004", "ProjectorInverse(4)", "[FaddeevInverse(3)] partial struct Bad { } [ProjectorInverse(4)] partial struct Bad { }")]
    [InlineData("FM0005", "Extra", "[FaddeevInverse(3)] partial struct Bad { public int Extra { get; set; } }")]
    [InlineData("FM0005", "Bad", "[FaddeevInverse(3)] partial record struct Bad();")]
    [InlineData(
        "FM0005",
        "System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Auto)",
        "[FaddeevInverse(3), System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Auto)] "
            + "partial struct Bad { }")]
    [InlineData("FM0006", "Inverse", "[FaddeevInverse(3)] partial struct Inverse { }")]
    [InlineData("FM0006", "M11", "[FaddeevInverse(3)] partial struct Bad { public float M11 => 0; }")]
    [InlineData("FM0007", "Bad", "[FaddeevInverse(3)] ref partial struct Bad { }")]
    [InlineData("FM0007", "Bad", "[FaddeevInverse(3)] file partial struct Bad { }")]
    [InlineData("FM0007", "Bad", "[MatrixExtensions(typeof(System.Numerics.Matrix4x4))] partial class Bad { }")]
    [InlineData(
        "FM0008", "MatrixStructure.Symmetric", "[FixedMatrix(2, 3, Structure = MatrixStructure.Symmetric)] partial struct Bad { }")]
    [InlineData("FM0009", "y", "[FixedMatrix(2, 2, Pattern = \"x\\t0;\\r\\n y 1\")] partial struct Bad { }")]
    [InlineData("FM0009", "x 0 0", "[FixedMatrix(2, 2, Pattern = @\"x 0\n x 0 0\")] partial struct Bad { }")]
    [InlineData(
        "FM0009", "0.5", "[FixedMatrix(2, 2, typeof(int), Pattern = \"\"\"\n  x 0\n  0.5 1\n  \"\"\")] partial struct Bad { }")]
    [InlineData("FM0009", "1e99", "[FixedMatrix(1, 2, Pattern = \"x 1e99\")] partial struct Bad { }")]
    [InlineData(
        "FM0009", "0", "[FixedMatrix(2, 2, Structure = MatrixStructure.Symmetric, Pattern = \"x 0; x x\")] partial struct Bad { }")]
    [InlineData(
        "FM0010", "b", "static partial class Bad { [MatrixFormula(\"a + b\")] public static partial Sound F(in Sound a); }")]
    [InlineData(
        "FM0010",
        "a * x'",
        "static partial class Bad { [MatrixFormula(\"a + a * x'\")] public static partial Sound F(in Sound a, in Sound.Vector x); }")]
    [InlineData(
        "FM0010",
        "inv(x * x')",
        "static partial class Bad { [MatrixFormula(\"inv(x * x')\")] public static partial Sound F(in Sound.Vector x); }")]
    [InlineData(
        "FM0010", "(", "static partial class Bad { [MatrixFormula(\"a + (a\")] public static partial Sound F(in Sound a); }")]
    [InlineData(
        "FM0010", "0", "static partial class Bad { [MatrixFormula(\"a / 0\")] public static partial Sound F(in Sound a); }")]
    [InlineData("FM0011", "F", "static class Bad { [MatrixFormula(\"a\")] public static Sound F(in Sound a) => a; }")]
    [InlineData(
        "FM0011",
        "double",
        "static partial class Bad { [MatrixFormula(\"t * a\")] public static partial Sound F(in Sound a, double t); }")]
    [InlineData("FM0012", "typeof(System.Guid)", "[MatrixExtensions(typeof(System.Guid))] static partial class Bad { }")]
    [InlineData(
        "FM0012", "Q", "[MatrixExtensions(typeof(System.Numerics.Vector4), Elements = \"X Y; Z Q\")] static partial class Bad { }")]
    public void OneErrorPointsAtTheCauseAndOtherTypesStillGenerate(string id, string spot, string source)
    {
        var build = new Build($"[FaddeevInverse(2, {Plain})] partial struct Sound {{ }}\n{source}");
        var error = Assert.Single(build.Complaints);
        Assert.Equal((id, spot), (error.Id, build.TextAt(error)));
        Assert.Contains("public float M22;", build.GeneratedText);
    }

    [Fact]
    public void AScalarsMissingOperatorsAreNamed() => Assert.Contains(
        "lacks operator *, operator /, a conversion from int",
        Assert.Single(new Build("[FaddeevInverse(2, typeof(System.TimeSpan))] partial struct M { }").Errors).GetMessage(null));

    [Theory]
    [InlineData("typeof(System.Numerics.Matrix3x2)", "is 3×2, and extensions need a square matrix")]
    [InlineData("typeof(Affine)", "is 2×3, and extensions need a square matrix")]
    [InlineData("typeof(float3x4)", "is 3×4, and extensions need a square matrix")]
    [InlineData("typeof(Affine), Elements = \"m00 m01 m02; m10 m11 m12\"", "is 2×3, and extensions need a square matrix")]
    [InlineData("typeof(Own2x2)", "is not a known matrix type")]
    public void AnEngineTypeThatIsNotSquareIsToldSo(string arguments, string cause) =>
        Assert.Contains(cause, Assert.Single(new Build($$"""
        [MatrixExtensions({{arguments}})] static partial class E { }
        struct Affine { public float m00, m01, m02, m10, m11, m12; }
        struct float3x4 { }
        struct Own2x2 { }
        """).Errors).GetMessage(null));

    [Fact]
    public void HalfTypedCodeNeverFaults()
    {
        const string Whole = $$"""
            [FixedMatrix(2, 2, typeof(double), Pattern = "x 0; x 1", {{Plain}})] partial struct M { }
            static partial class K { [MatrixFormula("a * x")] static partial M.Vector F(in M a, in M.Vector x); }
            [MatrixExtensions(typeof(System.Numerics.Vector4), Elements = "X Y; Z W", {{Plain}})] static partial class E { }
            """;
        var damaged = Enumerable.Range(0, Whole.Length).SelectMany(cut =>
            new[] { Whole[..cut], Whole.Remove(cut, Math.Min(7, Whole.Length - cut)) }).Where((_, k) => k % 3 == 0);
        Assert.All(damaged, source => Assert.DoesNotContain(new Build(source).Errors, error => error.Id is "FM0099" or "CS8785"));
    }

    [Theory]
    [InlineData("FaddeevInverse(2)")]
    [InlineData("FixedMatrix(2, 3, typeof(System.Numerics.Complex), Pattern = \"x 0 0; 0 x x\")")]
    [InlineData("FaddeevInverse(2, typeof(int))")]
    [InlineData("FaddeevInverse(2, typeof(decimal))")]
    [InlineData("FaddeevInverse(2, typeof(System.Numerics.Vector<float>))")]
    [InlineData("FaddeevInverse(2, Operations = MatrixOperations.Batch)")]
    public void TheCatalogueListsWhatIsGenerated(string attribute)
    {
        var type = new Build($"[{attribute}] partial struct M {{ }}").Output.GetTypeByMetadataName("M")!;
        var shape = ShapeReader.Read(AttributeUse.On(type)[0], type);
        var generated = type.GetMembers().Where(member => member is not IMethodSymbol { MethodKind: not MethodKind.Ordinary })
            .Select(member => member.MetadataName)
            .ToHashSet();
        var reserved = MemberNames.Fields(shape).Concat(MemberNames.NestedTypes(shape)).Concat(MemberCatalogue.NamesOf(shape));
        var yielding = MemberCatalogue.For(shape).SelectMany(entry => entry.EachName)
            .Concat(MemberNames.Factorisations(shape))
            .Append(MemberNames.WarmUp);
        Assert.Empty(reserved.Except(generated));
        Assert.Empty(generated.Except(reserved).Except(yielding));
    }
}
