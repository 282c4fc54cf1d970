using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>One line of the catalogue.</summary>
/// <param name="Group">What traces the members knows them by this.</param>
/// <param name="Family">The operations that ask for them.</param>
/// <param name="Names">The methods, properties and constants of the struct itself.</param>
/// <param name="Needs">What else a declaration must have.</param>
internal sealed record CatalogueEntry(MemberGroup Group, Families Family, string Names, Func<ShapeSpec, bool> Needs)
{
    /// <summary>The generated file that holds them.</summary>
    public string File { get; init; } = Family == Families.None ? "Arithmetic" : $"{Family}";

    /// <summary>Whether they came after the first release, so that each is left out where a user has taken its name.</summary>
    public bool Yields { get; init; }

    public IEnumerable<string> EachName => Names.Split([' '], StringSplitOptions.RemoveEmptyEntries);

    public bool Suits(ShapeSpec shape) => (Family == Families.None || shape.Has(Family)) && Needs(shape);
}

/// <summary>Which members a declaration gets. Binding reads their names from here, and tracing which to build.</summary>
internal static class MemberCatalogue
{
    public const string PartsFile = "Parts";

    private const string FactorsFile = "Factors";

    /// <summary>The members that only the coefficients have.</summary>
    private const string OfCoefficients = "Degree Evaluate FromPowerTraces";

    private static readonly Regex SizedName = new("^(Block[0-9]+x[0-9]+|Segment[0-9]+)$", RegexOptions.CultureInvariant);

    public static IReadOnlyList<CatalogueEntry> OfMatrices { get; } =
    [
        new(MemberGroup.Storage, Families.None, "Rows Columns Item CopyTo Equals GetHashCode ToString DebuggerRows", _ => true),
        new(MemberGroup.Arithmetic, Families.None, "Zero Transpose", _ => true),
        new(MemberGroup.Complex, Families.None, "ConjugateTranspose", shape => shape.Scalar.Kind == ScalarKind.Complex),
        new(MemberGroup.Square, Families.None, "Identity Trace Determinant", shape => shape.IsSquare),
        new(MemberGroup.Structured, Families.None, "FromFreeEntries", shape => shape.IsStructured),
        new(MemberGroup.Combinations, Families.None, "", IsInAlgebra),

        Part(MemberGroup.Lines, "Row Column SetRow SetColumn", _ => true),
        Part(MemberGroup.Diagonal, "Diagonal FromDiagonal", shape => shape.IsSquare),
        Part(MemberGroup.Building, "FromRows FromColumns Outer Skew", _ => true),
        Part(MemberGroup.Quaternions, "FromQuaternion ToQuaternion", shape =>
            shape is { Rows: 3, Columns: 3, Scalar.Kind: ScalarKind.Single }),
        Part(MemberGroup.Norm, "Norm IsFinite", IsRealOrLanes),
        Part(MemberGroup.Text, "Parse TryParse", CanBeRead),
        Part(MemberGroup.Blocks, "SetBlock", IsInAlgebra),

        new(MemberGroup.Inverse, Families.Inverse, "TryInvert Inverse InverseUnchecked TrySolve Solve", IsSquareAndDivides),
        new(MemberGroup.SeveralRightSides, Families.Inverse, "", shape => IsInAlgebra(shape) && IsSquareAndDivides(shape)),
        new(MemberGroup.Adjugate, Families.Inverse, "Adjugate", shape => shape.IsSquare),
        new(MemberGroup.Lu, Families.Inverse, "TryFactor", IsSquareAndReal) { File = FactorsFile, Yields = true },
        new(MemberGroup.Cholesky, Families.Inverse, "TryCholesky SemidefiniteCholesky", shape => shape.IsSquare && IsRealOrLanes(shape))
        {
            File = FactorsFile,
            Yields = true,
        },

        new(MemberGroup.Coefficients, Families.Characteristic, "CharacteristicCoefficients", shape => shape.IsSquare),
        new(MemberGroup.PublishedMethods, Families.Characteristic, "Faddeev PowerTraces ResolventAdjugate", IsOneSquare),
        new(MemberGroup.Eigenvector, Families.Characteristic, "TryEigenvector", IsSquareOverField),
        new(MemberGroup.Eigenvalues, Families.Characteristic, "TryEigenvalues", IsSquareAndReal),
        new(MemberGroup.Functions, Families.Characteristic, "Exp LogDeterminant", IsSquareAndReal) { Yields = true },

        new(MemberGroup.Rank, Families.PseudoInverse, "Rank", shape => !shape.Scalar.IsLanes),
        new(
            MemberGroup.PseudoInverse,
            Families.PseudoInverse,
            "PseudoInverse SolveLeastSquares ProjectOntoNullSpace SolveDamped",
            IsOverField),
        new(MemberGroup.PaperInverses, Families.PseudoInverse, "TryFaddeevPseudoInverse TryGroupInverse", IsSquareOverField),

        new(MemberGroup.SingularValues, Families.Decompositions, "SingularValues", shape => shape.Scalar.IsReal),
        new(MemberGroup.Decompositions, Families.Decompositions, "Svd Polar SymmetricEigen", IsSquareAndReal),
        Decomposition(MemberGroup.Decompositions, "Svd Polar SymmetricEigen", IsSmallOnLanes),
        Decomposition(MemberGroup.Rotations, "SignedSvd LeftPolar NearestRotation", shape =>
            IsSquareAndReal(shape) || IsSmallOnLanes(shape)),
        Decomposition(MemberGroup.Qr, "Qr", shape => shape.Scalar.IsReal && (shape.IsSquare || IsInAlgebra(shape))),
        Decomposition(MemberGroup.ThinSvd, "Svd", shape => shape.Scalar.IsReal && !shape.IsSquare && IsInAlgebra(shape)),
        Decomposition(MemberGroup.NullVector, "NullVector", shape => shape.Scalar.IsReal),

        new(MemberGroup.Batch, Families.Batch, "InvertAll InvertAllUnchecked", IsSquareAndReal),
    ];

