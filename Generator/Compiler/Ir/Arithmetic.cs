namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>What mathematics may assume about a scalar.</summary>
internal sealed record Arithmetic
{
    /// <summary>The width of a floating-point number: 32 or 64, and 0 where zero means exactly zero.</summary>
    public int Bits { get; init; }

    /// <summary>Whether there is a 64-bit scalar to compute in.</summary>
    public bool CanWiden { get; init; }

    public bool IsOrdered { get; init; }

    public bool IsComplex { get; init; }

    /// <summary>Whether one value holds entries of several matrices, so that its kernels are lifted to lanes.</summary>
    public bool IsLockstep { get; init; }

    /// <summary>For a scalar that is not floating point, the distance from 1 to the next number, where that is known.</summary>
    public double? Spacing { get; init; }

    /// <summary>
    /// Whether a later compiler may regroup sums, flush tiny numbers to zero, and assume that there is no NaN, so that x − x is 0.
    /// </summary>
    public bool IsRelaxed { get; init; }

    public bool IsFloating => Bits > 0;

    /// <summary>Whether it is not floating point, and has the sizes by which to tell its rounding, if any, from a result.</summary>
    public bool MayRound => !IsFloating && IsOrdered;

    /// <summary>The distance from 1 to the next stored number.</summary>
    public double Epsilon => EpsilonOf(Sort.Number);

    public Sort Wide => new(CanWiden ? SortKind.Wide : SortKind.Number);

    /// <summary>Of one lane.</summary>
    public int BitsOf(Sort sort) => sort.Kind switch
    {
        SortKind.Wide or SortKind.WideMask => 64,
        SortKind.Index => 32,
        _ => Bits,
    };

    /// <summary>A constant of this sort, as the scalar holds it.</summary>
    public double Round(double constant, Sort sort) => sort.Kind == SortKind.Number && Bits == 32 ? (float)constant : constant;

    public double EpsilonOf(Sort sort) => Math.Pow(2, BitsOf(sort) == 32 ? -23 : -52);

    /// <summary>How many times more precise a sort is than the stored numbers.</summary>
    public double HeadroomOf(Sort sort) => Epsilon / EpsilonOf(sort);

    /// <summary>A number above which underflow has cost no digit.</summary>
    public double TinyOf(Sort sort) => BitsOf(sort) == 32 ? 1e-30 : 1e-290;
}
