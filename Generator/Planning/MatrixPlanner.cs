using FixedMatrix.Generator.Operations;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Planning;

/// <summary>Decides which members a declaration gets, and traces them.</summary>
internal static class MatrixPlanner
{
    public static (LayoutSet Layouts, List<Routine> Members) Plan(ShapeSpec shape, string name, PlatformSpec platform, CancellationToken cancellation)
    {
        var layouts = Layouts.Of(shape, name);
        var workshop = new Workshop(shape.Scalar, platform, shape.IsDeterministic);
        var members = new List<Routine>();
        foreach (var vector in new[] { layouts.Input, layouts.Output }.Distinct())
            VectorMembers.Add(vector, new MemberList(workshop, vector, "Arithmetic", members));
        foreach (var matrix in new[] { layouts.Main, layouts.Main.Dense, layouts.Transposed }.Distinct())
        {
            foreach (var (family, applies, add) in FamiliesOf(shape))
            {
                cancellation.ThrowIfCancellationRequested();
                if (applies)
                    add(new Subject(workshop, shape, matrix, layouts), new MemberList(workshop, matrix, family, members));
            }
        }

        return (layouts, members);
    }

    private static (string Family, bool Applies, Action<Subject, MemberList> Add)[] FamiliesOf(ShapeSpec shape)
    {
        var (scalar, square) = (shape.Scalar, shape.IsSquare);
        var isField = scalar.CanDivide && !scalar.IsLanes;
        return
        [
            ("Arithmetic", true, ArithmeticMembers.Add),
            ("Arithmetic", square, DeterminantMembers.AddDeterminant),
            ("Inverse", square && shape.Has(Families.Inverse) && scalar.CanDivide, InverseMembers.Add),
            ("Inverse", square && shape.Has(Families.Inverse), DeterminantMembers.AddAdjugate),
            ("Characteristic", MemberNames.HasCoefficients(shape), CharacteristicMembers.Add),
            ("Characteristic", MemberNames.HasCoefficients(shape) && isField, EigenMembers.Add),
            ("PseudoInverse", shape.Has(Families.PseudoInverse) && !scalar.IsLanes, PseudoInverseMembers.Add),
            ("PseudoInverse", shape.Has(Families.PseudoInverse) && isField && square, PaperInverseMembers.Add),
            ("Decompositions", shape.Has(Families.Decompositions) && scalar.IsReal, DecompositionMembers.Add),
            ("Batch", shape.Has(Families.Batch) && scalar.IsReal && square, BatchMembers.Add),
        ];
    }
}
