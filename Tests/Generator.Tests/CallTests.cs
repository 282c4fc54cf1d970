using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Emit;

namespace FixedMatrix.Generator.Tests;

/// <summary>Formulas that call others, and loop.</summary>
public class CallTests
{
    [Fact]
    public void ACallIsTheCalleeWrittenInPlace() => Conditions.AssertAll(
        [
            "Slope(2) == 12 && Exactly(0.1m) == 0.001m",
            "Kept(3) == 3 + 6 + 9",
            "Overloaded(2, new(3, 4)) == 8 + 5",
            "Shadowed(5) == 5 + System.Math.PI",
            "Horner(2) == 1 + 2 * 2 + 3 * 4 + 4 * 8",
            "!TryTwice(0, out var y) && double.IsNaN(y) && TryTwice(4, out y) && y == 0.5",
        ],
        """
        static partial class Probe
        {
            const int Degree = 3;
            const double Rate = 100;
            [MatrixFormula("x^3")] private static partial float Cube(float x);
            [MatrixFormula("norm(x)")] private static partial float Cube(System.Numerics.Vector2 x);
            [MatrixFormula("gradient(Cube(x), x)")] private static partial double Slope(double x);
            [MatrixFormula("Probe.Cube(x)")] private static partial decimal Exactly(decimal x);
            [MatrixFormula("Cube(x) + Cube(v)")] private static partial float Overloaded(float x, System.Numerics.Vector2 v);
            [MatrixFormula("y = x * x; x *= 2")] private static partial void Change(ref double x, out double y);
            [MatrixFormula("(a, b) = Change(x); return x + a + b")] private static partial double Kept(double x);
            [MatrixFormula("Rate + System.Math.PI")] private static partial double Shadowed(double Rate);
            [MatrixFormula("y = 0; for i in 0..Degree + 1 { y = y * x + (Degree + 1 - i) } return y")]
            private static partial double Horner(double x);
            [MatrixFormula("inv(x)")] private static partial bool TryInvert(double x, out double y);
            [MatrixFormula("2 * TryInvert(x)")] private static partial bool TryTwice(double x, out double y);
        }
        """);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ACalleeInAnotherAssemblyMayUseWhatIsPrivate(bool isReferenceAssembly)
    {
        var library = new Build("""
            public static partial class Library
            {
                const double Gain = 3;
                [MatrixFormula("Gain * x * x")] private static partial double Hidden(double x);
                [MatrixFormula("Hidden(x) + Gain")] public static partial double Shown(double x);
            }
            """);
        using var image = new MemoryStream();
        var options = new EmitOptions(metadataOnly: isReferenceAssembly, includePrivateMembers: !isReferenceAssembly);
        Assert.True(library.Output.Emit(image, options: options).Success);
        var user = new Build(
            """
            static partial class Probe
            {
                const double Gain = 1000;
                [MatrixFormula("y = Library.Shown(x); return y + gradient(y, x)")] private static partial double F(double x);
                public static double Answer => F(2);
            }
            """,
            MetadataReference.CreateFromImage(image.ToArray()));
        Assert.Equal(15.0 + 12, user.Answer());
    }

    [Fact]
    public void AFailureNamesTheMethodAndTheTerm()
    {
        var message = new Build("""
            static partial class Probe
            {
                [MatrixFormula("inv(x)")] private static partial double Flip(double x);
                [MatrixFormula("y = inv(x); for i in 0..3 { y += Flip(x - i) } return y")]
                private static partial double Sum(double x);
                public static string Answer
                {
                    get { try { return $"{Sum(2)}"; } catch (SingularMatrixException failure) { return failure.Message; } }
                }
            }
            """).Answer();
        Assert.Matches(@"^Probe\.Sum failed at inv\(x\) in .*Flip, where i = 2\.", (string)message!);
    }

    [Theory]
    [InlineData("F(x) + 1", "x", "F(x)", "itself")]
    [InlineData("G(x)", "x * wrong", "wrong", "'wrong'")]
    [InlineData("G(x, x)", "x", "G(x, x)", "takes 1")]
    [InlineData("G([x; x])", "x", "[x; x]", "2×1")]
    [InlineData("Plain(x)", "x", "Plain", "[MatrixFormula]")]
    [InlineData("variable * x", "x", "variable", "const")]
    [InlineData("Fine * x", "x", "Fine", "more digits")]
    [InlineData("for i in 0..2000000000 { for j in 0..2000000000 { } } return x", "x", "for i in 0..2000000000", "100,000")]
    [InlineData("for i in 0..3 { x += 1", "x", "{", "}")]
    public void AMistakeIsOneErrorInTheRightString(string caller, string callee, string spot, string cause)
    {
        var build = new Build($$"""
            static partial class Jobs
            {
                const decimal Fine = 1.00000000000000000001m;
                static float variable = 2;
                static float Plain(float x) => x * variable;
                [MatrixFormula("{{caller}}")] private static partial float F(float x);
                [MatrixFormula("{{callee}}")] private static partial float G(float x);
            }
            """);
        var error = Assert.Single(build.Complaints);
        Assert.Equal(spot, build.TextAt(error));
        Assert.Contains(cause, error.GetMessage(null));
    }

    [Fact]
    public void EachFormulaOnACycleHasAnErrorAndTheirCallersHaveNone()
    {
        var build = new Build("""
            static partial class Jobs
            {
                [MatrixFormula("B(x)")] private static partial float A(float x);
                [MatrixFormula("A(x + 1)")] private static partial float B(float x);
                [MatrixFormula("A(x + 2)")] private static partial float Caller(float x);
            }
            """);
        Assert.Equal(["A(x + 1)", "B(x)"], build.Complaints.Select(build.TextAt).Order());
    }

    [Fact]
    public void CallsThatWouldExplodeAreRefused()
    {
        var levels = Enumerable.Range(1, 3).Select(k =>
            $"[MatrixFormula(\"y = x; for i in 0..100 {{ y = F{k - 1}(y + i) }} return y\")] "
            + $"private static partial float F{k}(float x);");
        var errors = new Build($$"""
            static partial class Jobs
            {
                [MatrixFormula("x * x")] private static partial float F0(float x);
                {{string.Concat(levels)}}
            }
            """).Errors;
        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.Contains("too large", error.GetMessage(null)));
    }
}
