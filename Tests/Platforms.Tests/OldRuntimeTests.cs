namespace FixedMatrix.Platforms.Tests;

public class OldRuntimeTests
{
    [Theory]
    [InlineData(6)]
    [InlineData(8)]
    public void TheResultsAreRightAndNothingIsLost(int version)
    {
        var program = Repository.PathOf($"Tests/OldRuntimes/bin/{Repository.Configuration}/net{version}.0/FixedMatrix.OldRuntimes");

        // With the large nursery that speeds up the compiler, each of the program's collections takes .NET 6 fifty times as long.
        var output = Repository.Run(OperatingSystem.IsWindows() ? program + ".exe" : program, [], ("DOTNET_GCgen0size", "0"));
        Assert.Equal(
            $"""
            .NET {version}
            Lost writes: 0
            Inverses: [0.5 0 0 0; 0 0.25 0 0; 0 0 0.125 0; -0.5 -0.5 -0.375 1] -0.5 False
            Exact: 100000000000000000000
            Slopes: [1 -0.5; -0.5 0.5] [1 -0.5; -0.5 0.5]
            JSON: [4 2; 2 5] [1 2]
            With attributes: [1 2] [1 2]
            Cholesky: True [2 0; 1 2]
            Factors: refused

            """,
            output.ReplaceLineEndings("\n"));
    }
}
