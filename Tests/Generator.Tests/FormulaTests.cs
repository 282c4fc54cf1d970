using FixedMatrix.Promises;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Generator.Tests;

public class FormulaTests
{
    private const string Types = """
        [FixedMatrix(3, 3, typeof(double), Operations = 0)] partial struct M { }
        [FixedMatrix(3, 3, typeof(double), Operations = 0, Structure = MatrixStructure.Symmetric)] partial struct S { }
        [FixedMatrix(3, 3, typeof(double), Operations = 0, Structure = MatrixStructure.PositiveDefinite)] partial struct P { }
        [FixedMatrix(3, 3, typeof(double), Operations = 0, Pattern = "x 0 0; 0 x 0; 0 0 x")] partial struct D { }
        """;

    [Theory]
    [InlineData("double", 1e-10, new[] { 1, 2, 3, 5 })]
    [InlineData("float", 1e-3, new[] { 3, 4, 6 })]
    [InlineData("double", 1e-10, new[] { 2, 9, 10 })]
    [InlineData("decimal", 1e-14, new[] { 1, 3, 5 })]
    public void RandomFormulasAgreeWithTheExactOracle(string scalar, double tolerance, int[] sizes)
    {
        var random = new Random(sizes.Sum());
        var cases = Enumerable.Range(0, 12).Select(k => new RandomFormula(random, sizes, scalar, $"Case{k}").Create()).ToList();
        var assembly = new Build(string.Concat(cases.Select(item => item.Source))).Load();
        Assert.All(cases, (item, k) =>
        {
            var expected = item.Value.Rounded();
            var found = Grid.Of(expected.Columns, (double[])assembly.GetType($"Case{k}")!.GetMethod("Run")!.Invoke(null, null)!);
            Assert.True(
                (found - expected).Norm <= tolerance * (1 + expected.Norm), $"{item.Formula} gives {found}, not {expected}");
        });
    }

    [Theory]
    [InlineData("M.Vector", "a * b * x", "18 multiplications, 12 additions.")]
    [InlineData("M", "a * b + (b' * a')'", "27 multiplications, 27 additions.")]
    [InlineData("S", "a * s * a'", "45 multiplications, 30 additions.")]
    [InlineData("M", "a * s * a' + s", "45 multiplications, 36 additions.")]
    [InlineData("M", "a * b * a + a * b", "54 multiplications, 45 additions.")]
    [InlineData("M", "a + s - a", "18 additions.")]
    [InlineData("M", "d * a", "9 multiplications.")]
    [InlineData("double", "x' * d * x", "6 multiplications, 2 additions.")]
    [InlineData("M.Vector", "inv(d) * x", "6 multiplications, 4 additions, 3 divisions.")]
    [InlineData("M.Vector", "-inv(d) * x", "6 multiplications, 4 additions, 3 divisions.")]
    public void TheDocumentedCountShowsTheSavings(string result, string formula, string count) =>
        Assert.Contains($"Computes {formula}.", Method(result, formula).GeneratedText.Split("<summary>")
            .Single(part => part.Contains($"<remarks>Costs {count}") && part.Contains(" Run(")));

    [Fact]
    public void AMismatchNamesBothShapes() =>
        Assert.Matches("3×1.*3×3", Assert.Single(Method("M", "x * a").Complaints).GetMessage(null));

    [Fact]
    public void AResultMustHaveItsPattern() =>
        Assert.Contains("0 in row 1, column 2", Assert.Single(Method("D", "d * a").Complaints).GetMessage(null));

    [Fact]
    public void TheLimitsAreExact()
    {
        static string Nested(int depth) => $"{new string('(', depth)}a{new string(')', depth)}";
        var longest = string.Join("+", Enumerable.Repeat("a", 1000)).PadRight(20_000);
        string[] accepted =
        [
            Nested(64),
            longest,
            new string('-', 1000) + "a" + new string('\'', 999),
            string.Join("*", Enumerable.Repeat("d", 1000)),
            "a" + string.Concat(Enumerable.Repeat("/t*t", 499)),
            "a" + string.Concat(Enumerable.Repeat("*t*b", 499)),
        ];
        Assert.All(accepted, formula => Assert.NotEmpty(Method("M", formula).Emit()));
        Assert.All([Nested(65), longest + " "], formula =>
            Assert.Equal("FM0010", Assert.Single(Method("M", formula).Complaints).Id));
    }

