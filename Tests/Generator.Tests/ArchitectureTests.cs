using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Tests;

/// <summary>Compiles the generator's source, to see which of its folders each name comes from.</summary>
public partial class ArchitectureTests
{
    private const string Roslyn = "Roslyn";

    /// <summary>What each folder may use beside itself. Naming a folder allows all that is inside it.</summary>
    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["Frontend/Model"] = "",
        ["Frontend/Formulas"] = "Frontend/Model",
        ["Frontend/Binding"] = "Roslyn Frontend/Model Frontend/Formulas",
        ["Frontend/Analyzers"] = "Roslyn Frontend/Model Frontend/Binding",
        ["Compiler/Ir"] = "",
        ["Compiler/Targets"] = "",
        ["Compiler/Tracing"] = "Compiler/Ir Compiler/Targets",
        ["Compiler/Passes"] = "Compiler/Ir Compiler/Targets",
        ["Library/Algorithms"] = "Compiler/Ir Compiler/Tracing",
        ["Library/Planning"] = $"{Tracing} Library/Algorithms/Scalar",
        ["Library/Routines"] = $"{Tracing} Library/Algorithms/Scalar Library/Planning",
        ["Library/Lanes"] = $"{Tracing} Library/Planning Library/Routines",
        ["Library/Jobs"] = Jobs,
        ["Library/Package"] = $"{Jobs} Library/Jobs",
        ["Library/Members"] = $"{Jobs} Library/Jobs",
        ["Library/Formulas"] = $"{Jobs} Library/Jobs Frontend/Formulas",
        ["Backends/Text"] = "Compiler/Ir",
        ["Backends/CSharp"] = "Frontend/Model Compiler/Ir Compiler/Targets Backends/Text",
        ["Backends/CLike"] = "Frontend/Model Compiler/Ir Backends/Text",
        ["Pipeline"] = "Roslyn Frontend Compiler Library Backends",
    };

    private static readonly List<Use> Uses = FindUses();

    private static string Tracing => "Frontend/Model Compiler/Ir Compiler/Targets Compiler/Tracing";

    private static string Jobs => $"{Tracing} Library/Algorithms Library/Planning Library/Routines Library/Lanes";

    [Fact]
    public void AFolderUsesOnlyWhatItMay() => Assert.DoesNotContain(Uses, use =>
    {
        var own = MayUse.Keys.Single(folder => IsIn(use.From, folder));
        return !MayUse[own].Split(' ').Append(own).Any(folder => IsIn(use.To, folder));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(int.MaxValue)]
    public void ThereIsNoCycleAtAnyDepth(int depth)
    {
        string Outer(string folder) => string.Join('/', folder.Split('/').Take(depth));
        var edges = Uses.Select(use => (From: Outer(use.From), To: Outer(use.To))).Where(edge => edge.From != edge.To).ToHashSet();
        Assert.NotEmpty(edges);

        // What leads to a folder that uses nothing is on no cycle.
        while (edges.RemoveWhere(edge => !edges.Any(next => next.From == edge.To)) > 0)
            continue;
        Assert.Empty(edges);
    }

    [Fact]
    public void TheScalarAlgorithmsKnowNothingOfVectors()
    {
        bool KnowsVectors(Use use) => IsIn(use.To, "Compiler") && VectorWord().IsMatch(use.Name);
        Assert.DoesNotContain(Uses, use => use.From == "Library/Algorithms/Scalar" && KnowsVectors(use));
        Assert.Contains(Uses, use => use.From == "Library/Algorithms/Simd" && KnowsVectors(use));
    }

    [Fact]
    public void OnlyThePlannerChoosesWidths() => Assert.Equal(
        ["Library/Planning"],
        Uses.Where(use => use.Name.StartsWith("Widths.", StringComparison.Ordinal) && use.Name != "Widths.None")
            .Select(use => use.From).Where(folder => folder != "Compiler/Targets").Distinct());

    private static bool IsIn(string folder, string outer) => (folder + "/").StartsWith(outer + "/", StringComparison.Ordinal);

    private static List<Use> FindUses()
    {
        const string Usings = """
            global using System; global using System.Collections.Generic; global using System.Linq; global using System.Threading;
            global using Buffer = FixedMatrix.Generator.Compiler.Ir.Buffer;
            """;
        var root = Repository.PathOf("Generator");
        var trees = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, file).Replace('\\', '/'))
            .Where(file => !IsIn(file, "obj") && !IsIn(file, "bin"))
            .Select(file =>
                CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, file)), new(LanguageVersion.Preview), file))
            .ToList();
        var roslyn = new[] { typeof(Compilation), typeof(CSharpCompilation) }
            .Select(type => MetadataReference.CreateFromFile(type.Assembly.Location));
        var compilation = CSharpCompilation.Create(
            "Generator", [.. trees, CSharpSyntaxTree.ParseText(Usings, new(LanguageVersion.Preview))],
                [.. Build.References, .. roslyn]);
        return [.. trees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<Use> UsesIn(SemanticModel model)
    {
        static string FolderOf(SyntaxTree tree) => tree.FilePath[..tree.FilePath.LastIndexOf('/')];
        return from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
               let symbol = name.IsVar ? null : model.GetSymbolInfo(name).Symbol
               where symbol is not (null or INamespaceSymbol) && symbol.Locations.Length > 0
               let isRoslyn = symbol.ContainingAssembly?.Name.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal) == true
               let source = symbol.Locations[0].SourceTree
               where isRoslyn || source is not null
               select new Use(
                   FolderOf(model.SyntaxTree), isRoslyn ? Roslyn : FolderOf(source), $"{symbol.ContainingType?.Name}.{symbol.Name}");
    }

    [GeneratedRegex(@"Lane|Vectors|IsVector|Strip|Shuffle|Blocks|Instruction|Widest|RowRule|Packed|Windows|Tiles|Padding|Transfer")]
    private static partial Regex VectorWord();

    /// <summary>A name from one folder, in another or the same.</summary>
    private sealed record Use(string From, string To, string Name);
}
