using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Members;

/// <summary>Traces the members that the catalogue gives a declaration.</summary>
internal static class MatrixPlanner
{
    private static readonly Dictionary<MemberGroup, Action<MatrixType, MemberList>> Builders = new()
    {
        [MemberGroup.Arithmetic] = ArithmeticMembers.Add,
        [MemberGroup.Complex] = ArithmeticMembers.AddComplex,
        [MemberGroup.Square] = ArithmeticMembers.AddSquare,
        [MemberGroup.Structured] = ArithmeticMembers.AddStructured,
        [MemberGroup.Inverse] = InverseMembers.Add,
        [MemberGroup.Adjugate] = InverseMembers.AddAdjugate,
        [MemberGroup.Coefficients] = CharacteristicMembers.AddCoefficients,
        [MemberGroup.PublishedMethods] = CharacteristicMembers.AddPublishedMethods,
        [MemberGroup.Eigenvector] = EigenMembers.AddEigenvector,
        [MemberGroup.Eigenvalues] = EigenMembers.AddEigenvalues,
        [MemberGroup.Rank] = PseudoInverseMembers.AddRank,
        [MemberGroup.PseudoInverse] = PseudoInverseMembers.Add,
        [MemberGroup.PaperInverses] = PaperInverseMembers.Add,
        [MemberGroup.SingularValues] = DecompositionMembers.AddSingularValues,
        [MemberGroup.Decompositions] = DecompositionMembers.Add,
        [MemberGroup.Batch] = BatchMembers.Add,
    };

    public static (LayoutSet Layouts, List<Routine> Members) Plan(
        ShapeSpec shape, string name, PlatformSpec platform, Session session)
    {
        var layouts = Layouts.Of(shape, name);
        var tracer = new Tracer(shape.Scalar, platform.HasIntrinsics, shape.IsDeterministic, session);
        var members = new List<Routine>();
        foreach (var vector in new[] { layouts.Input, layouts.Output }.Distinct())
            VectorMembers.Add(vector, new MemberList(tracer, vector, "Arithmetic", members));

        // Storage has no arithmetic to trace, so the printers write it.
        var entries = MemberCatalogue.For(shape).Where(entry => entry.Group != MemberGroup.Storage).ToList();
        foreach (var matrix in new[] { layouts.Main, layouts.Main.Dense, layouts.Transposed }.Distinct())
        {
            foreach (var entry in entries)
            {
                Builders[entry.Group](
                    new MatrixType(tracer, shape, matrix, layouts), new MemberList(tracer, matrix, entry.File, members));
            }
        }

        return (layouts, members);
    }
}
