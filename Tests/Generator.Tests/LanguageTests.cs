using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Generator.Tests;

public class LanguageTests
{
    private const string Types = """
        using FixedMatrix;
        [FaddeevInverse(2)] partial struct First { }
        [FixedMatrix(2, 3)] partial struct Second { }
        [ProjectorInverse(2)] partial struct Third { }
        [MatrixExtensions(typeof(System.Numerics.Matrix4x4), Operations = MatrixOperations.None)] static partial class E { }
        interface IUser { First.Vector Use(Second.Input x, E.Vector v); }

        """;

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3, "7.3")]
    [InlineData(LanguageVersion.CSharp8, "8.0")]
    public void AnOldLanguageGetsOneError(LanguageVersion version, string shown)
    {
        var build = new Build(Types, version);
        var error = Assert.Single(build.Complaints);
        Assert.Equal(("FM0013", "First"), (error.Id, build.TextAt(error)));
        Assert.EndsWith($"uses C# {shown}: put <LangVersion>9</LangVersion> in the project file", error.GetMessage(null));
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3)]
    [InlineData(LanguageVersion.CSharp8)]
    public void AFormulaAddsOnlyTheCompilersObjectionToItsOwnSyntax(LanguageVersion version)
    {
        const string Formula =
            "static partial class F { [MatrixFormula(\"a * x\")] public static partial First.Vector G(First a, First.Vector x); }";
        var build = new Build(Types + Formula, version);
        Assert.Equal("FM0013", Assert.Single(build.Errors).Id);
        Assert.All(build.Complaints.Except(build.Errors), error =>
            Assert.Contains("extended partial methods", error.GetMessage(null)));
    }

    [Theory]
    [InlineData("System.Int128")]
    [InlineData("Fixed")]
    public void AScalarWithCheckedOperatorsNeedsCSharp11(string scalar)
    {
        var library = MetadataReference.CreateFromImage(new Build("""
            #pragma warning disable CS1591
            public record struct Fixed
            {
                public static Fixed operator +(Fixed a, Fixed b) => a;
                public static Fixed operator checked +(Fixed a, Fixed b) => a;
                public static Fixed operator -(Fixed a, Fixed b) => a;
                public static Fixed operator *(Fixed a, Fixed b) => a;
                public static Fixed operator /(Fixed a, Fixed b) => a;
                public static Fixed operator -(Fixed a) => a;
                public static implicit operator Fixed(int a) => default;
            }
            """).Emit());
        var source = $$"""
            [FixedMatrix(2, 2, typeof({{scalar}}))] partial struct A { }
            [FaddeevInverse(3, typeof({{scalar}}))] partial struct B { }
            [FaddeevInverse(2)] partial struct Sound { float Use() => Determinant(); }
            static partial class F { [MatrixFormula("a * x")] public static partial A.Vector G(in A a, in A.Vector x); }
            """;
        var error = Assert.Single(new Build(source, LanguageVersion.CSharp10, library).Complaints);
        Assert.Contains($"{scalar}, which has checked operators, needs C# 11", error.GetMessage(null));
        Assert.Empty(new Build(source, LanguageVersion.CSharp11, library).Complaints);
    }
}
