namespace FixedMatrix.Generator.Model;

/// <summary>Members that a matrix has together or not at all.</summary>
internal enum MemberGroup
{
    Storage,
    Arithmetic,
    Square,
    Structured,
    Complex,
    Inverse,
    Adjugate,
    Coefficients,
    PublishedMethods,
    Eigenvector,
    Eigenvalues,
    Rank,
    PseudoInverse,
    PaperInverses,
    SingularValues,
    Decompositions,
    Batch,
}

/// <summary>One line of the catalogue.</summary>
/// <param name="Group">What traces the members knows them by this.</param>
/// <param name="Family">The operations that ask for them. They go in its file.</param>
/// <param name="Names">The methods, properties and constants of the matrix itself.</param>
/// <param name="Needs">What else a declaration must have.</param>
internal sealed record CatalogueEntry(MemberGroup Group, Families Family, string Names, Func<ShapeSpec, bool> Needs)
{
    public string File => Family == Families.None ? "Arithmetic" : $"{Family}";
}

/// <summary>Which members a declaration gets. Binding reads their names from here, and tracing which to build.</summary>
internal static class MemberCatalogue
{
    /// <summary>The members that only the nested vectors and the coefficients have.</summary>
    private const string OfNestedTypes = "Length Degree Dot Evaluate FromPowerTraces";

    private static readonly CatalogueEntry[] Entries =
    [
        new(MemberGroup.Storage, Families.None, "Rows Columns Item CopyTo Equals GetHashCode ToString DebuggerRows", _ => true),
        new(MemberGroup.Arithmetic, Families.None, "Zero Transpose", _ => true),
        new(MemberGroup.Complex, Families.None, "ConjugateTranspose", shape => shape.Scalar.Kind == ScalarKind.Complex),
        new(MemberGroup.Square, Families.None, "Identity Trace Determinant", shape => shape.IsSquare),
        new(MemberGroup.Structured, Families.None, "FromFreeEntries", shape => shape.IsStructured),
        new(MemberGroup.Inverse, Families.Inverse, "TryInvert Inverse InverseUnchecked TrySolve Solve", IsSquareAndDivides),
        new(MemberGroup.Adjugate, Families.Inverse, "Adjugate", shape => shape.IsSquare),
        new(MemberGroup.Coefficients, Families.Characteristic, "CharacteristicCoefficients", shape => shape.IsSquare),
        new(MemberGroup.PublishedMethods, Families.Characteristic, "Faddeev PowerTraces ResolventAdjugate", IsOneSquare),
        new(MemberGroup.Eigenvector, Families.Characteristic, "TryEigenvector", shape => shape.IsSquare && IsOverField(shape)),
        new(MemberGroup.Eigenvalues, Families.Characteristic, "TryEigenvalues", IsSquareAndReal),
        new(MemberGroup.Rank, Families.PseudoInverse, "Rank", shape => !shape.Scalar.IsLanes),
        new(
            MemberGroup.PseudoInverse,
            Families.PseudoInverse,
            "PseudoInverse SolveLeastSquares ProjectOntoNullSpace SolveDamped",
            IsOverField),
        new(MemberGroup.PaperInverses, Families.PseudoInverse, "TryFaddeevPseudoInverse TryGroupInverse", shape =>
            shape.IsSquare && IsOverField(shape)),
        new(MemberGroup.SingularValues, Families.Decompositions, "SingularValues", shape => shape.Scalar.IsReal),
        new(MemberGroup.Decompositions, Families.Decompositions, "Svd Polar SymmetricEigen", IsSquareAndReal),
        new(MemberGroup.Batch, Families.Batch, "InvertAll InvertAllUnchecked", IsSquareAndReal),
    ];

    private static readonly HashSet<string> AllNames = [.. Entries.SelectMany(entry =>
        entry.Names.Split(' ')), .. OfNestedTypes.Split(' ')];

    public static IEnumerable<CatalogueEntry> For(ShapeSpec shape) =>
        Entries.Where(entry => (entry.Family == Families.None || shape.Has(entry.Family)) && entry.Needs(shape));

    /// <summary>The names in a declaration's own struct. A member of the user's may replace each.</summary>
    public static IEnumerable<string> NamesOf(ShapeSpec shape) => For(shape).SelectMany(entry => entry.Names.Split(' '));

    /// <summary>Whether any generated struct may have a member of this name.</summary>
    public static bool Contains(string name) => AllNames.Contains(name);

    private static bool IsOverField(ShapeSpec shape) => shape.Scalar is { CanDivide: true, IsLanes: false };

    private static bool IsOneSquare(ShapeSpec shape) => shape is { IsSquare: true, Scalar.IsLanes: false };

    private static bool IsSquareAndDivides(ShapeSpec shape) => shape is { IsSquare: true, Scalar.CanDivide: true };

    private static bool IsSquareAndReal(ShapeSpec shape) => shape is { IsSquare: true, Scalar.IsReal: true };
}
