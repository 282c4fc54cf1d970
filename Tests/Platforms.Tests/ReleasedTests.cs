namespace FixedMatrix.Platforms.Tests;

public class ReleasedTests
{
    /// <summary>The folders under Tests of the programs for 1.0.0, 1.1.0 and 2.0.0.</summary>
    public static TheoryData<string> Releases => ["Released", "Released/Second", "Released/Third"];

    [Theory]
    [MemberData(nameof(Releases))]
    public void AProgramOpensWhatItStoredAndPrintsTheSame(string release) => Assert.Equal(
        File.ReadAllText(Path.Combine(Stored(release), "output.txt")),
        Repository.Dotnet([Program(release), "read", Stored(release)]).ReplaceLineEndings("\n"));

    [Theory]
    [MemberData(nameof(Releases))]
    public void ItStillWritesTheSameBytes(string release)
    {
        using var folder = new TemporaryFolder();
        Repository.Dotnet([Program(release), "write", folder[""]]);
        var files = Directory.GetFiles(Stored(release), "*.bin");
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(folder[Path.GetFileName(file)])));
    }

    private static string Stored(string release) => Repository.PathOf($"Tests/{release}/Stored");

    private static string Program(string release) =>
        Repository.PathOf($"Tests/{release}/bin/{Repository.Configuration}/net10.0/FixedMatrix.{release.Replace('/', '.')}.dll");
}
