using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>Plans the results that are polynomials in the entries. Those always exist, so they are redone, never refused.</summary>
internal static class PolynomialRules
{
    public static Plan Determinant(Subject subject)
    {
        var method = subject switch
        {
            { IsSmall: true } => Method.Minors,
            { Setting.Scalar.CanDivide: true } => Method.Pivots,
            _ => Method.LastCoefficient,
        };
        var attempt = subject switch
        {
            { Caller: { IsFormula: true, HoldsGroup: false } caller } when caller.HasRowVectors || !subject.IsSmall =>
                subject.Flat(method, PackageCopies.SizesInRegisters),
            { Caller: not null } => subject.Inline(method),
            { IsInAssembly: true } => subject.Flat(method, PackageCopies.FourByFourInRows),
            { IsSmall: true } => subject.Inline(method, Tuning.Unrolled),
            { FillsVectors: true, Arithmetic.CanWiden: true } when subject.Size <= PackageCopies.InRegisters =>
                subject.Flat(Method.RowBareiss, PackageCopies.DeterminantWithoutPivots),
            { FillsVectors: true } => subject.Flat(Method.RowPivots, PackageCopies.PolynomialByRows),
            { Setting.CallsPackage: true, HasConstants: false } => subject.Flat(method, PackageCopies.SizesInRegisters),
            _ => subject.Inline(method, method == Method.Pivots && subject.HasConstants ? subject.Cubic() : Tuning.Loops),
        };
        return new(attempt, subject.LastResort());
    }

    /// <summary>A group of lanes takes the logarithm of the determinant, where that is in range.</summary>
    public static Plan LogDeterminant(Subject subject) => subject.Caller is { HoldsGroup: true }
        ? Determinant(subject)
        : new(subject.Flat(Method.Pivots, PackageCopies.Loops), subject.LastResort());

    public static Plan Adjugate(Subject subject)
    {
        var method = subject switch
        {
            { IsSmall: true } => Method.MatrixOfCofactors,
            { Arithmetic.IsFloating: true } => Method.DivisionFreeElimination,
            _ => Method.LastRecurrenceMatrix,
        };
        return subject switch
        {
            // It is only the gradient of a determinant there, which has its own test.
            { IsSmall: true, Caller: { IsFormula: true, Unrolls: true } } => new(subject.Inline(method)),

            // A small matrix gains from its structure, and lanes from staying in registers.
            { Caller.IsFormula: false } or { IsSmall: true, Caller: null } and not { IsDense: true, Setting.CallsPackage: true } =>
                new(subject.Inline(method, Tuning.Unrolled), subject.LastResort()),
            _ => new(subject.Flat(method, PackageCopies.Adjugate), subject.LastResort()),
        };
    }

    public static Plan Coefficients(Subject subject) => new(
        subject switch
        {
            { IsInAssembly: true } => subject.Flat(Method.PrincipalMinors, PackageCopies.FourByFourCoefficients),
            { IsSmall: true } => subject.Inline(Method.PrincipalMinors, Tuning.Unrolled),
            { Arithmetic.IsFloating: false } => subject.Inline(Method.RecurrenceCoefficients, Tuning.Loops),
            { Caller: not null } => subject.Inline(Method.Hessenberg),
            _ when subject.Cubic().Unrolls => WrittenOutHessenberg(subject),
            { Setting.UsesVectors: true } => subject.Flat(Method.RowHessenberg, PackageCopies.PolynomialByRows),
            _ => subject.Flat(Method.Hessenberg, PackageCopies.LoopsAlsoOnLanes),
        },
        subject is { IsSmall: false, Arithmetic.IsFloating: true } ? Fallbacks.Balanced : subject.LastResort());

    /// <summary>One variant hands over to the package, which chooses the width.</summary>
    private static Attempt WrittenOutHessenberg(Subject type) => type.Inline(
        Method.Hessenberg,
        new Tuning(Unrolls: true, type.FillsVectors ? Widths.Vector256 : Widths.None),
        each => each.Caller!.HasRowVectors
            ? type.FlatVariant(Forms.Of(Method.Hessenberg, each), PackageCopies.PolynomialByRows)
            : null);
}
