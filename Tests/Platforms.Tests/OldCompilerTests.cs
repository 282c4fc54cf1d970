using FixedMatrix.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Platforms.Tests;

public class OldCompilerTests
{
    [Theory]
    [InlineData("netstandard2.0")]
    [InlineData("netstandard2.1")]
    public void TheGeneratorRunsInRoslyn43AndItsOutputIsCSharp9(string framework)
    {
        Assert.Equal(new Version(4, 3, 0, 0), typeof(CSharpCompilation).Assembly.GetName().Version);
        var language = new CSharpParseOptions(LanguageVersion.CSharp9, DocumentationMode.Diagnose);
        var project = CSharpCompilation.Create(
            "Old",
            [CSharpSyntaxTree.ParseText(File.ReadAllText(Repository.PathOf("Tests/OldProject/Declarations.cs")), language)],
            File.ReadLines(Repository.PathOf($"Tests/OldProject/obj/{Repository.Configuration}/{framework}/references.txt")).Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, checkOverflow: true, warningLevel: 9999));
        CSharpGeneratorDriver.Create([new FixedMatrixGenerator().AsSourceGenerator()], parseOptions: language).RunGeneratorsAndUpdateCompilation(project, out var output, out var errors);
        Assert.DoesNotContain(errors.Concat(output.Emit(Stream.Null).Diagnostics), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != "CS1701");
        Assert.NotEmpty(output.GetTypeByMetadataName("FixedMatrix.OldProject.Mat4")!.GetMembers("TryInvert"));
    }
}
