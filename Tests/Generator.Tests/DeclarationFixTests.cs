using FixedMatrix.CodeFixes;

namespace FixedMatrix.Generator.Tests;

public class DeclarationFixTests
{
    private const string Matrix = "[FixedMatrix(2, 2, Operations = None)] public partial struct M { }";
    private const string Algebra = "[MatrixAlgebra(typeof(double), 2, 3, Operations = None)] public static partial class Nav { }";

    [Fact]
    public Task PartialGoesOnTheTypeAndThoseAroundIt() => new FixTest<AddPartialFix>(
        """
        class Physics
        {
            /// <summary>Kept.</summary>
            [FixedMatrix(1, 1, Operations = None)]
            public readonly struct {|FM0001:M|} { }
        }
        """,
        """
        partial class Physics
        {
            /// <summary>Kept.</summary>
            [FixedMatrix(1, 1, Operations = None)]
            public readonly partial struct M { }
        }
        """).RunAsync();

    [Theory]
    [InlineData("static M {|FM0011:F|}(M a) => throw null;", "private static partial M F(M a);")]
    [InlineData("public void {|FM0011:F|}(M a, ref M b) { }", "public partial void F(M a, ref M b);", "b = a")]
    [InlineData("static M {|FM0011:F|}(M a) => a;", "static M {|FM0011:F|}(M a) => a;")]
    public Task PartialGoesOnAFormulaUnlessItHasARealBody(string before, string after, string text = "a") =>
        new FixTest<AddPartialFix>(Formula(text, before), Formula(text, after), Matrix).RunAsync();

    [Theory]
    [InlineData("2 * {|FM0010:gian|}", "2 * gain")]
    [InlineData("{|FM0010:inb|}(gain)", "inv(gain)")]
    [InlineData(@"gain\u0027 *\n{|FM0010:Gain|}", @"gain\u0027 *\ngain")]
    [InlineData("{|FM0010:other|}", "{|FM0010:other|}")]
    public Task TheSuggestedNameIsTaken(string before, string after)
    {
        const string Method = "public static partial M F(M gain);";
        return new FixTest<FormulaTextFix>(Formula(before, Method), Formula(after, Method), Matrix).RunAsync();
    }

    [Theory]
    [InlineData("2", "1, 2, 3", "[FixedMatrix(3, 1, Algebra = {|FM0015:typeof(Nav)|}, Operations = None)] partial struct M { }")]
    [InlineData("1, 3", "1, 2, 3", "record Body(Nav.{|CS0426:Mat2x3|} Jacobian);")]
    [InlineData("new[] { 1 }", "new[] { 1, 2 }", "class Body { object x = Nav.{|CS0117:Vec2|}.Zero; }")]
    [InlineData("sizes: [2]", "sizes: [1, 2]", "record Body(Nav.{|CS0426:Mat1|} Mass);")]
    public Task AMissingSizeIsAddedInItsPlace(string before, string after, string use) =>
        new FixTest<AddSizeFix>(Sizes(before, use), Sizes(after, Unmarked(use))).RunAsync();

    [Theory]
    [InlineData("Mat33")]
    [InlineData("Mat2x2")]
    [InlineData("Matrix")]
    public Task NoSizeIsAddedThatWouldNotHelp(string name)
    {
        var source = Sizes("1", $"record Body(Nav.{{|CS0426:{name}|}} Mass);");
        return new FixTest<AddSizeFix>(source, source).RunAsync();
    }

    [Theory]
    [InlineData("{|FM0010:f|} * p * f' + q", "M F()", "M F(in M f, in M p, in M q)")]
    [InlineData("inv(a) * {|FM0010:b|}", "bool F(M a, out M.Vector x)", "bool F(M a, in M.Vector b, out M.Vector x)")]
    [InlineData("{|FM0010:v' * a * v|}", "void F(M a, M.Vector v)", "float F(M a, M.Vector v)")]
    [InlineData("x = f * {|FM0010:x|} + u", "void F(M f, M.Vector u)", "void F(M f, M.Vector u, ref M.Vector x)")]
    [InlineData("a * a + {|FM0010:@class|}", "M F(M a)", "M F(M a, in M @class)")]
    [InlineData("a * b", "void {|FM0011:F|}()", "void {|FM0011:F|}()")]
    [InlineData("a + [1, 2; 3, 4]", "void {|FM0011:F|}()", "M F(in M a)")]
    [InlineData(
        "inv({|FM0010:h|} * p * h') * z",
        "Nav.Vec2 F(Nav.Mat3 p)",
        "Nav.Vec2 F(Nav.Mat3 p, in Nav.Mat2x3 h, in Nav.Vec2 z)",
        Algebra)]
    [InlineData("{|FM0010:a|} * b * c", "Nav.Vec2 F(Nav.Vec3 c)", "Nav.Vec2 F(Nav.Vec3 c)", Algebra)]
    public Task AMethodIsCompletedWhereItsTypesAreClear(string text, string before, string after, string types = Matrix) =>
        new FixTest<DeclareFormulaFix>(
            Formula(text, $"public static partial {before};"),
            Formula(before == after ? text : Unmarked(text), $"public static partial {after};"),
            types).RunAsync();

    [Fact]
    public Task AScalarIsTheSecondReading() => new FixTest<DeclareFormulaFix>(
        Formula("{|FM0010:dt|} * a", "public static partial M F(M a);"),
        Formula("dt * a", "public static partial M F(M a, float dt);"),
        Matrix)
    { CodeActionIndex = 1 }.RunAsync();

    [Fact]
    public Task AFormulaByItselfGetsAMethod() => new FixTest<DeclareFormulaFix>(
        """
        partial class Jobs
        {
            [{|FM0011:MatrixFormula("a + [1, 2; 3, 4]")|}]
        {|CS1519:}|}
        """,
        """
        partial class Jobs
        {
            [MatrixFormula("a + [1, 2; 3, 4]")]
            public static partial M Compute(in M a);
        }
        """,
        Matrix).RunAsync();

    private static string Formula(string text, string method) => $$"""
        partial class Jobs
        {
            [MatrixFormula("{{text}}")]
            {{method}}
        }
        """;

    private static string Sizes(string sizes, string use) =>
        $"[MatrixAlgebra(typeof(float), {sizes}, Operations = None)] static partial class Nav {{ }}\n{use}";

    private static string Unmarked(string source) =>
        source.IndexOf("{|", StringComparison.Ordinal) is >= 0 and var at
            ? source.Remove(at, "{|FM0000:".Length).Replace("|}", "")
            : source;
}
