using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>The copies of a flat kernel that the package holds. There is one with loops, unless it says otherwise.</summary>
/// <param name="LargestUnrolled">Square sizes up to this get one that is written out. A system has one right side there.</param>
/// <param name="OnLanes">The same for lanes. Where it is null, the package does not hold the kernel for them.</param>
/// <param name="LoopWidths">The vectors for which the copy with loops has variants.</param>
internal sealed record Copies(int LargestUnrolled = 0, int? OnLanes = null, Widths LoopWidths = Widths.None)
{
    /// <summary>The vectors for which a copy with <see cref="RowLengths"/> has variants.</summary>
    public const Widths RowWidths = Widths.All;

    /// <summary>Operators of the scalars that the package lacks are calls, which gain little from unrolling.</summary>
    private const int LargestPrivateUnrolled = 2;

    /// <summary>For a kernel that no smaller size calls, the first that is written out.</summary>
    public int SmallestUnrolled { get; init; } = 1;

    /// <summary>Above this size, the scalar variant of a written-out copy keeps its loops.</summary>
    public int LargestInScalars { get; init; } = int.MaxValue;

    /// <summary>The vectors for which the written-out copies have variants.</summary>
    public Widths Widths { get; init; }

    /// <summary>Whether a system of those sizes also gets a copy for any number of right sides, in the loops' widths.</summary>
    public bool UnrollsAtAnyCount { get; init; }

    /// <summary>Ascending. Each gives a copy with loops for the square sizes up to it, which holds a row in so many lanes.</summary>
    public EquatableArray<int> RowLengths { get; init; } = new([]);

    /// <summary>Whether there is also a copy without those, for a larger size or a machine that has no vectors.</summary>
    public bool ServesAnySize { get; init; } = true;

    /// <summary>Whether its vectors may fuse products and sums. A deterministic type must not call it then.</summary>
    public bool Fuses { get; init; }

    /// <summary>Whether there is only the largest written-out copy, and that in the user's assembly.</summary>
    public bool IsInAssembly { get; init; }

    public Placement PlacementFor(Setting setting) => setting switch
    {
        _ when IsInAssembly => Placement.Assembly,
        { CallsPackage: true } => Placement.Package,
        { Scalar.IsLanes: true, Target.HasPackage: true } when OnLanes is not null => Placement.Package,
        _ => Placement.Copy,
    };

    /// <summary>How a caller's own copy is traced.</summary>
    public Tuning PrivateTuning(Dimension size) => new(size <= Math.Min(LargestUnrolled, LargestPrivateUnrolled));
}
