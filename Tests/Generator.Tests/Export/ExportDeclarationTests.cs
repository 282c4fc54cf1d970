namespace FixedMatrix.Generator.Tests;

public class ExportDeclarationTests
{
    private const string Usings = "using System; using System.Numerics; using static FixedMatrix.FormulaLanguages;\n";

    [Theory]
    [InlineData("Glsl", "double F(double x);", "a shader has no double")]
    [InlineData("C | Hlsl", "double F(double x);", "a shader has no double")]
    [InlineData("C", "decimal F(decimal x);", "its scalar is decimal")]
    [InlineData("C", "Vector<float> F(Vector<float> x);", "use float")]
    [InlineData("Glsl", "void F(ReadOnlySpan<float> x, Span<float> y);", "it runs over spans")]
    [InlineData("C", "float F(float x, Body body); public struct Body { public float Mass; }", "'body' is a struct of yours")]
    [InlineData("C", "float F(float x); const int FC = 1;", "'FC', which its text needs, is taken")]
    [InlineData("C", "float F(float x); [MatrixFormula(\"x\", Export = C)] public static partial double F(double x);", "an overload")]
    [InlineData("(FormulaLanguages)9", "float F(float x);", "9 is no set of languages")]
    public void WhatCannotBeExportedIsOneErrorThatSaysWhy(string languages, string method, string reason)
    {
        var build = new Build(Usings + $$"""
            public static partial class Jobs { [MatrixFormula("2 * x", Export = {{languages}})] public static partial {{method}} }
            """);
        var error = Assert.Single(build.Complaints, complaint => complaint.Id != "CS1591");
        Assert.Equal(("FM0025", languages), (error.Id, build.TextAt(error)));
        Assert.Contains(reason, error.GetMessage(null));
    }

    [Fact]
    public void TheUsesOfATextDrawNoSecondError() => Assert.Equal("FM0010", Assert.Single(new Build(Usings + """
        static partial class Jobs
        {
            [MatrixFormula("2 * y", Export = Glsl)] public static partial float F(float x);
            public const string Shader = "#version 450\n" + FGlsl;
        }
        """).Complaints).Id);

    [Fact]
    public void NoTextOfTheUsersGetsThroughUnparsed()
    {
        var text = (string)new Build(Usings + """
            static partial class Probe
            {
                [MatrixFormula("λ = 2 · x // */ #error \" \\\n return λ", Export = C)]
                private static partial float F(float x);
                public static string Answer => FC;
            }
            """).Answer()!;
        Assert.Contains("// lambda = 2 * x\n", text);
        Assert.DoesNotContain("#error", text);
        Assert.All(text, sign => Assert.True(sign is '\n' or (>= ' ' and <= '~')));
    }

    [Fact]
    public void AResultComesLastAndAnEnginesTypeIsTheLanguagesOwn() => Conditions.AssertAll(
        [
            """Jobs.FGlsl.Contains("bool Jobs_F(highp mat4 m, highp vec4 q, highp float affine[12], out highp vec4 result)")""",
            """Jobs.FHlsl.Contains("bool Jobs_F(float4x4 m, float4 q, float affine[12], out float4 result)")""",
            """Jobs.FC.Contains("bool Jobs_F(const float m[16], const float q[4], const float affine[12], float result[4])")""",
        ],
        Usings + """
            [FixedMatrix(4, 4, Operations = 0, Pattern = "x x x x; x x x x; x x x x; 0 0 0 1")] partial struct Affine;
            static partial class Jobs
            {
                [MatrixFormula("affine * m * q", Export = C | Glsl | Hlsl)]
                public static partial Vector4 F(in Matrix4x4 m, Quaternion q, in Affine affine);
            }
            """);
}
