using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>Plans solves.</summary>
internal static class SolveRules
{
    public static Plan Solve(Subject subject)
    {
        if (!subject.Setting.Target.HasCarefulPath)
            return InverseRules.WithoutFallback(subject);
        var (method, fallbacks) = (MethodOf(subject), InverseRules.FallbacksOf(subject));
        var attempt = subject.Caller switch
        {
            { IsFormula: true, Unrolls: false } when subject.Count > 1 && subject.Setting.CallsPackage => InPackage(subject),
            { IsFormula: true, Unrolls: false } => subject.InOwnKernel(method, TuningInFormula(subject)),
            not null => subject.Inline(method),
            _ when method == Method.Cramer && subject.IsInAssembly => subject.Flat(method, PackageCopies.FourByFourInRows),
            _ => subject.InOwnKernel(method, TuningOf(method, subject)),
        };

        var mayTryRows = method == Method.Refinement && subject is { FillsVectors: true, Setting.CallsPackage: true };
        return mayTryRows && InRows(subject, InstructionSet.Vector256) is { } quick
            ? new(new EquatableArray<Attempt>([subject.Flat(quick, PackageCopies.SolveByRows), attempt]), fallbacks)
            : new(attempt, fallbacks);
    }

    /// <summary>A method with a row in vectors that beats refining with the inverse, but may doubt a sound matrix.</summary>
    public static Method? InRows(Subject subject, InstructionSet machine) => ((int)subject.Size, subject.Arithmetic.Bits) switch
    {
        _ when !machine.HasVectors => null,
        (3 or 4, 64) when machine.HasAvx2 => Method.TestedCramer,

        // More rows of doubles outgrow the registers.
        (5 or 6, 32) => Method.RowBareiss,

        // Its bound grows exponentially, and doubts most larger floats. Smaller doubles wait on pivots as the inverse does.
        (7 or 8, 32) or ( > 8, 64) => Method.RowElimination,
        _ => null,
    };

    public static Plan Several(Subject type)
    {
        var flat = type with { Layout = null, Structure = type.IsDefinite ? type.Structure : Structure.General };
        var isSmall = type is { Setting.Scalar.IsReal: true, IsSmall: true } && type.Count <= ReducedForm.LargestSize;
        return new(isSmall ? flat.InOwnKernel(MethodOf(flat), Tuning.Unrolled) : InPackage(flat), type.LastResort());
    }

    /// <summary>A larger matrix gains from vectors, and a structured one from its zeros.</summary>
    public static Plan Refine(Subject type) => new(type switch
    {
        { IsDense: true, Setting.CallsPackage: true } and ({ IsSmall: true } or { IsSecondary: true }) =>
            type.Flat(Method.Refinement, PackageCopies.SmallSizes),
        { IsSmall: true } => type.InOwnKernel(Method.Refinement, type.PerEntry()),
        _ => type.InOwnKernel(Method.Refinement, type.InVectorsIfDense(type.PerEntry()).WithoutNarrowVectors),
    });

    /// <summary>For a formula with loops. A row in vectors has room for the number of one of 32 columns.</summary>
    public static Tuning TuningInFormula(Subject subject) => new(
        subject.Size <= subject.Setting.LargestUnrolled && subject.Count == 1,
        subject.Setting.UsesVectors && subject.Size <= ShapeSpec.LargestDimension ? Widths.Usual : Widths.None);

    private static Method MethodOf(Subject subject) => subject switch
    {
        { IsDefinite: true } => Method.LdlSubstitution,

        // A symmetric matrix that a formula builds is most likely definite.
        { Structure: Structure.Symmetric, Layout: null, Arithmetic: { IsFloating: true, IsComplex: false } } =>
            Method.LdlSubstitution,

        // The package's loops take any size.
        { Size.IsKnown: false } when subject.Count > 1 => Method.Lu,

        // A small float struct that is not deterministic has the digits of a double to spare.
        { FillsVectors: true, IsSmall: true, Arithmetic.CanWiden: true } => Method.Cramer,

        // A deterministic group takes the method of one element.
        { Arithmetic.IsLockstep: true } and not { Caller.HoldsGroup: true, Setting.IsDeterministic: true } => Method.Elimination,

        // With many right sides it pays only where whole rows go into vectors.
        { Arithmetic: { IsFloating: true, IsComplex: var isComplex } }
            when subject.Count == 1 || (subject.Size >= 4 && !isComplex) => Method.Refinement,
        { Arithmetic.IsFloating: true } => Method.Elimination,
        _ => Method.CompletePivoting,
    };

    private static Attempt InPackage(Subject subject) => subject.Flat(
        subject is { IsDefinite: false, Setting.CallsPackage: true } ? Method.Lu : MethodOf(subject), PackageCopies.Systems);

    /// <summary>Refinement only calls the kernels of the inverse and of <see cref="Job.Refine"/>.</summary>
    private static Tuning TuningOf(Method method, Subject type) => method switch
    {
        Method.Cramer => type.Size > 2 ? type.InVectors(Tuning.Unrolled).WithoutNarrowVectors : Tuning.Unrolled,
        Method.LdlSubstitution or Method.Elimination => type.Cubic(),
        _ => Tuning.Loops,
    };
}
