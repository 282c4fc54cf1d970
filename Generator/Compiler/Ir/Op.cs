namespace FixedMatrix.Generator.Compiler.Ir;

internal enum Op
{
    Constant,

    /// <summary>A parameter or a loop counter.</summary>
    Input,

    /// <summary>After naming, a variable.</summary>
    Variable,
    Load,

    /// <summary>A buffer, or after naming a variable, as the argument of a call.</summary>
    Address,
    Length,
    Call,

    /// <summary>Its operand, kept apart so that arithmetic on two constants happens at run time.</summary>
    Copy,

    /// <summary>Its operand. If that is a known zero, nothing is dropped for meeting it.</summary>
    KeepZero,

    /// <summary>Its operand. If that is a constant, it is rounded as it would be at run time.</summary>
    Round,
    Convert,

    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>A quotient that may also be taken by way of the reciprocal.</summary>
    Ratio,

    /// <summary>a·b + c, with one rounding where the machine can.</summary>
    MultiplyAdd,

    /// <summary>a·b − c.</summary>
    MultiplySubtract,

    /// <summary>c − a·b.</summary>
    MultiplyAddNegated,
    Negate,
    Abs,
    Sqrt,
    Max,
    Conjugate,

    /// <summary>x/|x|, and a unit for zero.</summary>
    Sign,

    /// <summary>The power of two that brings its operand near 1.</summary>
    UnitScale,

    /// <summary>The e for which that scale is 2⁻ᵉ, as a number.</summary>
    Exponent,

    /// <summary>2ᵉ, for a whole e that gives a normal number.</summary>
    PowerOfTwo,

    /// <summary>An angle of any size, less its whole turns.</summary>
    WrapAngle,

    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan2,
    Exp,
    Log,
    Tanh,
    Pow,
    Floor,

    /// <summary>The nearest whole number, and at a half the even one.</summary>
    Nearest,

    Less,
    LessOrEqual,
    Equal,

    /// <summary>Tests of a number's bits, for relaxed arithmetic. Elsewhere comparisons serve.</summary>
    IsFinite,
    IsNaN,

    /// <summary>Whether an index is at least zero, and less than a length.</summary>
    IsWithin,
    Not,
    And,
    Or,

    /// <summary>Whether a mask holds for every matrix.</summary>
    All,

    /// <summary>An integer with a bit for each lane, which is set where a condition holds or an index is negative.</summary>
    LaneBits,

    /// <summary>The place of the lowest bit that is set in an integer.</summary>
    LowestBit,
    Select,

    /// <summary>A vector seen as the number of one matrix, in code that is yet to be lifted to lanes.</summary>
    OneLane,

    /// <summary>The reverse: the vector of that number in every matrix.</summary>
    AllLanes,
    Splat,

    /// <summary>A vector of the operands.</summary>
    Gather,

    /// <summary>Lanes in an order known now.</summary>
    Shuffle,

    /// <summary>Each lane from the operand that the order names.</summary>
    Blend,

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

    /// <summary>Integers that sort as the magnitudes of the lanes do, with the bits of <c>Order[0]</c> clear.</summary>
    MagnitudeKey,
}

internal static class OpFacts
{
    public static bool IsElementary(this Op op) => op is >= Op.Sin and <= Op.Nearest;
}
