using FixedMatrix.Generator.Formulas;

namespace FixedMatrix.Generator.Members;

/// <summary>The operand of a product that stands for its inverse.</summary>
internal enum InvertedSide
{
    None,
    Left,
    Right,
}

/// <summary>One operation of a formula, on terms that earlier steps have computed. A product has two operands.</summary>
internal sealed record FormulaStep(Term Result, IReadOnlyList<Term> Operands, InvertedSide Inverted = InvertedSide.None)
{
    /// <summary>The matrix that the step inverts or solves with, if it does.</summary>
    public Term? InvertedTerm => Inverted switch
    {
        InvertedSide.Left => Operands[0],
        InvertedSide.Right => Operands[1],
        _ => Result.Kind == NodeKind.Inverse ? Operands[0] : null,
    };

    /// <summary>Roughly, the size of its code when written out for dense operands.</summary>
    public long Work
    {
        get
        {
            // A factorisation comes with its test and the handover to the careful path.
            const long WorkOfInversion = 12;
            if (InvertedTerm is { Rows: var size })
                return WorkOfInversion * size * size * size;
            if (Operands.Count == 0)
                return 0;
            return Result.Rows * Result.Columns * (Result.Kind == NodeKind.Product ? Operands[0].Columns : 1);
        }
    }
}
