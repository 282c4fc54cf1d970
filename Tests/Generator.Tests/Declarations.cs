using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Generator.Tests;

/// <summary>Reads the specs of some source, and generates nothing.</summary>
internal sealed class Declarations : IIncrementalGenerator
{
    private readonly SortedList<int, IHosted> found = [];

    /// <summary>Its matrices and its formulas, in order.</summary>
    public static IList<IHosted> In(string source)
    {
        var reader = new Declarations();
        var tree = Build.Parse("using System; using System.Numerics; using FixedMatrix;\n" + source);
        CSharpGeneratorDriver.Create([reader.AsSourceGenerator()], parseOptions: (CSharpParseOptions)tree.Options)
            .RunGenerators(CSharpCompilation.Create("User", [tree], Build.References));
        return reader.found.Values;
    }

    public static Setting SettingOf(IHosted spec, Target target) => spec is MatrixSpec { Shape: var shape }
        ? new(shape.Scalar, target, shape.IsDeterministic)
        : new(((FormulaSpec)spec).Formula!.Scalar, target, ((FormulaSpec)spec).Formula!.IsDeterministic);

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        void Read(string attribute, Func<GeneratorAttributeSyntaxContext, IHosted> read) => context.RegisterSourceOutput(
            context.SyntaxProvider.ForAttributeWithMetadataName(
                $"FixedMatrix.{attribute}Attribute", (_, _) => true, (syntax, _) =>
                    (syntax.TargetNode.SpanStart, Spec: read(syntax))),
            (_, each) => found.Add(each.SpanStart, each.Spec));
        foreach (var attribute in new[] { "FixedMatrix", "FaddeevInverse", "ProjectorInverse" })
            Read(attribute, syntax => MatrixReader.Read(syntax)!);
        Read("MatrixFormula", syntax => FormulaReader.Read(syntax).Spec!);
    }
}
