using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Tests;

/// <summary>From text to graph. The inputs a and b are general, p is symmetric, d is diagonal and t is a scalar.</summary>
public class FormulaGraphTests
{
    private static readonly ShapeSpec General = new(2, 2, ScalarSpec.Double, Structure.General, new([]));

    private static readonly Operand[] Inputs =
    [
        new("a", General),
        new("b", General),
        new("p", General with { Structure = Structure.Symmetric }),
        new("d", General with { Pattern = new([null, 0, 0, null]) }),
        new("t", null),
    ];

    [Theory]
    [InlineData("a * b", "a*b", true)]
    [InlineData("a * b", "(b' * a')'", true)]
    [InlineData("a * b * p", "a * (b * p)", true)]
    [InlineData("inv(a')", "inv(a)'", true)]
    [InlineData("t * (a' - b')", "((a - b) * t)'", true)]
    [InlineData("a + b + p", "a + (b + p)", false)]
    [InlineData("a - (b + p)", "a - b - p", false)]
    [InlineData("t * a * b", "t * (a * b)", false)]
    [InlineData("a / t * t", "a * t / t", false)]
    [InlineData("a * (b + p)", "a * b + a * p", false)]
    [InlineData("a * inv(a) * b", "b", false)]
    public void OnlyWhatIsWrittenAlikeIsShared(string first, string second, bool isShared)
    {
        var operands = Parse($"({first}) - ({second})").Operands;
        Assert.Equal(isShared, operands[0] == operands[1]);
    }

    [Theory]
    [InlineData("a * p * a' + p", true)]
    [InlineData("a * d * a' / t - 2 * I", true)]
    [InlineData("(I - a * b) * p * (I - a * b)'", true)]
    [InlineData("a' * inv(a * a' + p) * a", true)]
    [InlineData("a * b + b' * a'", true)]
    [InlineData("a * b * a'", false)]
    [InlineData("a - a'", false)]
    [InlineData("a + p - a", false)]
    [InlineData("p + a + a'", false)]
    [InlineData("a * inv(a)", false)]
    public void OnlyWhatReadsTheSameTransposedIsSymmetric(string text, bool isSymmetric) =>
        Assert.Equal(isSymmetric, Parse(text).Node.IsSymmetric);

    [Theory]
    [InlineData("a @ p", "@", "write *")]
    [InlineData("a@p", "@", "write *")]
    [InlineData("a .* p[0, ..]", "p[0, ..]", "give both one shape")]
    [InlineData("a.^2", ".^", "a .* a")]
    [InlineData("a⁻¹", "⁻¹", "write inv(a)")]
    [InlineData("a^2^3", "^", "(a^2)^3")]
    [InlineData("a^0.5", "0.5", "whole")]
    [InlineData("a ** 2", "**", "a^2")]
    [InlineData("a \\ b", "\\", "inv(a) * b")]
    [InlineData("a.M11 * b", "M11", "a[i, j]")]
    [InlineData("0,5 * a", ",", "write 0.5")]
    [InlineData("[t -t; t, t]", "-", "[a, -b]")]
    [InlineData("[t t; t t]", "t", "',' between blocks")]
    [InlineData("[a, t]", "t", "2×2")]
    [InlineData("a[0:2, 0:2]", ":", "0..3")]
    [InlineData("a[2, 0] * a", "2", "from 0 to 1")]
    [InlineData("a(1, 2)", "(", "[i, j]")]
    [InlineData("exp(a)", "a", "expm")]
    [InlineData("np.eye(2)", "np", "by itself")]
    [InlineData("normalise(a)", "normalise", "'normalize'")]
    [InlineData("gain = a; return gian", "gian", "'gain'")]
    [InlineData("[u, s, v] = svd(a); return u", "[", "(u, s, v)")]
    [InlineData("a == b ? a : b", "a", "norm( )")]
    [InlineData("(t > 0) * a", "(t > 0)", "? 1 : 0")]
    [InlineData("c = a; for i in 0..3 { c[i, 0] = t } return c", "i", "where i = 2")]
    [InlineData("c = a; for i in 0..t { c += b } return c", "t", "whole number")]
    [InlineData("logdet(semidefinite(p)) * a", "logdet(semidefinite(p))", "spd( )")]
    [InlineData("a % the gain", "%", "//")]
    [InlineData("gradient(a * b, a)", "a * b", "jacobian")]
    [InlineData("gradient(trace(nearestpsd(a)), a)", "nearestpsd", "no derivative")]
    [InlineData("return sum(a)", "sum", "spans")]
    [InlineData("a + t p", "p", "write *")]
    [InlineData("a'p", "p", "write *")]
    [InlineData("a(b + p)", "(", "write *")]
    [InlineData("2a", "2a", "put *")]
    [InlineData("ap + b", "ap", "write a * p")]
    [InlineData("transpose(a)", "transpose", "' after a term")]
    [InlineData("a + b)", ")", "closes nothing")]
    [InlineData("a +\u2060 b", "\u2060", "U+2060")]
    [InlineData("a\u00AD + b", "\u00AD", "U+00AD")]
    [InlineData("a\uFE0F + b", "\uFE0F", "U+FE0F")]
    public void AnErrorNamesItsCure(string text, string spot, string cure)
    {
        var fault = Assert.Throws<TextException>(() => Parse(text));
        Assert.Equal(spot, text[fault.Spot.Start..fault.Spot.End]);
        Assert.Contains(cure, fault.Message);
    }

