namespace FixedMatrix.Generator.Methods;

/// <summary>The vectors for which a kernel has a variant, beside its scalar one.</summary>
[Flags]
internal enum Widths
{
    None = 0,
    Vector128 = 128,
    Vector256 = 256,
    Vector512 = 512,
    Usual = Vector128 | Vector256,
    All = Usual | Vector512,
}

/// <summary>How a kernel is traced: whether its loops are written out, and for which targets.</summary>
internal readonly record struct Tuning(bool Unrolls, Widths Widths = Widths.None)
{
    public static Tuning Loops => new(Unrolls: false);

    public static Tuning Unrolled => new(Unrolls: true);

    /// <summary>Whether only the variants for the widest vectors are written out. The others would be too long.</summary>
    public bool UnrollsOnlyWidest { get; init; }

    /// <summary>Whether all variants must give the same bits, so that no product is fused with its sum.</summary>
    public bool IsReproducible { get; init; }

    public Tuning WithoutNarrowVectors => this with { Widths = Widths & ~Widths.Vector128 };
}
