using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Generator.Tests;

public class StaleLibraryTests
{
    private const string Formula = """public class Jobs { [FixedMatrix.MatrixFormula("x")] static int Same(int x) => x; }""";

    [Theory]
    [InlineData("1.0.0", "[FixedMatrix.FixedMatrix(2, 2)] public struct M { }")]
    [InlineData("1.1.0", "[FixedMatrix.MatrixExtensions(typeof(int))] static class Extensions { }")]
    [InlineData("1.1.0", Formula)]
    [InlineData("1.1.0", "class Caller { void Run() => FixedMatrix.CompilerServices.Checks.ThrowSingular(); }")]
    public void ALibraryOfAnEarlierReleaseGetsOneError(string version, string source)
    {
        var error = Assert.Single(new Build("", Library(version, source)).Errors);
        Assert.Equal(("FM0022", DiagnosticSeverity.Error), (error.Id, error.Severity));
        Assert.Matches($"^'Library' .* FixedMatrix {version} .*: rebuild it", error.GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void ALibraryOfThisReleaseGetsNone() =>
        Assert.Empty(new Build("", Library(typeof(MatrixAttribute).Assembly.GetName().Version!.ToString(), Formula)).Errors);

    [Fact]
    public void NorDoesOneWithoutGeneratedCode() =>
        Assert.Empty(new Build("", Library("1.0.0", "public class Failed : FixedMatrix.SingularMatrixException { }")).Errors);

    /// <summary>Builds against a stand-in for the package.</summary>
    private static PortableExecutableReference Library(string version, string source) => Compile("Library", source, Compile(
        "FixedMatrix",
        $$"""
        using System;
        [assembly: System.Reflection.AssemblyVersion("{{version}}")]
        namespace FixedMatrix
        {
            public class FixedMatrixAttribute(int rows, int columns) : Attribute;
            public class MatrixExtensionsAttribute(Type type) : Attribute;
            public class MatrixFormulaAttribute(string formula) : Attribute;
            public class SingularMatrixException : Exception;
            namespace CompilerServices { public static class Checks { public static void ThrowSingular() { } } }
        }
        """));

    private static PortableExecutableReference Compile(string name, string source, params MetadataReference[] references)
    {
        var framework = MetadataReference.CreateFromFile(typeof(object).Assembly.Location);
        using var image = new MemoryStream();
        var result = CSharpCompilation
            .Create(name, [Build.Parse(source)], [framework, .. references], new(OutputKind.DynamicallyLinkedLibrary))
            .Emit(image);
        Assert.True(result.Success, string.Join("\n", result.Diagnostics));
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}
