using FixedMatrix.Promises;

namespace FixedMatrix.Numerics.Tests;

public class PromiseTests
{
    public static TheoryData<string, string> Cases()
    {
        var cases = new TheoryData<string, string>();
        foreach (var subject in Subjects.All)
        {
            foreach (var promise in Promise.For(subject))
                cases.Add(subject.Name, promise.Name);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void HoldsAgainstTheExactOracleWithoutAllocating(string type, string promise)
    {
        var subject = Subjects.All.Single(candidate => candidate.Name == type);
        var rounds = subject.Rows switch
        {
            <= 4 => 12,
            <= 8 => 4,
            _ => 2,
        };
        Promise.All.Single(candidate => candidate.Name == promise).Run(subject, rounds);
    }

    public static TheoryData<string> Factorable() => [.. FactorSubjects.All.Select(subject => subject.Name)];

    [Theory]
    [MemberData(nameof(Factorable))]
    public void FactorsAndFunctionsHoldAgainstTheExactOracle(string type)
    {
        var subject = FactorSubjects.All.Single(candidate => candidate.Name == type);
        for (var seed = 0; seed < 24 / subject.Size; seed++)
            new FactorPromises(subject, seed).Run();
    }

    [Fact]
    public void FormulasAgreeWithThePlainOperators() => FormulaPromises.Run();

    [Fact]
    public void FormulasOverSpansAgreeWithTheMembers() => SpanPromises.Run();

    [Fact]
    public void ASweepAgreesWithAPlainLoopAndStaysInItsTable() => TablePromises.Run();
}
