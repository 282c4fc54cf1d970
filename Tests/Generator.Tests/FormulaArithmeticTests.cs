namespace FixedMatrix.Generator.Tests;

/// <summary>A formula gives what the plain operators give, to the last bit, on input where any other order would show.</summary>
public class FormulaArithmeticTests
{
    private static readonly string[] Traps =
    [
        "(s - (a + b)) + ((s - a) - b)",
        "0 * ((a + b) - s) + (a + (b - s))",
        "(a + s) - a",
        "s + a + a'",
        "a * b + a - b * a + b - s + a + (b - a + s)' - b + a + s - a + b - a * b",
        "(t * a) * (t * a)",
        "t * a * b - t * (a * b)",
        "a / t * t - a * t / t",
        "a * (b + s) - (a * b + a * s)",
        "(16777216 + 1 - 16777216) * a + 0.1 * 3 * b",
        "0 * (a / u)",
        "(1 - 1) * (a / u)",
        "0 / u * a",
    ];

    [Theory]
    [InlineData("float", 3)]
    [InlineData("double", 4)]
    [InlineData("float", 9)]
    public void FormulasMatchThePlainOperators(string scalar, int size)
    {
        var random = new Random(size);
        List<string> formulas = [.. Traps, .. Enumerable.Range(0, 25).Select(_ => Expression(random, depth: 4))];
        var methods = formulas.Select((formula, number) => $$"""
            [MatrixFormula("{{formula}}")] private static partial M Fused{{number}}(in M a, in M b, in S s, {{scalar}} t, {{scalar}} u);
            private static M Plain{{number}}(in M a, in M b, in M s, {{scalar}} t, {{scalar}} u) => {{AsCSharp(formula, scalar)}};
            """);
        var checks = formulas.Select((formula, number) =>
            $"""if (!Same(Fused{number}(a, b, s, t, 0), Plain{number}(a, b, dense, t, 0))) wrong.Add("{formula}");""");
        var build = new Build($$"""
            using System;
            using System.Linq;
            [FixedMatrix({{size}}, {{size}}, typeof({{scalar}}), Operations = 0, Deterministic = true)] partial struct M { }
            [FixedMatrix({{size}}, {{size}}, typeof({{scalar}}), Operations = 0, Structure = MatrixStructure.Symmetric)]
                partial struct S { }
            static partial class Probe
            {
                {{string.Join("\n", methods)}}
                static {{scalar}}[] Entries(in M m) { var all = new {{scalar}}[{{size * size}}]; m.CopyTo(all); return all; }
                static bool Same(in M x, in M y) => Entries(x).SequenceEqual(Entries(y));
                public static string Answer
                {
                    get
                    {
                        var (random, wrong) = (new Random(1), new System.Collections.Generic.SortedSet<string>());
                        {{scalar}} Next() => ({{scalar}})((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-4, 5)));
                        {{scalar}}[] Many() => Enumerable.Range(0, {{size * size}}).Select(_ => Next()).ToArray();
                        for (var trial = 0; trial < 5; trial++)
                        {
                            var (a, b, s, t, all) = (new M(Many()), new M(Many()), new S(Many()), Next(), Many());
                            s.CopyTo(all);
                            var dense = new M(all);
                            {{string.Join("\n", checks)}}
                        }
                        return string.Join("\n", wrong);
                    }
                }
            }
            """);
        Assert.Equal("", build.Answer());
    }

    [Fact]
    public void AScalarStaysWithItsFactor() => Assert.Equal(1, (float)new Build("""
        [FixedMatrix(4, 4, Operations = 0)] partial struct M { }
        static partial class Probe
        {
            [MatrixFormula("(s * a) * (s * a) * (a * s)")] private static partial M Cube(float s, in M a);
            public static float Answer => Cube(1e-20f, M.Identity * 1e20f).M44;
        }
        """).Answer()!, 1e-6);

    private static string AsCSharp(string formula, string scalar) =>
        System.Text.RegularExpressions.Regex.Replace(formula, "[0-9.]+", "$0" + scalar[0]).Replace("'", ".Transpose()");

    // A factor of a product is never itself a product, since a longer chain may be bracketed anew.
    private static string Expression(Random random, int depth, bool isFactor = false)
    {
        string Next() => Expression(random, depth - 1);
        string Factor() => Expression(random, depth - 1, isFactor: true);
        return (depth == 0 ? -1 : random.Next(isFactor ? 5 : 9)) switch
        {
            0 => $"({Next()} + {Next()})",
            1 => $"({Next()} - {Next()} + {Next()})",
            2 => $"(t * ({Next()}))",
            3 => $"({Next()} / t)",
            4 => $"({Next()} * 0.3)",
            5 => $"(-{Next()})",
            6 => $"{Next()}'",
            7 or 8 => $"({Factor()} * {Factor()})",
            _ => random.GetItems(["a", "b", "s", "a'"], 1)[0],
        };
    }
}
