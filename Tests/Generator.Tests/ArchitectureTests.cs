using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Tests;

public partial class ArchitectureTests
{
    [Theory]
    [InlineData("Specs", "")]
    [InlineData("Symbolic", "")]
    [InlineData("Text", "")]
    [InlineData("Formulas", "Specs")]
    [InlineData("Algorithms", "Symbolic")]
    [InlineData("Diagnostics", "Roslyn Specs")]
    [InlineData("Reading", "Roslyn Specs Diagnostics Formulas")]
    [InlineData("Planning", "Specs Symbolic Algorithms Formulas Operations")]
    [InlineData("Operations", "Specs Symbolic Algorithms Formulas Planning")]
    [InlineData("Emission", "Specs Symbolic Text")]
    public void AStageUsesOnlyWhatItMay(string folder, string allowed)
    {
        var files = Directory.GetFiles(Repository.PathOf($"Generator/{folder}"), "*.cs");
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Empty(
            Reference().Matches(File.ReadAllText(file)).Select(match => match.Groups[1].Success ? match.Groups[1].Value : "Roslyn").Except([folder, .. allowed.Split(' ')])));
    }

    [Fact]
    public void EveryFolderHasARule() => Assert.Equal(
        ["Algorithms", "Diagnostics", "Emission", "Formulas", "Operations", "Planning", "Reading", "Specs", "Symbolic", "Text"],
        Directory.GetDirectories(Repository.PathOf("Generator")).Select(Path.GetFileName).Except(["bin", "obj"]).Order());

    [GeneratedRegex(@"Microsoft\.CodeAnalysis|(?:Generator\.|(?<![.\w]))(Specs|Symbolic|Algorithms|Diagnostics|Formulas|Reading|Planning|Operations|Emission|(?<=Generator\.)Text)(?:;|\.[A-Z])")]
    private static partial Regex Reference();
}
