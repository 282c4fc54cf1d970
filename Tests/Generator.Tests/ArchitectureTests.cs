using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Tests;

public partial class ArchitectureTests
{
    /// <summary>Each folder with those that it may use, in an order in which it uses only earlier ones.</summary>
    private static readonly (string Folder, string MayUse)[] Rules =
    [
        ("Model", ""),
        ("Ir", ""),
        ("Targets", ""),
        ("Formulas", "Model"),
        ("Binding", "Roslyn Model Formulas"),
        ("Analyzers", "Roslyn Model Binding"),
        ("Tracing", "Ir Targets"),
        ("Algorithms", "Ir Tracing"),
        ("Methods", "Ir Targets Tracing Algorithms Model"),
        ("Members", "Ir Tracing Algorithms Methods Model"),
        ("Composition", "Ir Targets Tracing Algorithms Methods Formulas Model"),
        ("Passes", "Ir Targets"),
        ("CSharp", "Ir Targets Model"),
        ("Pipeline", "Roslyn Model Ir Targets Binding Methods Members Composition Passes CSharp"),
    ];

    [Fact]
    public void EveryFolderHasARule() => Assert.Equal(
        Rules.Select(rule => rule.Folder).Order(),
        Directory.GetDirectories(Repository.PathOf("Generator")).Select(Path.GetFileName).Except(["bin", "obj"]).Order());

    [Fact]
    public void AFolderUsesOnlyWhatItMay() =>
        Assert.All(Rules, rule => Assert.Empty(UsedBy(rule.Folder).Except(rule.MayUse.Split(' '))));

    [Fact]
    public void ThereIsNoCycle() => Assert.All(Rules, (rule, position) =>
        Assert.Empty(UsedBy(rule.Folder).Intersect(Rules.Skip(position).Select(later => later.Folder))));

    private static IEnumerable<string> UsedBy(string folder) => Directory.GetFiles(Repository.PathOf($"Generator/{folder}"), "*.cs")
        .SelectMany(file => Reference().Matches(File.ReadAllText(file)))
        .Select(match => match.Groups[1].Success ? match.Groups[1].Value : "Roslyn")
        .Except([folder]);

    [GeneratedRegex(@"Microsoft\.CodeAnalysis|(?:Generator\.|(?<![.\w]))"
        + @"(Model|Ir|Targets|Formulas|Binding(?!\.(?:Choice|Sum|Product|Tight))"
        + @"|Composition|Tracing|Algorithms|Passes|Pipeline|Analyzers"
        + @"|(?<=Generator\.)(?:Methods|Members|CSharp))(?:;|\.[A-Z])")]
    private static partial Regex Reference();
}
