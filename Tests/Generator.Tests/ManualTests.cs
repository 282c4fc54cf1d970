using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using FixedMatrix.Generator.Frontend.Binding;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Tests;

/// <summary>Keeps the manual true: its code compiles and runs, its wrong examples are wrong, and its links lead somewhere.</summary>
public partial class ManualTests
{
    private const string Usings = """
        global using System;
        global using System.Linq;
        global using System.Numerics;
        global using System.Text.Json;
        global using System.Threading.Tasks;

        """;

    /// <summary>It hides the real one, which tests that run side by side would share.</summary>
    private const string OwnConsole = """

        static class Console
        {
            public static string Printed = "";
            public static void WriteLine(object value) => Printed += $"{value}\n";
        }
        """;

    private static readonly MetadataReference Godot = MetadataReference.CreateFromFile(typeof(Godot.Basis).Assembly.Location);

    public static TheoryData<string> Pages => [.. ManualPage.All.Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task EachBlockRunsOrDrawsTheDiagnosticThatItShows(string name)
    {
        foreach (var block in new ManualPage(name).Blocks.Where(block => block.Origin.Length == 0))
        {
            var parts = PartStart().Split(block.Code).Where(part => part.Length > 0).ToList();
            var shared = parts.Find(part => part.StartsWith("// Both use", StringComparison.Ordinal));
            foreach (var part in parts.Where(part => part != shared))
            {
                var isWrong = part.StartsWith("// Wrong", StringComparison.Ordinal)
                    || part.StartsWith("// Warns", StringComparison.Ordinal);
                var build = BuildOf(part + shared);
                var found = await Complaints(build);
                string[] expected = isWrong ? [Path.GetFileNameWithoutExtension(name)] : [];
                Assert.True(found.Select(complaint => complaint.Id).SequenceEqual(expected), $"{part}\n{string.Join("\n", found)}");
                var printed = isWrong ? null : Run(build);
                Assert.True(block.Printed is null || block.Printed == printed, $"{part}\nIt prints:\n{printed}");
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
        var program = setting.Insert(setting.IndexOf("[MatrixAlgebra", StringComparison.Ordinal), statements);
        Assert.Empty(await Complaints(BuildOf(program)));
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

    private static Build BuildOf(string code) => new(Usings + code + OwnConsole, Godot) { IsAsShipped = true };

    /// <summary>What it prints. A block of declarations alone has nothing to run.</summary>
    private static string? Run(Build build)
    {
        if (build.Output.Options.OutputKind != OutputKind.ConsoleApplication)
            return null;
        using var image = new MemoryStream();
        Assert.True(build.Output.Emit(image).Success);
        var program = Assembly.Load(image.ToArray());
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        program.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        return (string)program.GetType("Console")!.GetField("Printed")!.GetValue(null)!;
    }

    /// <summary>Ours, and the compiler's errors. Its warnings are of things left unused, as in any example.</summary>
    private static async Task<List<Diagnostic>> Complaints(Build build)
    {
        var errors = build.Output.GetSemanticModel(build.Input.SyntaxTrees.Last()).GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return [.. build.Errors, .. errors, .. await build.Analyze()];
    }

    [GeneratedRegex("^(?=// (?:Wrong|Warns|Right|Both use))", RegexOptions.Multiline)]
    private static partial Regex PartStart();
}
