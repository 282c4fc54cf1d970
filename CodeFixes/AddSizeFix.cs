using System.Composition;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;

namespace FixedMatrix.CodeFixes;

/// <summary>
/// Adds to an algebra the sizes of a type that joins it, or of a type such as Nav.Mat4 that the compiler cannot find in it.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddSizeFix() : Fix("FM0015", "CS0117", "CS0426")
{
    private const int MostSizes = 6;
    private const int LargestSize = 32;

    private static readonly Regex SizedName = new("^(?:Vec([1-9][0-9]?)|Mat([1-9][0-9]?)(?:x(?!\\2$)([1-9][0-9]?))?)$");

    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding)
    {
        var (algebra, needed) = Needs(finding);
        var use = algebra?.GetAttributes()
            .FirstOrDefault(data => data.AttributeClass?.ToDisplayString() == "FixedMatrix.MatrixAlgebraAttribute");
        if (use?.ApplicationSyntaxReference?.GetSyntax(finding.Cancellation) is not AttributeSyntax { ArgumentList: { } list }
            || use.ConstructorArguments is not [_, { Kind: TypedConstantKind.Array, IsNull: false } sizes])
        {
            yield break;
        }

        var (present, written) = (sizes.Values.Select(size => size.Value as int? ?? 0).ToList(), WrittenSizes(list));
        var missing = needed.Select(size => int.Parse(size, CultureInfo.InvariantCulture))
            .Except(present).OrderBy(size => size).ToList();
        var fits = missing.Count > 0 && missing.Max() <= LargestSize && present.Union(missing).Count() <= MostSizes;
        if (!fits || written.Count == 0 || written.Count != present.Count || !finding.CanEdit(list))
            yield break;

        TextChange Insertion(int size) => present.FindLastIndex(other => other < size) is >= 0 and var before
            ? new(new(written[before].Span.End, 0), $", {size}")
            : new(new(written[0].SpanStart, 0), $"{size}, ");
        var title = $"Add {string.Join(" and ", missing)} to the sizes of '{algebra!.Name}'";
        yield return finding.Edit(title, list.SyntaxTree, missing.Select(Insertion));
    }

    private static (ITypeSymbol? Algebra, IEnumerable<string> Sizes) Needs(Finding finding)
    {
        if (finding.Hint(FixHints.Sizes) is { } hinted)
            return (finding.HintedType, hinted.Split(' '));
        var container = finding.Node.Parent switch
        {
            QualifiedNameSyntax name => name.Left,
            MemberAccessExpressionSyntax access => access.Expression,
            _ => null,
        };
        var groups = SizedName.Match(finding.Node.ToString()).Groups.Cast<Group>().Skip(1);
        return (
            container is null ? null : finding.Model.GetTypeInfo(container, finding.Cancellation).Type,
            groups.Where(group => group.Success).Select(group => group.Value));
    }

    /// <summary>The sizes as arguments of their own, or as the items of an array.</summary>
    private static List<SyntaxNode> WrittenSizes(AttributeArgumentListSyntax list)
    {
        var sizes = list.Arguments.Where(argument => argument is { NameEquals: null, Expression: not TypeOfExpressionSyntax })
            .ToList();
        var array = sizes.FirstOrDefault()?.Expression switch
        {
            ArrayCreationExpressionSyntax creation => creation.Initializer,
            ImplicitArrayCreationExpressionSyntax creation => creation.Initializer,

            // The oldest Roslyn that we run on has no type for a collection expression.
            { } collection when collection.GetFirstToken().IsKind(SyntaxKind.OpenBracketToken) => collection,
            _ => null,
        };
        return [.. array?.ChildNodes() ?? sizes.Where(argument => argument.NameColon is null)];
    }
}
