using FixedMatrix.Generator.Diagnostics;
using FixedMatrix.Generator.Emission;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Reading;
using FixedMatrix.Generator.Specs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator;

/// <summary>Connects the stages: a declaration is read into a spec, the spec is planned into kernels, and those are written as C#.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class FixedMatrixGenerator : IIncrementalGenerator
{
    /// <summary>The name under which the specs can be watched in a driver that tracks its steps.</summary>
    internal const string SpecsStep = "Specs";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        foreach (var attribute in (string[])["FaddeevInverse", "ProjectorInverse", "FixedMatrix"])
            Register<TypeDeclarationSyntax, MatrixSpec>(context, attribute, syntax => (MatrixReader.Read(syntax), null), GenerateMatrix);
        Register<MethodDeclarationSyntax, FormulaSpec>(context, "MatrixFormula", syntax => FormulaReader.Read(syntax, FormulaPlanner.Check), GenerateFormula);
        Register<TypeDeclarationSyntax, ExtensionSpec>(context, "MatrixExtensions", syntax => (ExtensionReader.Read(syntax), null), GenerateExtensions);
    }

    private static IEnumerable<(string Name, string Text)> GenerateMatrix(MatrixSpec spec, CancellationToken cancellation)
    {
        var (layouts, members) = MatrixPlanner.Plan(spec.Shape, spec.Host.Type.Reference, spec.Host.Platform, cancellation);
        return new MatrixEmitter(spec.Shape, spec.Host, layouts).Emit(members);
    }

    private static IEnumerable<(string Name, string Text)> GenerateFormula(FormulaSpec spec, CancellationToken cancellation) =>
        [FormulaEmitter.Emit(spec, spec.Formula is { } formula ? FormulaPlanner.Plan(formula, spec.Method.KernelName, spec.Host.Platform) : null)];

    private static IEnumerable<(string Name, string Text)> GenerateExtensions(ExtensionSpec spec, CancellationToken cancellation)
    {
        var (layouts, members) = MatrixPlanner.Plan(spec.Shape, ExtensionSpec.MatrixName, spec.Host.Platform, cancellation);
        return new MatrixEmitter(spec.Shape, spec.Host, layouts).Emit(members).Append(new ExtensionEmitter(spec, layouts).Emit(members));
    }

    // Errors travel apart from specs. They hold positions, which every edit above them changes.
    private static void Register<TSyntax, TSpec>(
        IncrementalGeneratorInitializationContext context,
        string attribute,
        Func<GeneratorAttributeSyntaxContext, (TSpec? Spec, Problem? Problem)> read,
        Func<TSpec, CancellationToken, IEnumerable<(string Name, string Text)>> generate)
        where TSpec : class, IHosted
    {
        var readings = context.SyntaxProvider.ForAttributeWithMetadataName($"FixedMatrix.{attribute}Attribute", (node, _) => node is TSyntax, (syntax, _) => Read(syntax, read));
        context.RegisterSourceOutput(readings.Select((reading, _) => reading.Problem).Where(problem => problem is not null), (output, problem) => output.ReportDiagnostic(problem!.ToDiagnostic()));
        context.RegisterSourceOutput(readings.Select((reading, _) => reading.Spec).Where(spec => spec is not null).WithTrackingName(SpecsStep), (output, spec) =>
        {
            try
            {
                foreach (var (name, text) in generate(spec!, output.CancellationToken).ToList())
                    output.AddSource(name, text);
            }
            catch (Exception fault) when (fault is not OperationCanceledException)
            {
                // An exception that escaped would take every other type's code with it.
                output.ReportDiagnostic(Diagnostic.Create(Errors.InternalFault, null, spec!.Host.Type.Name, Describe(fault)));
            }
        });
    }

    private static (TSpec? Spec, Problem? Problem) Read<TSpec>(GeneratorAttributeSyntaxContext syntax, Func<GeneratorAttributeSyntaxContext, (TSpec?, Problem?)> read)
        where TSpec : class
    {
        try
        {
            return read(syntax);
        }
        catch (DeclarationException error)
        {
            return (null, error.Problem);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return (null, new Problem(Errors.InternalFault, Place.Of(HostReader.NameOf(syntax.TargetNode)), new([syntax.TargetSymbol.Name, Describe(fault)])));
        }
    }

    private static string Describe(Exception fault) => string.Join(" ", fault.ToString().Split('\n').Take(6).Select(line => line.Trim()));
}
