namespace FixedMatrix.Generator.Compiler.Ir;

internal enum RoutineForm
{
    Method,
    Property,
    Operator,
    Conversion,
    Cast,
}

/// <summary>Where the code of a routine is.</summary>
internal enum Home
{
    /// <summary>With its caller.</summary>
    Caller,

    /// <summary>Once in the user's assembly, for all its types of one shape and scalar.</summary>
    Assembly,

    /// <summary>In the package, so that a user's project only calls it.</summary>
    Package,
}

/// <summary>
/// A named computation, with a function for each target, widest first. The last one is scalar, unless it is the only one.
/// </summary>
internal sealed class Routine(string name, string summary, IReadOnlyList<Function> variants)
{
    public string Name { get; } = name;

    public string Summary { get; } = summary;

    /// <summary>How it computes, in a sentence.</summary>
    public string Method { get; init; } = "";

    /// <summary>What it returns, where the summary does not say.</summary>
    public string Result { get; init; } = "";

    /// <summary>The struct whose public member it is. Null for a kernel.</summary>
    public Layout? Owner { get; init; }

    public RoutineForm Form { get; init; }

    /// <summary>The sign of an operator.</summary>
    public string Symbol { get; init; } = "";

    /// <summary>The group of members that it belongs with.</summary>
    public string Family { get; init; } = "";

    /// <summary>Whether it came after the first release, and so is left out where a user has taken its name.</summary>
    public bool Yields { get; init; }

    /// <summary>Whether an argument that also suits another overload should go to that one.</summary>
    public bool IsLastChoice { get; init; }

    /// <summary>Whether it is a member that the twin of its type also has, if the package holds one.</summary>
    public bool IsHot { get; init; }

    public Home Home { get; init; }

    public IReadOnlyList<Function> Variants { get; } = variants;

    public Function Scalar => Variants[Variants.Count - 1];

    public IReadOnlyList<Parameter> Parameters => Scalar.Parameters;

    /// <summary>The routines that it calls itself.</summary>
    public IReadOnlyList<Routine> Callees { get; } =
        [.. variants.SelectMany(variant => variant.Body.Nodes()).Select(node => node.Callee).OfType<Routine>().Distinct()];

    /// <summary>
    /// The routines that some others call, at any depth, that belong in this home and are not yet among those seen.
    /// </summary>
    public static List<Routine> NewCallees(IEnumerable<Routine> callers, HashSet<Routine> seen, Home home = Home.Caller)
    {
        var found = new List<Routine>();
        void Visit(Routine caller)
        {
            foreach (var callee in caller.Callees.Where(callee => callee.Home == Home.Caller || callee.Home == home)
                .Where(seen.Add))
            {
                found.Add(callee);
                Visit(callee);
            }
        }

        foreach (var caller in callers)
            Visit(caller);
        return found;
    }
}

/// <summary>A function in its last form: fused, split and named, so that it only remains to spell it.</summary>
/// <param name="Function">The function.</param>
/// <param name="IsInlined">Whether it is worth inlining.</param>
internal sealed record Listing(Function Function, bool IsInlined)
{
    public bool IsSplit => Function.Body.Flatten().Exists(statement => statement is Part);
}
