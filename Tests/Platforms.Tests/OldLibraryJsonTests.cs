using FixedMatrix.Generator.Frontend.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FixedMatrix.Platforms.Tests;

/// <summary>A program that stores the matrices of a netstandard library, which knows nothing of System.Text.Json.</summary>
public class OldLibraryJsonTests
{
    private const string Fields = "new JsonSerializerOptions { IncludeFields = true }";

    [Theory]
    [InlineData("JsonSerializer.Serialize(new Jacobian())", "FM0023")]
    [InlineData("JsonSerializer.Serialize(new Jacobian[1], new JsonSerializerOptions())", "FM0023")]
    [InlineData($"JsonSerializer.Serialize(new Jacobian(), {Fields})", "")]
    [InlineData($"JsonSerializer.Deserialize<Mat4>(\"\", {Fields})", "FM0023")]
    [InlineData($"JsonSerializer.Deserialize(\"\", typeof(Mat4.CholeskyFactor), {Fields})", "FM0023")]
    [InlineData($"JsonSerializer.Serialize(new Mass9.Factors(), {Fields})", "FM0023")]
    [InlineData("JsonSerializer.Serialize(1)", "")]
    public async Task BeforeNet8ACallThatWouldLoseEntriesIsAnError(string call, string id) =>
        Assert.Equal(id, await Errors(6, $"class Program {{ object Run() => {call}; }}"));

    [Fact]
    public async Task FromNet8OnItIsNot() =>
        Assert.Equal("", await Errors(8, "class Program { object Run() => JsonSerializer.Serialize(new Mat4()); }"));

    [Theory]
    [InlineData(6, "", "FM0021")]
    [InlineData(8, "", "FM0021")]
    [InlineData(8, "IncludeFields = true", "FM0021")]
    [InlineData(8, "Converters = new[] { typeof(JsonConverterFactory) }", "FM0021")]
    [InlineData(8, "Converters = new[] { typeof(FixedMatrix.MatrixJsonConverter) }", "")]
    public async Task AContextMustListTheConverter(int version, string options, string id) => Assert.Equal(
        id,
        await Errors(version, $"[JsonSourceGenerationOptions({options}), JsonSerializable(typeof(Jacobian))] class Context {{ }}"));

    private static async Task<string> Errors(int version, string source)
    {
        const string Usings = "using System.Text.Json; using System.Text.Json.Serialization; using FixedMatrix.OldProject;";
        var list = Repository.PathOf($"Tests/OldRuntimes/obj/{Repository.Configuration}/net{version}.0/references.txt");
        var references = File.ReadLines(list)
            .Where(path => !path.EndsWith("OldProject.dll", StringComparison.Ordinal))
            .Append(Repository.PathOf($"Tests/OldProject/bin/{Repository.Configuration}/netstandard2.1/FixedMatrix.OldProject.dll"));
        var found = await CSharpCompilation
            .Create(
                "Program",
                [CSharpSyntaxTree.ParseText(Usings + source)],
                references.Select(path => MetadataReference.CreateFromFile(path)),
                new(OutputKind.DynamicallyLinkedLibrary))
            .WithAnalyzers([new OldJsonAnalyzer(), new JsonContextAnalyzer()])
            .GetAllDiagnosticsAsync();
        return string.Join(" ", found.Where(error => error.Severity == DiagnosticSeverity.Error).Select(error => error.Id));
    }
}
