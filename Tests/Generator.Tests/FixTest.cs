using System.Collections.Immutable;
using FixedMatrix.Generator.Pipeline;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace FixedMatrix.Generator.Tests;

/// <summary>Applies a fix, one at a time and all at once, in a project with the generator. The result must compile.</summary>
internal sealed class FixTest<TFix> : CSharpCodeFixTest<EmptyDiagnosticAnalyzer, TFix, DefaultVerifier>
    where TFix : CodeFixProvider, new()
{
    /// <param name="before">The source, with each diagnostic marked as in {|FM0001:Name|}.</param>
    /// <param name="after">The same once it is fixed.</param>
    /// <param name="declarations">Another file, which stays as it is.</param>
    public FixTest(string before, string after, string declarations = "")
    {
        var other = $"global using FixedMatrix;\nglobal using static FixedMatrix.MatrixOperations;\n{declarations}";
        (TestCode, FixedCode) = (before, after);
        TestState.Sources.Add(other);
        FixedState.Sources.Add(other);
        FixedState.MarkupHandling = MarkupMode.Allow;
        TestState.AnalyzerConfigFiles.Add(("/.editorconfig", "root = true\n[*]\nend_of_line = lf"));
        TestState.AdditionalReferences.AddRange(Build.References);
        ReferenceAssemblies = new("net10.0");

        // As in an editor, the fix sees the generated members.
        SolutionTransforms.Add((solution, project) => solution.AddAnalyzerReference(project, new GeneratorReference()));
        TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipGeneratedCodeCheck
            | TestBehaviors.SkipSuppressionCheck;

        // A slip often leaves a name unread, which is only faded.
        DisabledDiagnostics.Add("FM0024");

        // The generator reports for the whole compilation, which an editor then sorts into documents.
        CodeFixTestBehaviors = CodeFixTestBehaviors.SkipLocalDiagnosticCheck;

        // There is one document, so fixing all in the solution stands for the narrower scopes.
        CodeFixTestBehaviors |= CodeFixTestBehaviors.SkipFixAllInDocumentCheck | CodeFixTestBehaviors.SkipFixAllInProjectCheck;
    }

    protected override IEnumerable<Type> GetSourceGenerators() => [typeof(FixedMatrixGenerator)];

    protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => Build.Analyzers;

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.Latest);

    /// <summary>The base runs the generator by itself, to collect its diagnostics.</summary>
    protected override Task<(Compilation compilation, ImmutableArray<Diagnostic> generatorDiagnostics)> GetProjectCompilationAsync(
        Project project, IVerifier verifier, CancellationToken cancellationToken) =>
        base.GetProjectCompilationAsync(project.WithAnalyzerReferences([]), verifier, cancellationToken);

    private sealed class GeneratorReference : AnalyzerReference
    {
        private readonly ImmutableArray<ISourceGenerator> generators = [new FixedMatrixGenerator().AsSourceGenerator()];

        public override string FullPath => typeof(FixedMatrixGenerator).Assembly.Location;

        public override object Id => FullPath;

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => generators;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];
    }
}
