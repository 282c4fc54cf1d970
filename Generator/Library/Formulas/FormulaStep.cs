using FixedMatrix.Generator.Frontend.Formulas;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>The operand of a product that stands for its inverse.</summary>
internal enum InvertedSide
{
    None,
    Left,
    Right,
}

/// <summary>One operation of a formula, on terms that earlier steps have computed. A product has two operands.</summary>
internal sealed class FormulaStep(Term result, IReadOnlyList<Term> operands, InvertedSide inverted, string? statement)
{
    public Term Result { get; } = result;

    public IReadOnlyList<Term> Operands { get; } = operands;

    public InvertedSide Inverted { get; } = inverted;

    /// <summary>The statement that it is part of, as that is spelled.</summary>
    public string? Statement { get; } = statement;

    public NodeKind Kind => Result.Kind;

    /// <summary>The matrix that the step inverts or solves with, if it does.</summary>
    public Term? InvertedTerm => Inverted switch
    {
        InvertedSide.Left => Operands[0],
        InvertedSide.Right => Operands[1],
        _ => Kind == NodeKind.Inverse ? Operands[0] : null,
    };

    /// <summary>The matrix whose Cholesky factor it uses, if it does.</summary>
    public Term? FactoredTerm =>
        (Kind is NodeKind.LogDeterminant or NodeKind.Cholesky or NodeKind.Whitening ? Operands[0] : InvertedTerm) is { } term
            && term.Kind.HasFactor()
            ? term
            : null;

    /// <summary>The term as which a failure is reported. For a solve that is the inverse in it.</summary>
    public GraphNode Fallible { get; init; } = result.Node;

    public bool DropsRows => FactoredTerm is { Kind: NodeKind.Semidefinite };

    public bool CanFail => InvertedTerm is not null || FactoredTerm is not null;

    /// <summary>Roughly, the size of its code when written out for dense operands.</summary>
    public long Work
    {
        get
        {
            // A factorisation comes with its test and the handover to the careful path.
            const long WorkOfInversion = 12;
            if (Operands.Count == 0)
                return 0;
            long entries = Result.Rows * Result.Columns;
            var first = InvertedTerm ?? Operands[0];
            return Kind switch
            {
                _ when FactoredTerm is not null => entries * first.Rows,
                _ when InvertedTerm is not null => WorkOfInversion * first.Rows * first.Rows * first.Rows,
                NodeKind.Product => entries * first.Columns,
                NodeKind.Inner or NodeKind.Norm => first.Rows * first.Columns,
                NodeKind.Determinant or NodeKind.Cofactors or NodeKind.LogDeterminant or NodeKind.Definite =>
                    first.Rows * first.Rows * first.Rows,
                _ => entries,
            };
        }
    }
}
