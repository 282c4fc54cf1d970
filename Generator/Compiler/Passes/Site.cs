using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>Where a statement stands: its number in the whole kernel, and the statement around it.</summary>
internal sealed class Site(Statement statement, Site? parent, int position)
{
    public Statement Statement { get; } = statement;

    public Site? Parent { get; } = parent;

    public int Position { get; } = position;

    /// <summary>The position of the last statement inside it.</summary>
    public int End { get; set; } = position;

    /// <summary>Whether a scope is another or lies around it. Null is the whole kernel.</summary>
    public static bool Encloses(Site? outer, Site? inner) =>
        outer is null || (inner is not null && outer.Position <= inner.Position && inner.Position <= outer.End);

    /// <summary>The innermost scope that holds all the sites.</summary>
    public static Site? CommonScope(IReadOnlyList<Site> sites)
    {
        var scope = sites[0].Parent;
        foreach (var site in sites)
        {
            while (!Encloses(scope, site.Parent))
                scope = scope!.Parent;
        }

        return scope;
    }

    /// <summary>
    /// The last position at which this site may run again, for something defined in the scope. Loops run it to their end.
    /// </summary>
    public int LastRun(Site? scope)
    {
        var last = Position;
        for (var site = this; site is not null && site != scope; site = site.Parent)
            last = site.Statement is Loop ? site.End + 1 : last;
        return last;
    }

    public bool IsInsidePart(Site? scope)
    {
        for (var site = Parent; site is not null && site != scope; site = site.Parent)
        {
            if (site.Statement is Part)
                return true;
        }

        return false;
    }
}
