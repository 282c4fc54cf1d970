using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Tests;

/// <summary>A formula's method lives with whatever else the user has declared. Each F must square its matrix.</summary>
public class FormulaNeighbourTests
{
    private const string Matrix =
        "using System.Runtime.CompilerServices; [FixedMatrix(4, 4, Operations = 0)] partial struct M { }\n";
    private const string Square = """[MatrixFormula("a * a")] public static partial M""";

    [Theory]
    [InlineData($"partial class C {{ [MethodImpl(MethodImplOptions.NoInlining)] {Square} F(in M a); }}")]
    [InlineData($"partial class C {{ {Square} F(in M a); public static M FKernel(in M a) => a; }}")]
    [InlineData($"partial class C {{ {Square} F(in M a); public int FKernelScalar => 0; public class FKernel2Vector128 {{ }} }}")]
    [InlineData($"partial class C {{ {Square} F(in M a); {Square} FKernel(in M a); {Square} F2(in M a); {Square} F(M a); }}")]
    [InlineData($"partial class C {{ {Square} F(in M a); {Square} F(M a); public static int FKernel => 0; }}")]
    [InlineData($"partial class C {{ {Square} F(M a); {Square} F(ref M a); }}")]
    [InlineData($"class B {{ protected static M FKernel(in M a) => a; }} partial class C : B {{ {Square} F(in M a); }}")]
    [InlineData(
        $"class FKernel {{ public const int One = 1; }} partial class C {{ {Square} F(in M a); public int One => FKernel.One; }}")]
    [InlineData($"partial class G<FKernel, Entries> {{ {Square} F(in M a); }} class C : G<int, int> {{ }}")]
    [InlineData("""partial class C { [MatrixFormula("FKernel * FKernel")] public static partial M F(in M FKernel); }""")]
    [InlineData("""
        partial class C
        {
            [MatrixFormula("a * a * a * inv(a)")] public static partial M F(in M a);
            [MatrixFormula("inv(a)")] public static partial bool F(in M a, out M x);
            [MatrixFormula("inv(a)")] public static partial bool F(M a, out M x);
            public static int FKernelAttempt => 0;
        }
        """)]
    public void ItCompilesCleanlyAndRuns(string declarations)
    {
        var probe = "static class Probe { public static bool Answer => C.F(M.Identity * 2) == M.Identity * 4; }";
        Assert.Equal(true, new Build(Matrix + declarations + probe).Answer());
    }

    [Fact]
    public void AnAlgebraHidesItsNamesakesAndMayHoldOtherStructs() => Assert.Equal(4.0, new Build("""
        [FixedMatrix(3, 3, Operations = 0)] partial struct Mat2 { }
        [MatrixAlgebra(typeof(double), 2, Operations = 0)] static partial class Probe
        {
            record struct Held(Mat2 A);
            [MatrixFormula("a * held.A")] private static partial Mat2 F(in Mat2 a, in Held held);
            public static double Answer => F(Mat2.Identity * 2, new(Mat2.Identity * 2)).M22;
        }
        """).Answer());

    [Theory]
    [InlineData(3)]
    [InlineData(9)]
    public void ParametersMayHaveAnyName(int size)
    {
        var names = "i j m x u K \u212A kUpper result succeeded sum work1 Math Entries Span @checked _".Split(' ');
        var build = new Build($$"""
            [FixedMatrix({{size}}, {{size}}, Operations = 0)] partial struct M { }
            static partial class Probe
            {
                [MatrixFormula("inv(i) * ({{string.Join(" + ", names)}})")]
                private static partial bool Try({{string.Concat(names.Select(name => $"in M {name}, "))}}out M Careful);
                public static float Answer => Try({{string.Concat(names.Select(_ => "M.Identity, "))}}out var sum) ? sum.M22 : 0;
            }
            """);
        Assert.Equal((float)names.Length, build.Answer());
    }
}
