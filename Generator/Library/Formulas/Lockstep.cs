using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>Tells which steps a group of lanes can take, and for which it does just what one element would.</summary>
internal static class Lockstep
{
    /// <summary>The steps that it cannot take have pivots or loops that differ between matrices.</summary>
    public static bool Allows(FormulaStep step)
    {
        var isSmall = step.Operands is [var a] && a.Rows == a.Columns && a.Rows <= Call.LargestOnLanes;
        return step.Kind switch
        {
            NodeKind.PseudoInverse or NodeKind.Exponential => false,
            NodeKind.Cofactors or NodeKind.Polar or NodeKind.Svd or NodeKind.SignedSvd or NodeKind.SymmetricEigen => isSmall,
            NodeKind.NearestSemidefinite => step.Result.Rows <= Call.LargestProjectedOnLanes,
            NodeKind.LogDeterminant => isSmall || step.FactoredTerm is not null,
            _ => true,
        };
    }

    /// <summary>Lanes would add the terms of a total in another order, and cannot skip a step.</summary>
    public static bool KeepsBits(LoweredFormula formula) =>
        !formula.Outputs.Any(port => port.Output!.IsTotal)
        && formula.Steps.All(step => formula.Schedule.Guards.Of(step).Count == 0 && KeepsBits(step, formula));

    /// <summary>It does not where one element calls the package, or takes a pivot by its index.</summary>
    private static bool KeepsBits(FormulaStep step, LoweredFormula formula) => step switch
    {
        { DropsRows: true } or { Kind: NodeKind.LogDeterminant } => false,
        { FactoredTerm: not null } => true,
        { InvertedTerm: { } a } => a.Rows <= ReducedForm.LargestSize || formula.StructureOf(a) switch
        {
            Structure.PositiveDefinite => true,
            Structure.Symmetric => step.Inverted != InvertedSide.None,
            _ => false,
        },
        { Kind: NodeKind.Determinant or NodeKind.Cofactors } => step.Operands[0].Rows <= ReducedForm.LargestSize,
        { Kind: NodeKind.Polar } => step.Result.Rows == 3,
        { Kind: NodeKind.Sqrt or NodeKind.Abs or NodeKind.Sign or NodeKind.Minimum or NodeKind.Maximum } => true,
        { Kind: NodeKind.Inner or NodeKind.Norm or NodeKind.Normalized or NodeKind.Conjugate } => true,
        _ => step.Kind.Family() != NodeFamily.Function || step.Kind.Mirrors(),
    };
}
