using System.Globalization;

namespace FixedMatrix.Numerics.Tests;

public class WarmUpTests
{
    [Theory]
    [InlineData("DOTNET_TieredCompilation", "1")]
    [InlineData("DOTNET_TieredCompilation", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public void NoFirstCallWaitsForTheJit(string setting, string value) =>
        Assert.Equal(0, Compiled("warm", ("DOTNET_TieredCompilation", "1"), (setting, value)));

    [Fact]
    public void WithoutItManyDo() => Assert.InRange(Compiled("cold"), 20, int.MaxValue);

    private static int Compiled(string state, params (string, string)[] settings) =>
        int.Parse(Repository.Dotnet([Repository.PromisesProgram, "first-calls", state], settings), CultureInfo.InvariantCulture);
}
