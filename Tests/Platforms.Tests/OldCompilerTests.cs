using System.Reflection;
using FixedMatrix.Generator.Pipeline;
using FixedMatrix.Generator.Tests;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Platforms.Tests;

public class OldCompilerTests
{
    [Theory]
    [InlineData("netstandard2.0")]
    [InlineData("netstandard2.1")]
    public void TheGeneratorRunsInTheOldestRoslynAndItsOutputIsCSharp9(string framework)
    {
        var roslyn = typeof(CSharpCompilation).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        Assert.StartsWith("4.3.1", roslyn.InformationalVersion);
        var language = new CSharpParseOptions(LanguageVersion.CSharp9, DocumentationMode.Diagnose);
        var project = CSharpCompilation.Create(
            "Old",
            [CSharpSyntaxTree.ParseText(File.ReadAllText(Repository.PathOf("Tests/OldProject/Declarations.cs")), language)],
            File.ReadLines(Repository.PathOf($"Tests/OldProject/obj/{Repository.Configuration}/{framework}/references.txt"))
                .Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, checkOverflow: true, warningLevel: 9999));
        CSharpGeneratorDriver.Create([new FixedMatrixGenerator().AsSourceGenerator()], parseOptions: language)
            .RunGeneratorsAndUpdateCompilation(project, out var output, out var errors);
        var complaints = errors.Concat(GeneratedWarnings.Restore(output).Emit(Stream.Null).Diagnostics);
        Assert.DoesNotContain(complaints, diagnostic =>
            diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != "CS1701");
        Assert.NotEmpty(output.GetTypeByMetadataName("FixedMatrix.OldProject.Mat4")!.GetMembers("TryInvert"));
    }
}
