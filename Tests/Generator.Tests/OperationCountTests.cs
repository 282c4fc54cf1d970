using System.Text.RegularExpressions;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Tests;

public class OperationCountTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CountsCoverLiveArithmeticOnlyAndAreTheSameInLoops(bool unrolls)
    {
        static SymbolicMatrix Invert(SymbolicMatrix a)
        {
            a.Kernel.Let("unused", a * a);
            return new Janki(a, new Verdict(a.Kernel)).Inverse;
        }

        var count = OperationCount.Of(PassOrder.Optimize(Traces.OfMatrix(5, Invert, unrolls)));
        Assert.Equal((125, 100, 5), (count.Multiplications, count.Additions, count.Divisions));
    }

    [Fact]
    public void ACountDoesNotDependOnWhichOtherMembersExist()
    {
        var alone = CostOf("int Rank()", "[FixedMatrix(8, 8, Operations = MatrixOperations.PseudoInverse)]");
        Assert.Equal(alone, CostOf("int Rank()", "[FixedMatrix(8, 8)]"));
        Assert.InRange(alone, 8 * 8 * 8, 2 * 8 * 8 * 8);
    }

    [Fact]
    public void TheGroupInverseCountsItsUsualPath() =>
        Assert.Equal(CostOf("bool TryInvert(", "[FixedMatrix(5, 5)]"), CostOf("bool TryGroupInverse(", "[FixedMatrix(5, 5)]"));

    [Fact]
    public void ASharedKernelIsCountedAtTheCallersSize() =>
        Assert.True(
            CostOf("bool TryEigenvalues(", "[FixedMatrix(20, 20)]") > 6 * CostOf("bool TryEigenvalues(", "[FixedMatrix(10, 10)]"));

    private static int CostOf(string member, string attribute)
    {
        var text = new Build($"{attribute} partial struct M {{ }}").GeneratedText;
        var before = text[..text.IndexOf($"public readonly {member}", StringComparison.Ordinal)];
        return int.Parse(Regex.Match(before, @"Costs (\d+) mult", RegexOptions.RightToLeft).Groups[1].Value, null);
    }
}
