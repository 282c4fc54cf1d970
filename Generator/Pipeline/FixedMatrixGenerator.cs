using System.Collections.Immutable;
using FixedMatrix.Generator.Backends.CSharp;
using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sources = System.Collections.Generic.IEnumerable<(string Name, string Text)>;

namespace FixedMatrix.Generator.Pipeline;

/// <summary>
/// Connects the stages: a declaration is read into a spec, the spec is planned and traced into kernels, and those are written as C#.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class FixedMatrixGenerator : IIncrementalGenerator
{
    /// <summary>The names under which the specs and their files can be watched in a driver that tracks its steps.</summary>
    internal const string SpecsStep = "Specs", ProductsStep = "Products";

    private static readonly Stages<MatrixSpec> Matrices = new(
        Read: syntax => MatrixReader.Read(syntax) is { } spec ? new(spec, OperationsReader.Unmet(syntax, [spec.Shape])) : default,
        ScalarOf: spec => spec.Shape.Scalar,
        Generate: Generation.OfMatrix,
        Outline: spec => [OutlineEmitter.Emit(spec.Shape, spec.Host)]);

    private static readonly Stages<AlgebraClassSpec> Algebras = new(
        Read: syntax => AlgebraReader.Read(syntax) is { } spec
            ? new(spec, OperationsReader.Unmet(syntax, [.. spec.Types.Select(type => type.Shape)]))
            : default,
        ScalarOf: spec => spec.Types[0].Shape.Scalar,
        Generate: Generation.OfAlgebra,
        Outline: spec => [OutlineEmitter.Emit(spec.Host, spec.Types.Select(type => type.Host.Type.Name))]);

    private static readonly Stages<FormulaSpec> Formulas = new(
        Read: FormulaReader.Read,
        ScalarOf: spec => spec.Formula?.Scalar,
        Generate: Generation.OfFormula,
        Outline: Generation.StandInFor);

    private static readonly Stages<ExtensionSpec> Extensions = new(
        Read: syntax => ExtensionReader.Read(syntax) is { } spec ? new(spec, OperationsReader.Unmet(syntax, [spec.Shape])) : default,
        ScalarOf: spec => spec.Shape.Scalar,
        Generate: Generation.OfExtensions,
        Outline: spec => [OutlineEmitter.Emit(spec.Shape, spec.Host, ExtensionSpec.MatrixName)]);

    private static readonly Stages<SharedKernelsSpec> Package = new(
        Read: syntax => new(SharedKernelsReader.Read(syntax)),
        ScalarOf: spec => spec.Scalar,
        Generate: Generation.OfSharedKernels,
        Outline: _ => []);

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
        context.RegisterSourceOutput(classes.Select((spec, token) => Generate(spec, Package, token)), Add);

        var stale = context.CompilationProvider.SelectMany((compilation, _) => StaleLibraries.Of(compilation));
        context.RegisterSourceOutput(stale, (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));
    }

    /// <summary>Generates for one attribute, and returns what its declarations need of the project as a whole.</summary>
    private static IncrementalValueProvider<ImmutableArray<Needs>> Register<TSyntax, TSpec>(
        IncrementalGeneratorInitializationContext context, string attribute, Stages<TSpec> stages)
        where TSpec : class, IHosted
    {
        var readings = context.SyntaxProvider.ForAttributeWithMetadataName(
            $"FixedMatrix.{attribute}Attribute", (node, _) => node is TSyntax, (syntax, _) => Read(syntax, stages));
        var problems = Present(readings.Select((reading, _) => reading.Problem));
        context.RegisterSourceOutput(problems, (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));

        // The specs are the cache. Nothing is typed or traced before them.
        var specs = Present(readings.Select((reading, _) => reading.Shortfall is null ? reading.Spec : null));
        var products = specs.WithTrackingName(SpecsStep).Select((spec, token) => Generate(spec, stages, token))
            .WithTrackingName(ProductsStep);
        var outlines = Present(readings.Select((reading, _) => reading.Shortfall is null ? null : reading.Spec));
        context.RegisterSourceOutput(products, Add);
        context.RegisterSourceOutput(outlines.Select((spec, _) => new Product(spec, [.. stages.Outline(spec)])), Add);

        // So a fault in a text is cached too, and gets its position from the latest reading.
        var faulty = products.Where(product => product.Fault is TextException { IsReportedElsewhere: false }).Collect();
        context.RegisterSourceOutput(readings.Combine(faulty), (output, pair) =>
        {
            if (pair.Right.FirstOrDefault(product => product.Spec.Equals(pair.Left.Spec))?.Fault is TextException fault)
                output.ReportDiagnostic(pair.Left.Locate!(fault).ToDiagnostic());
        });
        return readings.Select((reading, _) =>
            new Needs(reading.Shortfall, reading.Shortfall is null ? Generation.KernelsFor(reading.Spec) : null)).Collect();
    }

    private static IncrementalValuesProvider<T> Present<T>(IncrementalValuesProvider<T?> values)
        where T : class => values.Where(value => value is not null)!;

    private static Reading<TSpec> Read<TSpec>(GeneratorAttributeSyntaxContext syntax, Stages<TSpec> stages)
        where TSpec : class
    {
        try
        {
            var reading = stages.Read(syntax);
            return reading.Spec is { } spec
                ? reading with { Shortfall = LanguageReader.Check(syntax.TargetNode, stages.ScalarOf(spec)) }
                : reading;
        }
        catch (DeclarationException error)
        {
            return new(null, error.Problem);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            var place = HostReader.NameOf(syntax.TargetNode);
            return new(null, new Problem(Errors.InternalFault, place, new([syntax.TargetSymbol.Name, Describe(fault)])));
        }
    }

    // An exception that escaped would take every other type's code with it.
    private static Product Generate<TSpec>(TSpec spec, Stages<TSpec> stages, CancellationToken cancellation)
        where TSpec : class, IHosted
    {
        try
        {
            return new Product(spec, [.. stages.Generate(spec, cancellation)]);
        }
        catch (TextException fault) when (spec is FormulaSpec formula)
        {
            return new Product(spec, [.. Generation.OfFormula(formula with { Formula = null }, cancellation)], fault);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return new Product(spec, [], fault);
        }
    }

    private static void Add(SourceProductionContext output, Product product)
    {
        foreach (var (name, text) in product.Files)
            output.AddSource(name, text);
        if (product.Fault is { } fault and not TextException)
            output.ReportDiagnostic(Diagnostic.Create(Errors.InternalFault, null, product.Spec.Host.Type.Name, Describe(fault)));
    }

    private static string Describe(Exception fault) =>
        string.Join(" ", fault.ToString().Split('\n').Take(6).Select(line => line.Trim()));

    /// <summary>A newer C#, or a class of shared kernels. Each comes once for the project.</summary>
    private sealed record Needs(LanguageShortfall? Language, SharedKernelsSpec? Kernels);

    /// <summary>The files of a spec, and what went wrong if they are not its code.</summary>
    private sealed record Product(IHosted Spec, List<(string Name, string Text)> Files, Exception? Fault = null);

    /// <summary>What becomes of one kind of declaration. The outline is for a project whose C# is too old.</summary>
    private sealed record Stages<TSpec>(
        Func<GeneratorAttributeSyntaxContext, Reading<TSpec>> Read,
        Func<TSpec, ScalarSpec?> ScalarOf,
        Func<TSpec, CancellationToken, Sources> Generate,
        Func<TSpec, Sources> Outline)
        where TSpec : class;
}
