using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The sizes that a flat kernel takes first, where it is shared.</summary>
internal enum Sizing
{
    /// <summary>n.</summary>
    Square,

    /// <summary>None. It exists at one size, and the user's assembly holds it, once.</summary>
    Fixed,

    /// <summary>Rows and columns.</summary>
    Oblong,

    /// <summary>The same, with a twin for matrices that have more rows than columns.</summary>
    WideOrTall,

    /// <summary>n, and the number of right-hand sides.</summary>
    System,

    /// <summary>Rows and columns, and the columns of a second factor.</summary>
    Product,
}

/// <summary>The size of a flat kernel's matrix.</summary>
internal sealed record FlatSize(Dimension Rows, Dimension Columns)
{
    /// <summary>The columns of a second matrix.</summary>
    public Dimension Count { get; init; } = 1;

    /// <summary>The length to which rows are padded, in a copy that serves several sizes with rows in vectors.</summary>
    public int? RowLength { get; init; }
}

/// <summary>
/// A kernel that takes its matrices as consecutive numbers, and is written for any size. For float and double the package
/// holds it, so a user's project only calls it. For another scalar it is traced into that project, at the size needed.
/// </summary>
internal sealed record FlatKernel(string Name, string Summary, Action<FlatScope> Body)
{
    /// <summary>Row lengths for the sizes above 8×8, with which at most a third of the lanes is idle.</summary>
    public static IReadOnlyList<int> LargeRows { get; } = [12, 16, 24, 32];

    public Sizing Sizing { get; init; }

    /// <summary>Square sizes up to this get a copy that is written out. For a system, it has one right-hand side.</summary>
    public int LargestUnrolled { get; init; }

    /// <summary>The same on lanes. Where it is null, the package does not hold the kernel for them.</summary>
    public int? LargestUnrolledOnLanes { get; init; }

    /// <summary>For a kernel that no smaller size calls, the first that is written out.</summary>
    public int SmallestUnrolled { get; init; } = 1;

    /// <summary>
    /// Whether a system of those sizes also gets a copy for any number of right-hand sides, in <see cref="LoopWidths"/>.
    /// </summary>
    public bool UnrollsAtAnyCount { get; init; }

    /// <summary>
    /// Ascending. Each gives a copy with loops for the square sizes up to it, which holds a row in so many lanes. Then the
    /// body takes its rows from <see cref="FlatScope.InRows"/>.
    /// </summary>
    public IReadOnlyList<int> RowLengths { get; init; } = [];

    /// <summary>Whether the body can also do without those, for a larger size or a machine that has no vectors.</summary>
    public bool ServesAnySize { get; init; } = true;

    /// <summary>The vectors for which the written-out copies have variants.</summary>
    public Widths Widths { get; init; }

    /// <summary>The same for the copy with loops.</summary>
    public Widths LoopWidths { get; init; }

    /// <summary>Whether its vectors may fuse products and sums. A deterministic type must not call it then.</summary>
    public bool Fuses { get; init; }

    public bool IsSharedFor(ScalarSpec scalar) => scalar.IsReal || (scalar.IsLanes && LargestUnrolledOnLanes is not null);

    /// <summary>The parameters that tell its size, each with its value.</summary>
    public IReadOnlyList<(string Name, Dimension Value)> SizeParameters(FlatSize size) => Sizing switch
    {
        Sizing.Fixed => [],
        Sizing.Square => [("n", size.Rows)],
        Sizing.System => [("n", size.Rows), ("count", size.Count)],
        Sizing.Product => [("rows", size.Rows), ("columns", size.Columns), ("count", size.Count)],
        _ => [("rows", size.Rows), ("columns", size.Columns)],
    };
}
