using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>What all the code of one declaration has in common.</summary>
/// <param name="Scalar">The type of an entry.</param>
/// <param name="Target">What the code has to work with.</param>
/// <param name="IsDeterministic">Whether results must be the same on every machine.</param>
internal sealed record Setting(ScalarSpec Scalar, Target Target, bool IsDeterministic)
{
    public Arithmetic Arithmetic { get; } = new()
    {
        Bits = Scalar.Bits,
        CanWiden = Scalar.Kind == ScalarKind.Single && Target.HasWiderScalar,
        IsRelaxed = !Target.HasStrictArithmetic,
        IsOrdered = Scalar.IsOrdered,
        IsComplex = Scalar.Kind == ScalarKind.Complex,
        IsLockstep = Scalar.IsLanes,
        Spacing = Scalar.Kind == ScalarKind.Decimal ? 1e-28 : null,
    };

    public bool HasVectors => Scalar.IsReal && Target.Widths != Widths.None;

    /// <summary>Whether it may use kernels whose bits depend on the machine's vectors.</summary>
    public bool UsesVectors => HasVectors && !IsDeterministic;

    /// <summary>Whether the package holds all its kernels for this scalar.</summary>
    public bool CallsPackage => Scalar.IsReal && Target.HasPackage;

    /// <summary>Operators of other scalars are calls, which gain little from unrolling.</summary>
    public int LargestUnrolled => Scalar.IsReal || Scalar.IsLanes ? 8 : 4;

    /// <summary>Those of these widths that it has, widest first, and then the scalar one.</summary>
    public IEnumerable<InstructionSet> InstructionSets(Widths wanted) =>
        InstructionSet.All.Where(set => (HasVectors ? wanted & Target.Widths : Widths.None).HasFlag((Widths)set.VectorBits));

    /// <summary>
    /// Whether dense matrices of this size share vector code in the user's assembly. 4×4 is the commonest type, and such code
    /// is the slowest to compile. The JIT inlines it as it would a type's own.
    /// </summary>
    public bool SharesInAssembly(int rows, int columns) => UsesVectors && (rows, columns) is (4, 4);
}
