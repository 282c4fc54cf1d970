using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>How a routine is traced: whether its loops are written out, and for which vectors it has variants.</summary>
internal readonly record struct Tuning(bool Unrolls, Widths Widths = Widths.None)
{
    public static Tuning Loops => new(Unrolls: false);

    public static Tuning Unrolled => new(Unrolls: true);

    /// <summary>Whether all variants must give the same bits, so that no product is fused with its sum.</summary>
    public bool IsReproducible { get; init; }

    /// <summary>Whether the scalar variant keeps its loops, though those in vectors are written out.</summary>
    public bool HasScalarLoops { get; init; }

    public Tuning WithoutNarrowVectors => this with { Widths = Widths & Widths.Wide };

    /// <summary>For a member that only fills or copies a struct.</summary>
    public static Tuning Copying(Layout layout) => new(layout.Fields.Count <= (layout.IsVector ? 4 : 9));
}

/// <summary>The tunings of a struct's routines, by how their work grows.</summary>
internal static class Tunings
{
    private const int MostEntriesUnrolled = 64;
    private const int LongestUnrolledVector = 8;

    /// <summary>For work that touches each entry about once.</summary>
    public static Tuning PerEntry(this Subject type) => type.Layout!.IsVector
        ? new(type.Rows <= LongestUnrolledVector)
        : new(!type.IsDense || type.Rows * type.Columns <= (type.IsSecondary ? 16 : MostEntriesUnrolled));

    /// <summary>For a member that gives a constant matrix.</summary>
    public static Tuning Constant(this Subject type) => new(type.PerEntry().Unrolls && type.Size <= type.Setting.LargestUnrolled);

    /// <summary>For work that grows as the cube of the size, and fills in known zeros.</summary>
    public static Tuning Cubic(this Subject type) =>
        new(type.Size <= (type.IsSecondary ? ReducedForm.LargestSize : type.Setting.LargestUnrolled));

    /// <summary>The same for work that keeps known zeros, which let a larger matrix be unrolled.</summary>
    public static Tuning SparseCubic(this Subject type) =>
        new(type.Cubic().Unrolls || type.Layout is { HasConstants: true, Fields.Count: <= 2 * MostEntriesUnrolled });

    /// <summary>With variants that hold a row in vectors. Their sums differ in order, so a deterministic type goes without.</summary>
    public static Tuning InVectors(this Subject type, Tuning tuning) => type switch
    {
        { Setting.IsDeterministic: true } => tuning,
        { IsSecondary: true } => tuning with { Widths = Widths.Vector256 },
        _ when type.Rows == type.Columns && type.Columns * type.Arithmetic.Bits > 256 => tuning with { Widths = Widths.All },
        _ => tuning with { Widths = Widths.Usual },
    };

    /// <summary>The same, where the rows are stored whole and are long enough.</summary>
    public static Tuning InVectorsIfDense(this Subject type, Tuning tuning) =>
        type.IsDense && type.Size >= 4 ? type.InVectors(tuning) : tuning;
}
