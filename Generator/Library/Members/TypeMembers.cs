using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Traces the members that the catalogue gives a declaration.</summary>
internal static class TypeMembers
{
    private static readonly Dictionary<MemberGroup, Action<MatrixType, MemberList>> Builders = new()
    {
        [MemberGroup.Arithmetic] = ArithmeticMembers.Add,
        [MemberGroup.Complex] = ArithmeticMembers.AddComplex,
        [MemberGroup.Square] = ArithmeticMembers.AddSquare,
        [MemberGroup.Structured] = ArithmeticMembers.AddStructured,
        [MemberGroup.Combinations] = AlgebraMembers.Add,
        [MemberGroup.Lines] = PartMembers.AddLines,
        [MemberGroup.Diagonal] = PartMembers.AddDiagonal,
        [MemberGroup.Blocks] = PartMembers.AddBlocks,
        [MemberGroup.Building] = BuildingMembers.Add,
        [MemberGroup.Quaternions] = BuildingMembers.AddQuaternions,
        [MemberGroup.Norm] = NormMembers.Add,
        [MemberGroup.Inverse] = InverseMembers.Add,
        [MemberGroup.SeveralRightSides] = InverseMembers.AddSeveralRightSides,
        [MemberGroup.Adjugate] = InverseMembers.AddAdjugate,
        [MemberGroup.Lu] = FactorMembers.AddLu,
        [MemberGroup.Cholesky] = FactorMembers.AddCholesky,
        [MemberGroup.Coefficients] = CharacteristicMembers.AddCoefficients,
        [MemberGroup.PublishedMethods] = CharacteristicMembers.AddPublishedMethods,
        [MemberGroup.Eigenvector] = EigenMembers.AddEigenvector,
        [MemberGroup.Eigenvalues] = EigenMembers.AddEigenvalues,
        [MemberGroup.Functions] = FunctionMembers.Add,
        [MemberGroup.Rank] = PseudoInverseMembers.AddRank,
        [MemberGroup.PseudoInverse] = PseudoInverseMembers.Add,
        [MemberGroup.PaperInverses] = PaperInverseMembers.Add,
        [MemberGroup.SingularValues] = DecompositionMembers.AddSingularValues,
        [MemberGroup.Decompositions] = DecompositionMembers.Add,
        [MemberGroup.Rotations] = DecompositionMembers.AddRotations,
        [MemberGroup.Qr] = DecompositionMembers.AddQr,
        [MemberGroup.ThinSvd] = DecompositionMembers.AddThinSvd,
        [MemberGroup.NullVector] = DecompositionMembers.AddNullVector,
        [MemberGroup.Batch] = BatchMembers.Add,
        [MemberGroup.VectorArithmetic] = VectorMembers.Add,
        [MemberGroup.EngineVectors] = VectorMembers.AddEngineVectors,
        [MemberGroup.Cross] = VectorMembers.AddCross,
        [MemberGroup.Normalized] = NormMembers.AddNormalized,
        [MemberGroup.Segments] = PartMembers.AddSegments,
    };

    public static (LayoutSet Layouts, List<Routine> Members) Trace(ShapeSpec shape, string name, HostSpec host, Tracer tracer)
    {
        var layouts = Layouts.Of(shape, name);
        layouts = layouts with
        {
            Factors = host.IsClaimed(MemberNames.Factors) ? null : layouts.Factors,
            CholeskyFactor = host.IsClaimed(MemberNames.CholeskyFactor) ? null : layouts.CholeskyFactor,
        };

        var members = new List<Routine>();
        foreach (var layout in layouts.Own.Where(layout => layout != layouts.Coefficients))
        {
            var entries = layout.IsVector ? MemberCatalogue.OfVectors : MemberCatalogue.OfMatrices;
            foreach (var entry in entries.Where(entry => entry.Suits(shape) && IsTraced(entry.Group, host.Platform)))
                Builders[entry.Group](new MatrixType(tracer, shape, layout, layouts), new MemberList(tracer, layout, entry, members));
        }

        return (layouts, members);
    }

    /// <summary>The members of a twin in the package.</summary>
    public static List<Routine> TraceTwin(ShapeSpec twin, Tracer tracer)
    {
        var (layouts, members) = (Layouts.Of(twin, "Matrix"), new List<Routine>());
        var type = new MatrixType(tracer, twin, layouts.Main, layouts);
        foreach (var entry in MemberCatalogue.OfMatrices.Where(entry => Twins.Groups.Contains(entry.Group)))
            Builders[entry.Group](type, new MemberList(tracer, layouts.Main, entry, members));
        return members.FindAll(member => member.IsHot);
    }

    // Storage and text have no arithmetic, so the printers write them.
    private static bool IsTraced(MemberGroup group, PlatformSpec platform) => group switch
    {
        MemberGroup.Storage or MemberGroup.Text => false,
        MemberGroup.Quaternions => platform.HasNumericsTypes,
        _ => true,
    };
}
