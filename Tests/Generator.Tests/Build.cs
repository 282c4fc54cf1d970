using System.Reflection;
using System.Runtime.Loader;
using FixedMatrix.Generator.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FixedMatrix.Generator.Tests;

/// <summary>A user's project with the strictest settings, compiled in memory with the generator.</summary>
internal sealed class Build
{
    private static readonly CSharpParseOptions Language = new(LanguageVersion.Latest, DocumentationMode.Diagnose);

    public static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
        .Where(path => !path.Contains("Native")).Select(path => MetadataReference.CreateFromFile(path)),
        MetadataReference.CreateFromFile(typeof(FaddeevInverseAttribute).Assembly.Location),
    ];

    private readonly Compilation shipped;
    private Compilation? unsilenced;

    public Build(string source, params MetadataReference[] references)
        : this(source, Language.LanguageVersion, references)
    {
    }

    public Build(string source, LanguageVersion version, params MetadataReference[] references)
        : this(source, Language.WithLanguageVersion(version), OptimizationLevel.Release, references)
    {
    }

    private Build(string source, CSharpParseOptions language, OptimizationLevel optimization, MetadataReference[] references)
    {
        var hasGlobalUsings = language.LanguageVersion >= LanguageVersion.CSharp10;
        var nullable = language.LanguageVersion >= LanguageVersion.CSharp8
            ? NullableContextOptions.Enable
            : NullableContextOptions.Disable;
        Source = source;
        var tree = CSharpSyntaxTree.ParseText(source, language, "User.cs");
        var isProgram = tree.GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement));
        Input = CSharpCompilation.Create(
            $"User{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(hasGlobalUsings ? "global using FixedMatrix;" : "", language, "Usings.cs"), tree],
            [.. References, .. references],
            new(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: optimization,
                checkOverflow: true,
                nullableContextOptions: nullable,
                warningLevel: 9999));
        Driver = CSharpGeneratorDriver.Create(
            [new FixedMatrixGenerator().AsSourceGenerator()],
            parseOptions: language,
            driverOptions: new(default, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(Input, out shipped, out var errors);
        Errors = errors;
    }

    /// <summary>
    /// Whether generated files keep their pragma. Without it, a warning that our own code deserves fails the test.
    /// </summary>
    public bool IsAsShipped { get; init; }

    public string Source { get; }

    public Compilation Input { get; }

    public Compilation Output => IsAsShipped ? shipped : unsilenced ??= GeneratedWarnings.Restore(shipped);

    public GeneratorDriver Driver { get; }

    /// <summary>What the generator reported.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>Every warning and error, the compiler's too.</summary>
    public IEnumerable<Diagnostic> Complaints =>
        Errors.Concat(Output.GetDiagnostics()).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);

    /// <summary>One of each of the package's analyzers.</summary>
    public static IEnumerable<DiagnosticAnalyzer> Analyzers => typeof(FixedMatrixGenerator).Assembly.GetExportedTypes()
        .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(DiagnosticAnalyzer)))
        .Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)!);

    public string GeneratedText => string.Concat(Driver.GetRunResult().GeneratedTrees);

    public static Build InDebug(string source, params string[] symbols) =>
        new(source, Language.WithPreprocessorSymbols(symbols), OptimizationLevel.Debug, []);

    public static SyntaxTree Parse(string source) => CSharpSyntaxTree.ParseText(source, Language, "User.cs");

    /// <summary>What the analyzers report of the source, in its order.</summary>
    public async Task<List<Diagnostic>> Analyze()
    {
        var model = shipped.GetSemanticModel(Input.SyntaxTrees.Last());
        var found = await shipped.WithAnalyzers([.. Analyzers]).GetAnalyzerSemanticDiagnosticsAsync(model, null, default);
        return [.. found.OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)];
    }

    public string TextAt(Diagnostic diagnostic) =>
        Source.Substring(diagnostic.Location.SourceSpan.Start, diagnostic.Location.SourceSpan.Length);

    /// <summary>The assembly, which must compile without a warning.</summary>
    public byte[] Emit()
    {
        using var image = new MemoryStream();
        var complaints = Errors.Concat(Output.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics)
            .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).Take(5).ToList();
        string Line(Diagnostic diagnostic) =>
            diagnostic.Location.SourceTree?.GetText().Lines.GetLineFromPosition(diagnostic.Location.SourceSpan.Start).ToString()
                .Trim() ?? "";
        Assert.True(
            complaints.Count == 0, string.Join("\n", complaints.Select(diagnostic => $"{diagnostic}\n    {Line(diagnostic)}")));
        return image.ToArray();
    }

    public Assembly Load() => new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(Emit()));

    /// <summary>The value of the static property Probe.Answer.</summary>
    public object? Answer() => Load().GetType("Probe")!.GetProperty("Answer")!.GetValue(null);
}
