namespace FixedMatrix.Generator.Symbolic;

internal enum Op
{
    Constant,

    /// <summary>A parameter or a loop counter.</summary>
    Input,
    Load,

    /// <summary>A whole buffer as the argument of a call.</summary>
    Address,
    Length,
    Call,

    /// <summary>Its operand, kept apart so that arithmetic on two constants happens at run time.</summary>
    Copy,
    Convert,

    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Abs,
    Sqrt,
    Max,
    Conjugate,

    /// <summary>x/|x|, and a unit for zero.</summary>
    Sign,

    /// <summary>The power of two that brings its operand near 1.</summary>
    UnitScale,

    Less,
    LessOrEqual,
    Equal,
    Not,
    And,
    Or,

    /// <summary>Whether a mask holds for every matrix.</summary>
    All,
    Select,

    Splat,

    /// <summary>A vector of the operands.</summary>
    Gather,

    /// <summary>Lanes in an order known now.</summary>
    Shuffle,

    /// <summary>Lanes in an order known at run time.</summary>
    Permute,

    /// <summary>Interleaves the lower (or upper) lanes of two vectors, within each 128 bits.</summary>
    ZipLower,
    ZipUpper,
    Join,
    JoinUpperHalves,
    LowerHalf,
    UpperHalf,
    WidenLower,
    WidenUpper,
    Lane,

    /// <summary>Integers that sort as the magnitudes of the lanes do, with the low bits clear.</summary>
    MagnitudeKey,
}
