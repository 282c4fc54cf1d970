using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Generator.Tests;

public class PatternTests
{
    [Theory]
    [InlineData("x 0 0.5; -1 x 1")]
    [InlineData("X,0,.5;-1,*,+1;")]
    [InlineData("\r\n  x\t0\t5e-1\r\n\r\n  -1.0 x 1\r\n")]
    [InlineData("[x, -0, 0.5; -1, x, 1]")]
    [InlineData("[[x, 0, 0.5], [-1, x, 1]]")]
    [InlineData("{ { x, 0f, 0.5f }, { -1f, x, 1f } }")]
    [InlineData("\uFEFFx\u00A00\u00A00.50\n−1 x 1.")]
    [InlineData("x 0 5e\u20131; \u20131 x 1")]
    public void EveryOrdinarySpellingMeansTheSame(string text) =>
        Assert.Equal(
            [null, 0, 0.5, -1, null, 1],
            PatternParser.Parse(text, new ShapeSpec(2, 3, ScalarSpec.Single, Structure.General, new([]))));

    [Theory]
    [InlineData("x 0,5; 0 1", "0,5", "write 0.5, not 0,5")]
    [InlineData("x, 1; -1,25, 2,5", "-1,25", "write -1.25, not -1,25")]
    [InlineData("x 0 1; 0 1", "x 0 1", "give each row 2")]
    [InlineData("x 0 0 1", "x 0 0 1", "put ';' after every 2")]
    [InlineData("x 0\u2060; 0 1", "\u2060", "U+2060")]
    [InlineData("x \u200E 0; 0 1", "\u200E", "U+200E")]
    [InlineData("x\U000E0020 0; 0 1", "\U000E0020", "U+E0020")]
    public void AnErrorNamesItsCause(string text, string spot, string message)
    {
        var shape = new ShapeSpec(2, 2, ScalarSpec.Single, Structure.General, new([]));
        var fault = Assert.Throws<TextException>(() => PatternParser.Parse(text, shape));
        Assert.Equal(spot, text[fault.Spot.Start..fault.Spot.End]);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void ElementsInOneRowAreToldOfTheSemicolon()
    {
        var build = new Build("""
            struct Engine { public float A, B, C, D; }
            [MatrixExtensions(typeof(Engine), Elements = "A, B, C, D")] static partial class Extensions { }
            """);
        Assert.Contains("4 entries in one row: end each row of the matrix with ';'", Assert.Single(build.Errors).GetMessage(null));
    }

    [Fact]
    public void AnyTextGivesCodeThatCompilesOrOneError()
    {
        string[] pieces =
            ["x", "x", "x", "0", "0", "1", "-2", ".5", "1e30", "*", "1e999", "NaN", "--1", "0x1",
                "\"", "\\", "*/", "1) + Run(", "]", ";", "٣", "\0", ""];
        string[] scalars = ["float", "double", "long", "decimal"];
        var (random, compiled) = (new Random(5), 0);
        for (var trial = 0; trial < 80; trial++)
        {
            var text = string.Concat(Enumerable.Range(0, 4)
                .Select(k => pieces[random.Next(random.Next(4) == 0 ? pieces.Length : 10)] + (k == 1 ? ";" : " ")));
            var build = new Build(
                $"[FixedMatrix(2, 2, typeof({scalars[trial % 4]}), Operations = MatrixOperations.Inverse, "
                    + $"Pattern = {SymbolDisplay.FormatLiteral(text, true)})] partial struct M {{ }}");
            var complaints = build.Complaints.ToList();
            Assert.True(complaints is [] or [{ Id: "FM0009" }], $"{build.Source}: {string.Join("\n", complaints.Take(3))}");
            compiled += complaints.Count == 0 ? 1 : 0;
        }

        Assert.InRange(compiled, 15, 65);
    }
}
