using System.Numerics;
using FixedMatrix.Promises;

namespace FixedMatrix.Numerics.Tests;

/// <summary>
/// Growing pivots at the sizes where they do most harm, and in the members that the promises program does not call.
/// </summary>
public partial class GrowthTests
{
    private const int Size = 32;

    public static TheoryData<int> Kinds => [0, 1, 2, 3];

    [Fact]
    public void ASingularMatrixIsRefusedAndHasItsRank() => Assert.All(AwkwardInputs.SingularAndGrowing(24), grid =>
    {
        var a = new Float24([.. grid.Entries.Select(x => (float)x)]);
        Assert.Equal((false, false, 23), (a.TryInvert(out _), a.TrySolve(default, out _), a.Rank()));
    });

    [Fact]
    public void LeastSquaresGiveOnes()
    {
        var a = new Float32([.. AwkwardInputs.Growing(Size).First().Entries.Select(x => (float)x)]);
        var x = a.SolveLeastSquares(a * new Float32.Vector([.. Enumerable.Repeat(1f, Size)]));
        Assert.All(Enumerable.Range(0, Size), i => Assert.Equal(1, x[i], 1e-4));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void LanesAndFormulasKeepTheResidualBound(int kind)
    {
        var (grid, b) = (AwkwardInputs.Growing(Size).ElementAt(kind), new Inputs(1, isSingle: false).Uniform(Size, 1));
        var (a, right) = (new Lanes32(InFirstLane(grid)), new Lanes32.Vector([.. b.Entries.Select(x => new Vector<double>(x))]));
        Assert.Equal(Vector<long>.AllBitsSet, a.TrySolve(right, out var onLanes) & a.TryInvert(out var inverse));
        var byFormula = Solve(new([.. grid.Entries]), new([.. b.Entries]));
        foreach (var x in new Grid[] { new(Size, 1, (i, _) => onLanes[i][0]), new(Size, 1, (i, _) => byFormula[i]) })
            Assert.InRange((b - (grid * x)).Norm, 0, 8 * Size * Grid.Scale(1, -52) * ((grid.Norm * x.Norm) + b.Norm));
        var truth = Exact.Of(grid).Inverse()!.Rounded();
        var error = (new Grid(Size, Size, (i, j) => inverse[i, j][0]) - truth).Norm;
        Assert.InRange(error, 0, 8 * Grid.Scale(1, -52) * grid.Norm * truth.Norm * truth.Norm);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheAdjugateAndTheDeterminantAreRight(int kind)
    {
        var grid = AwkwardInputs.Growing(Size).ElementAt(kind);
        var a = new Double32([.. grid.Entries]);
        var (adjugate, determinant) = (a.Adjugate(), a.Determinant());
        var truth = Exact.Of(grid).Inverse()!.Rounded();
        var error = (new Grid(Size, Size, (i, j) => adjugate[i, j] / determinant) - truth).Norm;
        Assert.InRange(error, 0, 32 * Grid.Scale(1, -52) * grid.Norm * truth.Norm * truth.Norm);
    }

    [MatrixFormula("inv(a) * b")]
    private static partial Double32.Vector Solve(in Double32 a, in Double32.Vector b);

    private static Vector<double>[] InFirstLane(Grid a) =>
        [.. a.Entries.Zip(Grid.Identity(a.Rows).Entries, (x, other) => new Vector<double>(other).WithElement(0, x))];

    [FixedMatrix(24, 24, Operations = MatrixOperations.Inverse | MatrixOperations.PseudoInverse)]
    private partial struct Float24;

    [FixedMatrix(Size, Size, Operations = MatrixOperations.PseudoInverse)]
    private partial struct Float32;

    [FixedMatrix(Size, Size, typeof(double), Operations = MatrixOperations.Inverse)]
    private partial struct Double32;

    [FixedMatrix(Size, Size, typeof(Vector<double>), Operations = MatrixOperations.Inverse)]
    private partial struct Lanes32;
}
