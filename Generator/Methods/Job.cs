using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// What decides the method for a square matrix. Members, extensions and formulas all ask the tables with one of these.
/// </summary>
internal sealed record Job(Dimension Size, Structure Structure, Arithmetic Arithmetic)
{
    public InverseMethod Declared { get; init; }

    /// <summary>Whether known zeros split it into diagonal blocks that are all small.</summary>
    public bool HasSmallBlocks { get; init; }

    /// <summary>For a solve, whether a symmetric matrix is most likely definite, as one that a formula builds is.</summary>
    public bool IsLikelyDefinite { get; init; }

    public bool HasManyRightSides { get; init; }

    /// <summary>Whether it has no known entries, and may use kernels whose bits depend on the machine's vectors.</summary>
    public bool FillsVectors { get; init; }

    public bool CanDivide { get; init; } = true;

    public bool IsSmall => Size <= ReducedForm.LargestSize;

    public bool IsDefinite => Structure == Structure.PositiveDefinite;

    public bool IsFloating => Arithmetic.IsFloating;

    public bool IsLockstep => Arithmetic.IsLockstep;

    public static Job Of(MatrixType type) => new(type.Size, type.Structure, type.Arithmetic)
    {
        Declared = type.Shape.Method,
        FillsVectors = type is { UsesVectors: true, Own.HasConstants: false },
        CanDivide = type.Scalar.CanDivide,
        HasSmallBlocks = type is { Structure: Structure.General, Own.HasConstants: true, SparseCubic.Unrolls: true }
            && SplitsSmall(type.Own),
    };

    private static bool SplitsSmall(Layout layout) =>
        layout.Rows > ReducedForm.LargestSize
        && BlockTriangular.Blocks(layout.Rows, (i, j) => layout[i, j] is { IsConstant: true, Constant: 0 })
            .TrueForAll(block => block.Count <= ReducedForm.LargestSize);
}
