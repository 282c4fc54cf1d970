using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>The copies that each flat kernel has. A copy is there because it is measurably faster than the loops.</summary>
internal static class PackageCopies
{
    private const int Small = ReducedForm.LargestSize;

    /// <summary>The 2×2 and 3×3 decompositions are the hot ones in physics.</summary>
    private const int Hot = 3;

    /// <summary>A joint has six degrees of freedom.</summary>
    private const int Joint = 6;

    /// <summary>Above this, written-out code outgrows the registers.</summary>
    public const int InRegisters = 8;

    /// <summary>Row lengths for the sizes above 8×8, with which at most a third of the lanes is idle.</summary>
    private static readonly EquatableArray<int> LargeRows = new([12, 16, 24, 32]);

    public static readonly Copies Loops = new();
    public static readonly Copies LoopsAlsoOnLanes = new(OnLanes: 0);
    public static readonly Copies VectorLoops = new(LoopWidths: Widths.All);
    public static readonly Copies SmallSizes = new(Small);
    public static readonly Copies SmallSizesAlsoOnLanes = new(Small, OnLanes: Small);
    public static readonly Copies HotSizes = new(Hot);
    public static readonly Copies HotSizesAlsoOnLanes = new(Hot, OnLanes: Hot);
    public static readonly Copies SizesInRegisters = new(InRegisters);

    public static readonly Copies Copying = new(LoopWidths: Widths.Usual);
    public static readonly Copies Triangles = new(LoopWidths: Widths.Usual);
    public static readonly Copies FiniteTest = SmallSizesAlsoOnLanes with { LoopWidths = Widths.All };
    public static readonly Copies Product = VectorLoops with { Fuses = true };
    public static readonly Copies WideProduct = VectorLoops with { LargestUnrolled = Small };
    public static readonly Copies Exponential = VectorLoops with { LargestUnrolled = Hot };

    public static readonly Copies LargeInverse = new() { RowLengths = LargeRows, ServesAnySize = false, Fuses = true };
    public static readonly Copies InverseGroups = new(Small) { Widths = Widths.All, Fuses = true };
    public static readonly Copies Systems = new(LoopWidths: Widths.Usual);
    public static readonly Copies SolveByRows =
        LargeInverse with { SmallestUnrolled = Hot, LargestUnrolled = InRegisters, Widths = Widths.Usual };
    public static readonly Copies DampedSolve = new(Joint);

    public static readonly Copies LaneRetry = new(Joint) { Widths = Widths.Wide };

    /// <summary>It is rare, and in scalars a written-out 6×6 would be a third of what warming up an inverse compiles.</summary>
    public static readonly Copies Retry =
        LaneRetry with { LargestInScalars = Small, RowLengths = new([8, 16, 32]), ServesAnySize = false };

    public static readonly Copies Equilibration =
        new(Joint, LoopWidths: Widths.Usual) { SmallestUnrolled = Small + 1, Widths = Widths.Vector256 };

    public static readonly Copies Adjugate = new(Small, OnLanes: 0);
    public static readonly Copies PolynomialByRows =
        new(InRegisters) { SmallestUnrolled = Small + 1, Widths = Widths.Wide, RowLengths = LargeRows, Fuses = true };
    public static readonly Copies DeterminantWithoutPivots =
        new(InRegisters) { SmallestUnrolled = Small + 1, Widths = Widths.Usual, Fuses = true };

    public static readonly Copies Lu = new(Small, LoopWidths: Widths.Usual);
    public static readonly Copies LuSolve = new(Joint, LoopWidths: Widths.Usual);
    public static readonly Copies Cholesky = new(InRegisters, OnLanes: Joint) { RowLengths = LargeRows };
    public static readonly Copies CholeskyOfSquare = new(Joint, OnLanes: Joint);
    public static readonly Copies CholeskySolve = new(Joint, OnLanes: Joint, Widths.All) { UnrollsAtAnyCount = true };
    public static readonly Copies SymmetricEigen = new(Small, OnLanes: Hot, Widths.Usual);

    public static readonly Copies FourByFour = new(Small) { IsInAssembly = true, Widths = Widths.All, Fuses = true };
    public static readonly Copies FourByFourInRows = FourByFour with { Widths = Widths.Usual };
    public static readonly Copies FourByFourEntries = FourByFour with { Widths = Widths.Vector128 };
    public static readonly Copies FourByFourCoefficients = FourByFour with { Widths = Widths.Vector256 };
}
