namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>A check of arguments or of an outcome, which may throw.</summary>
internal enum Service
{
    /// <summary>Takes the length of a span, and the length that it should have had.</summary>
    ThrowTooShort,

    /// <summary>The same for a span that must have exactly that length.</summary>
    ThrowWrongLength,

    /// <summary>Takes the matrix that differs from a pattern.</summary>
    ThrowBreaksPattern,

    /// <summary>Each takes an index and the number of values that it may have, and gives the index.</summary>
    Row,
    Column,
    BlockRow,
    BlockColumn,
    SegmentStart,

    /// <summary>Takes the parameter.</summary>
    ThrowNegative,
    RequireBatch,
    ThrowSingular,

    /// <summary>As <see cref="ThrowSingular"/>, where the likely cause is a matrix that is not positive definite.</summary>
    ThrowIndefinite,

    /// <summary>The same for the argument of spd( ).</summary>
    ThrowNotDefinite,

    /// <summary>Takes the length of a span that differs from the first.</summary>
    ThrowOtherLength,

    /// <summary>Takes a span and an output, and tells whether they share memory without being the same.</summary>
    OverlapInPart,

    /// <summary>Takes that output.</summary>
    ThrowOverlap,

    /// <summary>At the end of a formula over spans.</summary>
    ThrowFailedElements,
}
