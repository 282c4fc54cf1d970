using FixedMatrix.CodeFixes;

namespace FixedMatrix.Generator.Tests;

public class TrapFixTests
{
    private const string Matrix =
        "[FixedMatrix(2, 2, Operations = MatrixOperations.Inverse | Characteristic)] public partial struct M { }";

    [Theory]
    [InlineData("_ = {|FM0018:a.Inverse() * v|} + v;", "_ = a.Solve(v) + v;")]
    [InlineData("_ = {|FM0018:((a + a).Inverse()) * (v - v)|};", "_ = (a + a).Solve(v - v);")]
    [InlineData("_ = {|FM0018:a.Inverse() * /* load */ v|};", "_ = a.Solve(/* load */ v);")]
    public Task AProductBecomesASolve(string before, string after) => Fixes<SolveFix>(before, after).RunAsync();

    [Fact]
    public Task SoDoesOneInsideAnother()
    {
        var test = Fixes<SolveFix>("_ = {|FM0018:a.Inverse() * ({|FM0018:a.Inverse() * v|})|};", "_ = a.Solve(a.Solve(v));");
        test.NumberOfFixAllIterations = 1;
        return test.RunAsync();
    }

    [Theory]
    [InlineData("{|FM0019:a.TryInvert(out var x)|};", "var x = a.Inverse();")]
    [InlineData("{|FM0019:a.TrySolve(v, out v)|}; // kept", "v = a.Solve(v); // kept")]
    [InlineData(
        "{|FM0019:a.TryFactor(out var f)|};",
        "if (!a.TryFactor(out var f)) throw new ArithmeticException(\"TryFactor failed.\");")]
    public Task AnIgnoredFailureThrows(string before, string after) => Fixes<ThrowOnFailureFix>(before, after).RunAsync();

    [Theory]
    [InlineData("var x = {|FM0020:MathF.Log(MathF.Abs(a.Determinant()))|};", "var x = a.LogDeterminant(out _);")]
    [InlineData("var x = {|FM0020:Math.Log(a.Determinant())|};", "var x = (double)a.LogDeterminant(out _);")]
    [InlineData("var x = {|FM0020:Math.Log10(a.Determinant())|};", "var x = {|FM0020:Math.Log10(a.Determinant())|};")]
    public Task ALogarithmIsTakenInside(string before, string after) => Fixes<LogDeterminantFix>(before, after).RunAsync();

    [Fact]
    public Task AnExtensionInItsStaticFormKeepsItsMatrix() => new FixTest<LogDeterminantFix>(
        "class Uses { float F() => {|FM0020:float.Log(Engine.Determinant(default))|}; }",
        "class Uses { float F() => Engine.LogDeterminant(default, out _); }",
        "[MatrixExtensions(typeof(System.Numerics.Matrix4x4), Operations = Characteristic)] static partial class Engine { }").RunAsync();

    [Fact]
    public Task AGuardLeavesAnElseWhereItWas() => Fixes<ThrowOnFailureFix>(
        """
        if (v.X > 0)
                    while (v.Y > 0)
                        {|FM0019:a.TrySolve(v, out v)|};
                else
                    v = default;
        """,
        """
        if (v.X > 0)
                    while (v.Y > 0)
                    {
                        if (!a.TrySolve(v, out v)) throw new ArithmeticException("TrySolve failed.");
                    }
                else
                    v = default;
        """).RunAsync();

    [Fact]
    public Task TheUsersOwnInverseIsNotMadeToCallItself()
    {
        static string With(string statement) => $"using System;\npartial struct M {{ M Inverse() {{ {statement} return x; }} }}";
        return new FixTest<ThrowOnFailureFix>(
            With("{|FM0019:TryInvert(out var x)|};"),
            With("""if (!TryInvert(out var x)) throw new ArithmeticException("TryInvert failed.");"""),
            Matrix).RunAsync();
    }

    [Fact]
    public Task TheConverterGoesOnTheDeclaration() => new FixTest<JsonConverterFix>(
        Context("{|FM0021:JsonSerializable(typeof(M))|}", "[FixedMatrix(1, 1, Operations = None)]\npartial struct M { }"),
        Context(
            "JsonSerializable(typeof(M))",
            "[FixedMatrix(1, 1, Operations = None), JsonConverter(typeof(MatrixJsonConverter))]\npartial struct M { }")).RunAsync();

    [Theory]
    [InlineData("\n{\n}")]
    [InlineData(";")]
    public Task ANestedTypeIsDeclaredForIt(string body) => new FixTest<JsonConverterFix>(
        Context("{|FM0021:JsonSerializable(typeof(M.Vector))|}", $"[FixedMatrix(1, 1, Operations = None)]\npartial struct M{body}"),
        Context("JsonSerializable(typeof(M.Vector))", """
            [FixedMatrix(1, 1, Operations = None)]
            partial struct M
            {
                [JsonConverter(typeof(MatrixJsonConverter))]
                public partial struct Vector
                {
                }
            }
            """)).RunAsync();

    private static FixTest<TFix> Fixes<TFix>(string before, string after)
        where TFix : Fix, new()
    {
        static string InMethod(string statement) => $$"""
            using System;

            class Uses
            {
                void Run(M a, M.Vector v)
                {
                    {{statement}}
                }
            }
            """;
        return new(InMethod(before), InMethod(after), Matrix);
    }

    private static string Context(string attribute, string declaration) => $"""
        using System.Text.Json.Serialization;

        [{attribute}]
        abstract class Context() : JsonSerializerContext(null);

        {declaration}

        """;
}