    [Fact]
    public void PatternsAndFormulasTakeTheSameDashesAndSpaces()
    {
        foreach (var dash in "-\u2212\u2010\u2011\u2012\u2013\u2014\uFE63\uFF0D")
        {
            foreach (var space in " \t\u00A0\u2009\u202F\u3000\u200B\uFEFF")
            {
                Assert.Equal([-1, 0.5, null, 0], PatternParser.Parse($"{space}{dash}1{space}5e{dash}1;x{space}0", General));
                var statement = FormulaParser.Parse($"{space}a{space}{dash}5e{dash}1*b").Statements[0];
                Assert.Equal("a - 5e-1 * b", Assert.IsType<Assignment>(statement).Spelling);
            }
        }
    }

    [Fact]
    public void APointAfterDigitsBelongsToTheNumber() => Assert.Equal(2, Parse("2.*a").Operands[1].Node.Constant);

    [Theory]
    [InlineData("a.'", "a'")]
    [InlineData("a.T", "a'")]
    [InlineData("a^T", "a'")]
    [InlineData("a^-1", "inv(a)")]
    [InlineData("a^2", "a * a")]
    [InlineData("-a^2", "-(a * a)")]
    [InlineData("a[.., ..]", "a")]
    [InlineData("[a]", "a")]
    [InlineData("a ⊙ b ⊘ p", "a .* b ./ p")]
    [InlineData("t ≠ 0 ∧ ¬(t ≤ 1) ? a : b", "t != 0 && !(t <= 1) ? a : b")]
    public void OtherSpellingsMeanTheSame(string first, string second) =>
        OnlyWhatIsWrittenAlikeIsShared(first, second, isShared: true);

    [Fact]
    public void TheSyntaxIsAValue()
    {
        const string Text = "(u, s, v) = svd(a); return s[0] < 1 ? -[u[0..2, ..]; v[^1, ..]]' : a^2 * b.T";
        Assert.Equal(FormulaParser.Parse(Text), FormulaParser.Parse(Text));
        Assert.NotEqual(FormulaParser.Parse(Text), FormulaParser.Parse(Text.Replace("^1", "^2")));
    }

    private static Formula FormulaOf(string text) =>
        new(FormulaParser.Parse(text), new(Inputs), new("result", General) { Direction = Direction.Out }, ScalarSpec.Double);

    private static Term Parse(string text) => FormulaTyper.Type(FormulaOf(text)).Outputs.Single().Term;
}
