namespace FixedMatrix.Platforms.Tests;

public class ReleasedTests
{
    private static readonly string Stored = Repository.PathOf("Tests/Released/Stored");

    private static readonly string Program =
        Repository.PathOf($"Tests/Released/bin/{Repository.Configuration}/net10.0/FixedMatrix.Released.dll");

    [Fact]
    public void AProgramOfTheFirstReleaseOpensWhatItStoredAndPrintsTheSame() => Assert.Equal(
        File.ReadAllText(Path.Combine(Stored, "output.txt")), Repository.Dotnet([Program, "read", Stored]).ReplaceLineEndings("\n"));

    [Fact]
    public void ItStillWritesTheSameBytes()
    {
        using var folder = new TemporaryFolder();
        Repository.Dotnet([Program, "write", folder[""]]);
        var files = Directory.GetFiles(Stored, "*.bin");
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(folder[Path.GetFileName(file)])));
    }
}
