using System.Numerics;

namespace FixedMatrix.Numerics.Tests;

/// <summary>The largest types fit a thread with 256 KB of stack, on every path. An overflow ends the whole test run.</summary>
public partial class StackTests
{
    private const int Size = 32;

    // The matrices live on the heap, as they must where the stack is small.
    private readonly Spins[] spins = new Spins[2];
    private readonly Money[] money = new Money[2];
    private readonly Lanes[] lanes = new Lanes[2];

    /// <summary>Regular, singular, nilpotent, and in wild units.</summary>
    public static TheoryData<int, bool, bool> Cases =>
        new() { { 0, true, true }, { 1, false, true }, { 2, false, false }, { 3, true, true } };

    [Theory]
    [MemberData(nameof(Cases))]
    public void ComplexMatricesFit(int kind, bool hasInverse, bool hasGroupInverse)
    {
        spins[0] = new([.. Entries(kind, Size).Select(x => (Complex)x)]);
        Assert.Equal(hasInverse, OnSmallStack(() => spins[0].TryInvert(out spins[1])));
        Assert.Equal(hasInverse, OnSmallStack(() => spins[0].TrySolve(default, out _)));
        Assert.Equal(hasGroupInverse, OnSmallStack(() => spins[0].TryFaddeevPseudoInverse(out spins[1])));
        Assert.Equal(kind != 0, OnSmallStack(() => spins[0].TryEigenvector(0, out _)));
        Assert.Equal(hasInverse, OnSmallStack(() => spins[0].Determinant() != 0));
        Assert.True(OnSmallStack(() => Complex.IsFinite(spins[0].CharacteristicCoefficients().A1)));
        Assert.True(OnSmallStack(() => Complex.IsFinite(spins[0].ResolventAdjugate(0).M1_1)));
        Assert.True(OnSmallStack(() => Complex.IsFinite(spins[0].PseudoInverse().M1_1)));
        Assert.True(OnSmallStack(() => Complex.IsFinite(spins[0].SolveDamped(default, 0).V1)));
        Assert.True(OnSmallStack(() => Complex.IsFinite(spins[0].ProjectOntoNullSpace(default).V1)));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void DecimalMatricesFit(int kind, bool hasInverse, bool hasGroupInverse)
    {
        money[0] = new([.. Entries(kind, Size).Select(x => (decimal)x)]);
        Assert.Equal(hasInverse, OnSmallStack(() => money[0].TryInvert(out money[1])));
        Assert.Equal(hasGroupInverse, OnSmallStack(() => money[0].TryFaddeevPseudoInverse(out money[1])));
        Assert.Equal(!hasInverse, OnSmallStack(() => money[0].TryEigenvector(0, out _)));
        Assert.Equal(hasInverse, OnSmallStack(() => money[0].Rank() == Size));
        Assert.Equal(kind != 2, OnSmallStack(() => money[0].PseudoInverse().M1_1 != 0));
        Assert.True(OnSmallStack(() => money[0].SolveDamped(default, 0) == default));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void LanesFitUpToSixteen(int kind, bool hasInverse, bool hasGroupInverse)
    {
        lanes[0] = new([.. Entries(kind, Lanes.Rows).Select(x => new Vector<double>(x))]);
        Assert.Equal(hasInverse, OnSmallStack(() => lanes[0].TryInvert(out lanes[1])[0] != 0));
        Assert.Equal(hasInverse, OnSmallStack(() => lanes[0].Determinant()[0] != 0));
        Assert.Equal(hasGroupInverse, OnSmallStack(() => lanes[0].CharacteristicCoefficients().A1[0] != 0));
        Assert.True(OnSmallStack(() => double.IsFinite(lanes[0].Adjugate().M1_1[0])));
    }

    private static IEnumerable<double> Entries(int kind, int n) =>
        from i in Enumerable.Range(0, n)
        from j in Enumerable.Range(0, n)
        select kind switch
        {
            0 => i == j ? 2 : 0,
            1 => 1,
            2 => j == i + 1 ? 1 : 0,
            _ when i != j => 0,
            _ => i switch { 0 => 1e10, 1 => 1e-10, _ => 1 },
        };

    private static bool OnSmallStack(Func<bool> call)
    {
        var task = new Task<bool>(call);
        var thread = new Thread(() => task.RunSynchronously(), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        return task.Result;
    }

    [FaddeevInverse(Size, typeof(Complex))]
    private partial struct Spins;

    [FaddeevInverse(Size, typeof(decimal))]
    private partial struct Money;

    [FaddeevInverse(16, typeof(Vector<double>))]
    private partial struct Lanes;
}
