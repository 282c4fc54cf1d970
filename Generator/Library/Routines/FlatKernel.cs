using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Routines;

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

    public Dimension Largest => Rows < Columns ? Columns : Rows;
}

/// <summary>
/// A kernel that takes its matrices as consecutive numbers, and is written for any size. For float and double the package
/// holds it, so a user's project only calls it. For another scalar it is traced into that project, at the size needed.
/// </summary>
internal sealed record FlatKernel(string Name, string Summary, Copies Copies, Action<FlatScope> Body)
{
    public Sizing Sizing { get; init; }

    /// <summary>A kernel for the one size that the user's assembly holds.</summary>
    public static FlatKernel InAssembly(string name, string summary, Copies copies, Action<FlatScope> body) =>
        new($"{name}{copies.LargestUnrolled}By{copies.LargestUnrolled}", summary, copies, body) { Sizing = Sizing.Fixed };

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
