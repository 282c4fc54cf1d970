using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>A shown statement that touches a buffer.</summary>
/// <param name="Site">The statement.</param>
/// <param name="Element">The index, where it is to one known element.</param>
/// <param name="Assigns">Whether it sets what it touches.</param>
internal readonly record struct Access(Site Site, int? Element, bool Assigns);

/// <summary>For naming: every shown access to each buffer.</summary>
internal static class Accesses
{
    /// <summary>In order, with the reads of a statement before its write. One to a view counts as a read of its owner.</summary>
    public static ILookup<Buffer, Access> Of(Usage usage) => usage.Sites
        .SelectMany(site => At(site, usage))
        .Select(found => found.Buffer.Owner is { } owner
            ? (Buffer: owner, Access: new Access(found.Access.Site, null, Assigns: false))
            : found)
        .OrderBy(found => found.Access.Site.Position)
        .ThenBy(found => found.Access.Assigns)
        .ToLookup(found => found.Buffer, found => found.Access);

    private static IEnumerable<(Buffer Buffer, Access Access)> At(Site site, Usage usage)
    {
        switch (site.Statement)
        {
            case Store store:
                return [(store.Buffer, new Access(site, Element(store.Buffer, store.Index, store.Value), Assigns: true))];
            case Assign assign:
                return [(assign.Target, new Access(site, null, Assigns: true))];
            case Define { Node: { Buffer: { } buffer } node }:
                var wholeElement = node.Passing == Passing.OutValue ? 0 : (int?)null;
                var element = node.Op == Op.Load ? Element(buffer, node[0], node) : wholeElement;
                var sites = usage.IsInlined(node) ? usage.UsesOf(node) : [site];
                return sites.Select(use => (buffer, new Access(use, element, node.Passing.Assigns())));
            default:
                return [];
        }
    }

    private static int? Element(Buffer buffer, Node index, Node value) =>
        index.IsConstant && value.Sort == buffer.Sort ? index.Known : null;
}
