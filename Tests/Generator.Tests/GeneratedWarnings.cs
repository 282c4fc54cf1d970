using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace FixedMatrix.Generator.Tests;

/// <summary>
/// Generated files turn every warning off for the user's sake. Tests turn them on again, to hold our own code to them.
/// </summary>
internal static class GeneratedWarnings
{
    private const string Pragma = "#pragma warning disable";

    /// <summary>Fields in a partial struct, obsolete members, and fields that only the user assigns.</summary>
    private const string Unavoidable = " CS0282, CS0612, CS0618, CS0649";

    public static Compilation Restore(Compilation compilation)
    {
        foreach (var tree in compilation.SyntaxTrees.Where(tree => tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal)))
        {
            var text = tree.GetText();
            var end = text.Lines.First(line => line.ToString() == Pragma).End;
            compilation = compilation.ReplaceSyntaxTree(
                tree, tree.WithChangedText(text.WithChanges(new TextChange(new(end, 0), Unavoidable))));
        }

        return compilation;
    }
}