    public static IReadOnlyList<CatalogueEntry> OfVectors { get; } =
    [
        new(MemberGroup.VectorArithmetic, Families.None, "Length Zero Dot", _ => true),
        new(MemberGroup.EngineVectors, Families.None, "", IsInAlgebra),
        Part(MemberGroup.Cross, "Cross", _ => true),
        Part(MemberGroup.Norm, "Norm IsFinite", IsRealOrLanes),
        Part(MemberGroup.Normalized, "Normalized", IsRealOrLanes),
        Part(MemberGroup.Text, "Parse TryParse", CanBeRead),
        Part(MemberGroup.Segments, "SetSegment", IsInAlgebra),
    ];

    private static HashSet<string> ReservedNames { get; } = [.. NamesIn(entry => !entry.Yields), .. OfCoefficients.Split(' ')];

    private static HashSet<string> YieldingNames { get; } =
        [.. NamesIn(entry => entry.Yields), MemberNames.Factors, MemberNames.CholeskyFactor, MemberNames.WarmUp];

    /// <summary>The entries of a declaration's matrices.</summary>
    public static IEnumerable<CatalogueEntry> For(ShapeSpec shape) =>
        OfMatrices.Where(entry => shape.Role != Role.AlgebraVector && entry.Suits(shape));

    public static bool Has(ShapeSpec shape, MemberGroup group) => For(shape).Any(entry => entry.Group == group);

    /// <summary>The names that a declaration's own struct reserves. A member of the user's may replace each.</summary>
    public static IEnumerable<string> NamesOf(ShapeSpec shape) =>
        For(shape).Where(entry => !entry.Yields).SelectMany(entry => entry.EachName);

    /// <summary>Whether any generated struct may have a member of this name.</summary>
    public static bool Contains(string name) => ReservedNames.Contains(name) || MayYield(name);

    /// <summary>Whether that member may be one that gives way to any other use of its name.</summary>
    public static bool MayYield(string name) =>
        YieldingNames.Contains(name) || (char.IsDigit(name.LastOrDefault()) && SizedName.IsMatch(name));

    private static IEnumerable<string> NamesIn(Func<CatalogueEntry, bool> isWanted) =>
        OfMatrices.Concat(OfVectors).Where(isWanted).SelectMany(entry => entry.EachName);

    private static CatalogueEntry Part(MemberGroup group, string names, Func<ShapeSpec, bool> needs) =>
        new(group, Families.None, names, needs) { File = PartsFile, Yields = true };

    private static CatalogueEntry Decomposition(MemberGroup group, string names, Func<ShapeSpec, bool> needs) =>
        new(group, Families.Decompositions, names, needs) { Yields = true };

    private static bool IsInAlgebra(ShapeSpec shape) => shape.Algebra is not null;

    private static bool IsRealOrLanes(ShapeSpec shape) => shape.Scalar.IsReal || shape.Scalar.IsLanes;

    private static bool CanBeRead(ShapeSpec shape) =>
        shape.Scalar.IsReal || shape.Scalar.Kind is ScalarKind.Integer or ScalarKind.Decimal;

    private static bool IsOverField(ShapeSpec shape) => shape.Scalar is { CanDivide: true, IsLanes: false };

    private static bool IsSquareOverField(ShapeSpec shape) => shape.IsSquare && IsOverField(shape);

    private static bool IsOneSquare(ShapeSpec shape) => shape is { IsSquare: true, Scalar.IsLanes: false };

    private static bool IsSquareAndDivides(ShapeSpec shape) => shape is { IsSquare: true, Scalar.CanDivide: true };

    private static bool IsSquareAndReal(ShapeSpec shape) => shape is { IsSquare: true, Scalar.IsReal: true };

    private static bool IsSmallOnLanes(ShapeSpec shape) => shape is { IsSquare: true, Rows: <= 4, Scalar.IsLanes: true };
}
