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

    /// <summary>Takes two spans, and tells whether they share memory.</summary>
    Overlap,

    /// <summary>The same, unless they do so element for element.</summary>
    OverlapInPart,

    /// <summary>Takes a span, and gives the bytes of one element.</summary>
    SizeOfElement,
}

internal enum RefusalKind
{
    SingularMatrix,
    Argument,
    OutOfRange,
}

/// <summary>A throw with a message of its own.</summary>
/// <param name="Kind">The exception.</param>
/// <param name="Message">Its message.</param>
/// <param name="Parameter">The parameter that is at fault, if one is.</param>
internal sealed record Refusal(RefusalKind Kind, string Message, string Parameter = "");
