using System.Collections.Immutable;
using FixedMatrix.Generator.Diagnostics;
using FixedMatrix.Generator.Emission;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Reading;
using FixedMatrix.Generator.Specs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sources = System.Collections.Generic.IEnumerable<(string Name, string Text)>;

namespace FixedMatrix.Generator;

/// <summary>Connects the stages: a declaration is read into a spec, the spec is planned into kernels, and those are written as C#.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class FixedMatrixGenerator : IIncrementalGenerator
{
    /// <summary>The name under which the specs can be watched in a driver that tracks its steps.</summary>
    internal const string SpecsStep = "Specs";

    private static readonly Stages<MatrixSpec> Matrices = new(
        Read: syntax => (MatrixReader.Read(syntax), null),
        ScalarOf: spec => spec.Shape.Scalar,
        Generate: GenerateMatrix,
        Outline: (spec, _) => [OutlineEmitter.Emit(spec.Shape, spec.Host)]);

    private static readonly Stages<FormulaSpec> Formulas = new(
        Read: syntax => FormulaReader.Read(syntax, FormulaPlanner.Check),
        ScalarOf: spec => spec.Formula?.Scalar,
        Generate: GenerateFormula,
        Outline: (spec, _) => [FormulaEmitter.Emit(spec, null)]);

    private static readonly Stages<ExtensionSpec> Extensions = new(
        Read: syntax => (ExtensionReader.Read(syntax), null),
        ScalarOf: spec => spec.Shape.Scalar,
        Generate: GenerateExtensions,
        Outline: (spec, _) => [OutlineEmitter.Emit(spec.Shape, spec.Host, ExtensionSpec.MatrixName)]);

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ImmutableArray<LanguageShortfall>>[] shortfalls =
        [
            Register<TypeDeclarationSyntax, MatrixSpec>(context, "FaddeevInverse", Matrices),
            Register<TypeDeclarationSyntax, MatrixSpec>(context, "ProjectorInverse", Matrices),
            Register<TypeDeclarationSyntax, MatrixSpec>(context, "FixedMatrix", Matrices),
            Register<MethodDeclarationSyntax, FormulaSpec>(context, "MatrixFormula", Formulas),
            Register<TypeDeclarationSyntax, ExtensionSpec>(context, "MatrixExtensions", Extensions),
        ];
        var all = shortfalls.Aggregate((some, more) => some.Combine(more).Select((both, _) => both.Left.AddRange(both.Right)));
        context.RegisterSourceOutput(all, (output, found) =>
        {
            if (LanguageShortfall.Summarize(found) is { } error)
                output.ReportDiagnostic(error);
        });
    }

    private static Sources GenerateMatrix(MatrixSpec spec, CancellationToken cancellation)
    {
        var (layouts, members) = MatrixPlanner.Plan(spec.Shape, spec.Host.Type.Reference, spec.Host.Platform, cancellation);
        return new MatrixEmitter(spec.Shape, spec.Host, layouts).Emit(members);
    }

    private static Sources GenerateFormula(FormulaSpec spec, CancellationToken cancellation) =>
        [FormulaEmitter.Emit(spec, spec.Formula is { } formula ? FormulaPlanner.Plan(formula, spec.Method.KernelName, spec.Host.Platform) : null)];

    private static Sources GenerateExtensions(ExtensionSpec spec, CancellationToken cancellation)
    {
        var (layouts, members) = MatrixPlanner.Plan(spec.Shape, ExtensionSpec.MatrixName, spec.Host.Platform, cancellation);
        return new MatrixEmitter(spec.Shape, spec.Host, layouts).Emit(members).Append(new ExtensionEmitter(spec, layouts).Emit(members));
    }

    /// <summary>Generates for one attribute, and returns the declarations for which the project's C# is too old.</summary>
    private static IncrementalValueProvider<ImmutableArray<LanguageShortfall>> Register<TSyntax, TSpec>(
        IncrementalGeneratorInitializationContext context, string attribute, Stages<TSpec> stages)
        where TSpec : class, IHosted
    {
        var readings = context.SyntaxProvider.ForAttributeWithMetadataName(
            $"FixedMatrix.{attribute}Attribute", (node, _) => node is TSyntax, (syntax, _) => Read(syntax, stages));

        // Errors travel apart from specs. They hold positions, which every edit above them changes.
        var problems = Present(readings.Select((reading, _) => reading.Problem));
        var specs = Present(readings.Select((reading, _) => reading.Shortfall is null ? reading.Spec : null));
        var outlines = Present(readings.Select((reading, _) => reading.Shortfall is null ? null : reading.Spec));
        context.RegisterSourceOutput(problems, (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));
        context.RegisterSourceOutput(specs.WithTrackingName(SpecsStep), (output, spec) => Add(output, spec, stages.Generate));
        context.RegisterSourceOutput(outlines, (output, spec) => Add(output, spec, stages.Outline));
        return Present(readings.Select((reading, _) => reading.Shortfall)).Collect();
    }

    private static IncrementalValuesProvider<T> Present<T>(IncrementalValuesProvider<T?> values)
        where T : class => values.Where(value => value is not null)!;

    private static (TSpec? Spec, Problem? Problem, LanguageShortfall? Shortfall) Read<TSpec>(
        GeneratorAttributeSyntaxContext syntax, Stages<TSpec> stages)
        where TSpec : class
    {
        try
        {
            var (spec, problem) = stages.Read(syntax);
            return (spec, problem, spec is null ? null : LanguageReader.Check(syntax.TargetNode, stages.ScalarOf(spec)));
        }
        catch (DeclarationException error)
        {
            return (null, error.Problem, null);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            var place = Place.Of(HostReader.NameOf(syntax.TargetNode));
            return (null, new Problem(Errors.InternalFault, place, new([syntax.TargetSymbol.Name, Describe(fault)])), null);
        }
    }

    private static void Add<TSpec>(SourceProductionContext output, TSpec spec, Func<TSpec, CancellationToken, Sources> generate)
        where TSpec : IHosted
    {
        try
        {
            foreach (var (name, text) in generate(spec, output.CancellationToken).ToList())
                output.AddSource(name, text);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // An exception that escaped would take every other type's code with it.
            output.ReportDiagnostic(Diagnostic.Create(Errors.InternalFault, null, spec.Host.Type.Name, Describe(fault)));
        }
    }

    private static string Describe(Exception fault) => string.Join(" ", fault.ToString().Split('\n').Take(6).Select(line => line.Trim()));

    /// <summary>What becomes of one kind of declaration. The outline is for a project whose C# is too old.</summary>
    private sealed record Stages<TSpec>(
        Func<GeneratorAttributeSyntaxContext, (TSpec? Spec, Problem? Problem)> Read,
        Func<TSpec, ScalarSpec?> ScalarOf,
        Func<TSpec, CancellationToken, Sources> Generate,
        Func<TSpec, CancellationToken, Sources> Outline)
        where TSpec : class;
}
