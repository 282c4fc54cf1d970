using System.Collections.Immutable;
using FixedMatrix.Generator.Binding;
using FixedMatrix.Generator.Composition;
using FixedMatrix.Generator.CSharp;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Passes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sources = System.Collections.Generic.IEnumerable<(string Name, string Text)>;

namespace FixedMatrix.Generator.Pipeline;

/// <summary>
/// Connects the stages: a declaration is read into a spec, the spec is planned into kernels, and those are written as C#.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class FixedMatrixGenerator : IIncrementalGenerator
{
    /// <summary>The name under which the specs can be watched in a driver that tracks its steps.</summary>
    internal const string SpecsStep = "Specs";

    private static readonly Stages<MatrixSpec> Matrices = new(
        Read: (syntax, _) => MatrixReader.Read(syntax) is { } spec ? (spec, OperationsReader.Unmet(syntax, [spec.Shape])) : default,
        ScalarOf: spec => spec.Shape.Scalar,
        Generate: Generation.OfMatrix,
        Outline: (spec, _) => [OutlineEmitter.Emit(spec.Shape, spec.Host)]);

    private static readonly Stages<AlgebraClassSpec> Algebras = new(
        Read: (syntax, _) => AlgebraReader.Read(syntax) is { } spec
            ? (spec, OperationsReader.Unmet(syntax, [.. spec.Types.Select(type => type.Shape)]))
            : default,
        ScalarOf: spec => spec.Types[0].Shape.Scalar,
        Generate: Generation.OfAlgebra,
        Outline: (spec, _) => [OutlineEmitter.Emit(spec.Host, spec.Types.Select(type => type.Host.Type.Name))]);

    private static readonly Stages<FormulaSpec> Formulas = new(
        Read: (syntax, cancellation) =>
            FormulaReader.Read(syntax, formula => FormulaPlanner.Check(formula, new Session(PassOrder.Optimize, cancellation))),
        ScalarOf: spec => spec.Formula?.Scalar,
        Generate: Generation.OfFormula,
        Outline: (spec, _) => [FormulaEmitter.EmitStandIn(spec)]);

    private static readonly Stages<ExtensionSpec> Extensions = new(
        Read: (syntax, _) =>
            ExtensionReader.Read(syntax) is { } spec ? (spec, OperationsReader.Unmet(syntax, [spec.Shape])) : default,
        ScalarOf: spec => spec.Shape.Scalar,
        Generate: Generation.OfExtensions,
        Outline: (spec, _) => [OutlineEmitter.Emit(spec.Shape, spec.Host, ExtensionSpec.MatrixName)]);

    private static readonly Stages<SharedKernelsSpec> Package = new(
        Read: (syntax, _) => (SharedKernelsReader.Read(syntax), null),
        ScalarOf: spec => spec.Scalar,
        Generate: Generation.OfSharedKernels,
        Outline: (_, _) => []);

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ImmutableArray<Needs>>[] needs =
        [
            Register<TypeDeclarationSyntax, MatrixSpec>(context, "FaddeevInverse", Matrices),
            Register<TypeDeclarationSyntax, MatrixSpec>(context, "ProjectorInverse", Matrices),
            Register<TypeDeclarationSyntax, MatrixSpec>(context, "FixedMatrix", Matrices),
            Register<TypeDeclarationSyntax, AlgebraClassSpec>(context, "MatrixAlgebra", Algebras),
            Register<MethodDeclarationSyntax, FormulaSpec>(context, "MatrixFormula", Formulas),
            Register<TypeDeclarationSyntax, ExtensionSpec>(context, "MatrixExtensions", Extensions),
            Register<TypeDeclarationSyntax, SharedKernelsSpec>(context, "CompilerServices.SharedKernels", Package),
        ];
        var all = needs.Aggregate((some, more) => some.Combine(more).Select((both, _) => both.Left.AddRange(both.Right)));
        context.RegisterSourceOutput(all, (output, found) =>
        {
            if (LanguageShortfall.Summarize([.. found.Select(need => need.Language).OfType<LanguageShortfall>()]) is { } error)
                output.ReportDiagnostic(error);
        });

        var classes = all.SelectMany((found, _) => found.Select(need => need.Kernels).OfType<SharedKernelsSpec>()
            .GroupBy(spec => spec.Scalar, (_, specs) => specs.First()));
        context.RegisterSourceOutput(classes, (output, spec) => Add(output, spec, Generation.OfSharedKernels));

        var stale = context.CompilationProvider.SelectMany((compilation, _) => StaleLibraries.Of(compilation));
        context.RegisterSourceOutput(stale, (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));
    }

    /// <summary>Generates for one attribute, and returns what its declarations need of the project as a whole.</summary>
    private static IncrementalValueProvider<ImmutableArray<Needs>> Register<TSyntax, TSpec>(
        IncrementalGeneratorInitializationContext context, string attribute, Stages<TSpec> stages)
        where TSpec : class, IHosted
    {
        var readings = context.SyntaxProvider.ForAttributeWithMetadataName(
            $"FixedMatrix.{attribute}Attribute", (node, _) => node is TSyntax, (syntax, token) => Read(syntax, stages, token));

        // Errors travel apart from specs. They hold positions, which every edit above them changes.
        var problems = Present(readings.Select((reading, _) => reading.Problem));
        var specs = Present(readings.Select((reading, _) => reading.Shortfall is null ? reading.Spec : null));
        var outlines = Present(readings.Select((reading, _) => reading.Shortfall is null ? null : reading.Spec));
        context.RegisterSourceOutput(problems, (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));
        context.RegisterSourceOutput(specs.WithTrackingName(SpecsStep), (output, spec) => Add(output, spec, stages.Generate));
        context.RegisterSourceOutput(outlines, (output, spec) => Add(output, spec, stages.Outline));
        return readings.Select((reading, _) =>
            new Needs(reading.Shortfall, reading.Shortfall is null ? KernelsFor(reading.Spec) : null)).Collect();
    }

    private static SharedKernelsSpec? KernelsFor(IHosted? spec) => spec switch
    {
        MatrixSpec matrix => SharedKernelsSpec.NeededBy(matrix.Shape, matrix.Host),
        AlgebraClassSpec algebra => algebra.Types.Select(KernelsFor).FirstOrDefault(kernels => kernels is not null),
        ExtensionSpec extensions => SharedKernelsSpec.NeededBy(extensions.Shape, extensions.Host),
        _ => null,
    };

    private static IncrementalValuesProvider<T> Present<T>(IncrementalValuesProvider<T?> values)
        where T : class => values.Where(value => value is not null)!;

    private static (TSpec? Spec, Problem? Problem, LanguageShortfall? Shortfall) Read<TSpec>(
        GeneratorAttributeSyntaxContext syntax, Stages<TSpec> stages, CancellationToken cancellation)
        where TSpec : class
    {
        try
        {
            var (spec, problem) = stages.Read(syntax, cancellation);
            return (spec, problem, spec is null ? null : LanguageReader.Check(syntax.TargetNode, stages.ScalarOf(spec)));
        }
        catch (DeclarationException error)
        {
            return (null, error.Problem, null);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            var place = HostReader.NameOf(syntax.TargetNode);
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

    private static string Describe(Exception fault) =>
        string.Join(" ", fault.ToString().Split('\n').Take(6).Select(line => line.Trim()));

    /// <summary>A newer C#, or a class of shared kernels. Each comes once for the project.</summary>
    private sealed record Needs(LanguageShortfall? Language, SharedKernelsSpec? Kernels);

    /// <summary>What becomes of one kind of declaration. The outline is for a project whose C# is too old.</summary>
    private sealed record Stages<TSpec>(
        Func<GeneratorAttributeSyntaxContext, CancellationToken, (TSpec? Spec, Problem? Problem)> Read,
        Func<TSpec, ScalarSpec?> ScalarOf,
        Func<TSpec, CancellationToken, Sources> Generate,
        Func<TSpec, CancellationToken, Sources> Outline)
        where TSpec : class;
}