    [Fact]
    public void AFailedInverseGivesFalseAndNaNOrThrows() =>
        Assert.Equal("False NaN True -1 False thrown 1E+200", new Build(Types + """
        static partial class Probe
        {
            [MatrixFormula("inv(s) * x")] private static partial bool Solve(in S s, in M.Vector x, out M.Vector y);
            [MatrixFormula("inv(p) * x")] private static partial bool Solve(in P p, in M.Vector x, out M.Vector y);
            [MatrixFormula("inv(p) * x")] private static partial M.Vector Solve(in P p, in M.Vector x);
            [MatrixFormula("x' * inv(@in) * x")] private static partial double Form(M @in, M.Vector x);
            public static string Answer
            {
                get
                {
                    var (x, thrown) = (new M.Vector(1, 0, 0), "");
                    try { Form(M.Zero, x); } catch (SingularMatrixException) { thrown = "thrown"; }
                    return System.FormattableString.Invariant(
                        $"{Solve(S.Zero, x, out var y)} {y.Z} {Solve(-S.Identity, x, out y)} {y.X} {Solve(-P.Identity, x, out y)} {thrown} {Form(new M(1e-200, 0, 0, 1, 1e200, 0, 0, 0, 1), x):G3}");
                }
            }
        }
        """).Answer());

    [Fact]
    public void TypesMayComeFromAnotherAssembly()
    {
        var library = new Build(
            "/// <summary>Scales.</summary>\n[FixedMatrix(2, 2, Pattern = \"x 0; 0 1\", Operations = 0)] "
                + "public readonly partial struct Scale { }").Emit();
        var user = new Build(
            "static partial class F { [MatrixFormula(\"s * s * x\")] "
                + "public static partial Scale.Vector Twice(in Scale s, in Scale.Vector x); }",
            MetadataReference.CreateFromImage(library));
        Assert.NotEmpty(user.Emit());
        Assert.Contains("Costs 2 multiplications.", user.GeneratedText);
    }

    [Theory]
    [InlineData("@\"", "\"", "")]
    [InlineData("\"\"\"\n    ", "\n    \"\"\"", "    ")]
    public void AnErrorPointsIntoALiteralOfSeveralLines(string opening, string closing, string indent)
    {
        var literal = $"{opening}c = a * a // squared\n{indent}return c * wrong{closing}";
        var build =
            new Build(Types + $"static partial class F {{ [MatrixFormula({literal})] private static partial M Run(M a); }}");
        Assert.Equal("wrong", build.TextAt(Assert.Single(build.Complaints)));
    }

    [Fact]
    public void AHugePowerIsCheap() =>
        Assert.InRange(Method("M", "a^1000000000").GeneratedText.Count(character => character == '\n'), 100, 8000);

    [Fact]
    public void NestedDerivativesThatWouldExplodeAreRefused()
    {
        var nested = Enumerable.Range(0, 40).Aggregate("exp(sin(t) * cos(t * t)) / t", (inner, _) => $"gradient({inner}, t)");
        Assert.Contains("too large", Assert.Single(Method("double", nested).Complaints).GetMessage(null));
    }

    [Fact]
    public void CodeShowsEachStatementAndNoCommentOfTheUsers()
    {
        var text = Method("M", "gain = a * b // */ class Injected {\n return gain * gain").GeneratedText;
        Assert.Contains("// gain = a * b\n", text);
        Assert.Contains("double gain11 = ", text);
        Assert.DoesNotContain("Injected", text);
    }

    private static Build Method(string result, string formula) => new(
        Types + $"static partial class F {{ [MatrixFormula({SymbolDisplay.FormatLiteral(formula, true)})] "
            + $"public static partial {result} Run(in M a, in M b, in S s, in D d, in M.Vector x, double t); }}");
}
