using System.Text.RegularExpressions;
using FixedMatrix.Generator.Frontend.Binding;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Tests;

/// <summary>Keeps the manual true: its code compiles, its wrong examples are wrong, and its links lead somewhere.</summary>
public partial class ManualTests
{
    private const string Usings = """
        global using System;
        global using System.Linq;
        global using System.Numerics;
        global using System.Text.Json;

        """;

    private static readonly MetadataReference Godot = MetadataReference.CreateFromFile(typeof(Godot.Basis).Assembly.Location);

    public static TheoryData<string> Pages => [.. ManualPage.All.Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task EachBlockCompilesOrDrawsTheDiagnosticThatItShows(string name)
    {
        foreach (var block in new ManualPage(name).Blocks.Where(block => block.Origin.Length == 0))
        {
            var parts = PartStart().Split(block.Code).Where(part => part.Length > 0).ToList();
            var shared = parts.Find(part => part.StartsWith("// Both use", StringComparison.Ordinal));
            foreach (var part in parts.Where(part => part != shared))
            {
                var isWrong = part.StartsWith("// Wrong", StringComparison.Ordinal)
                    || part.StartsWith("// Warns", StringComparison.Ordinal);
                var found = await Complaints(part + shared);
                string[] expected = isWrong ? [Path.GetFileNameWithoutExtension(name)] : [];
                Assert.True(found.Select(complaint => complaint.Id).SequenceEqual(expected), $"{part}\n{string.Join("\n", found)}");
            }
        }
    }

    [Fact]
    public void EachExcerptStandsInItsFile()
    {
        static string Unindented(string text) => string.Join("\n", text.Trim().Split('\n').Select(line => line.Trim()));
        var excerpts = ManualPage.All.SelectMany(page => page.Blocks).Where(block => block.Origin.Length > 0).ToList();
        Assert.NotEmpty(excerpts);
        Assert.All(excerpts, excerpt =>
        {
            var origin = Repository.PathOf(excerpt.Origin);
            string[] files = Directory.Exists(origin) ? Directory.GetFiles(origin) : [origin];
            Assert.Contains(files, file =>
                Unindented(File.ReadAllText(file)).Contains(Unindented(excerpt.Code), StringComparison.Ordinal));
        });
    }

    [Fact]
    public async Task OurColumnOfTheComparisonCompiles()
    {
        var page = new ManualPage("docs/comparison.md");
        var cells = page.Text.Split('\n').Where(line => line.StartsWith('|')).Select(row => row.Split('|')[2]);
        var uses = cells.SelectMany(cell => cell.Split('`').Where((_, k) => k % 2 == 1)).ToList();

        // A lambda takes an expression whether it has a value or not.
        var statements = string.Concat(uses.Select(use => $"{{ var use = () => {use}; }}\n"));
        var setting = page.Blocks[0].Code;
        Assert.InRange(uses.Count, 30, 100);
        Assert.Empty(await Complaints(setting.Insert(setting.IndexOf("[MatrixAlgebra", StringComparison.Ordinal), statements)));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void EachLinkLeadsSomewhere(string name) => Assert.All(new ManualPage(name).Links, link =>
    {
        var parts = link.Split('#');
        var target = parts[0].Length == 0 ? name : Path.Combine(Path.GetDirectoryName(name)!, parts[0]);
        Assert.True(Path.Exists(Repository.PathOf(target)), link);
        if (parts is [_, var anchor])
            Assert.Contains(anchor, new ManualPage(target).Anchors);
    });

    [Fact]
    public void ThePackagesReadmeStandsAlone() => Assert.Empty(new ManualPage("Runtime/README.md").Links);

    [Fact]
    public void EachDiagnosticHasAPageUnderItsTitle() =>
        Assert.All(typeof(Errors).GetFields().Select(field => (DiagnosticDescriptor)field.GetValue(null)!), diagnostic =>
        {
            Assert.StartsWith($"# {diagnostic.Id}: {diagnostic.Title}\n", new ManualPage($"docs/errors/{diagnostic.Id}.md").Text);
            Assert.Contains($"{diagnostic.Id}.md", new ManualPage("docs/errors/README.md").Links);
        });

    /// <summary>Ours, and the compiler's errors. Its warnings are of things left unused, as in any example.</summary>
    private static async Task<List<Diagnostic>> Complaints(string code)
    {
        var build = new Build(Usings + code, Godot) { IsAsShipped = true };
        var errors = build.Output.GetSemanticModel(build.Input.SyntaxTrees.Last()).GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return [.. build.Errors, .. errors, .. await build.Analyze()];
    }

    [GeneratedRegex("^(?=// (?:Wrong|Warns|Right|Both use))", RegexOptions.Multiline)]
    private static partial Regex PartStart();
}
