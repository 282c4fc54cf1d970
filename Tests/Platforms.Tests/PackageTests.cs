using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json;

namespace FixedMatrix.Platforms.Tests;

public class PackageTests
{
    [Fact]
    public void ThePackageWorksInAProjectOutsideTheCheckout()
    {
        using var folder = new TemporaryFolder();
        Repository.Dotnet(["pack", Repository.PathOf(
            "Runtime"), "-c", Repository.Configuration, "--no-build", "-o", folder["feed"], "--disable-build-servers"]);
        var package = Assert.Single(Directory.GetFiles(folder["feed"], "*.nupkg"));
        Assert.Single(Directory.GetFiles(folder["feed"], "*.snupkg"));
        using (var archive = ZipFile.OpenRead(package))
        {
            string[] expected =
                ["README.md", "analyzers/dotnet/cs/FixedMatrix.Generator.dll", "lib/netstandard2.0/FixedMatrix.dll", "lib/netstandard2.1/FixedMatrix.dll", "lib/net8.0/FixedMatrix.dll", "lib/net10.0/FixedMatrix.xml"];
            Assert.Empty(expected.Except(archive.Entries.Select(entry => entry.FullName)));
        }

        File.WriteAllText(folder["User.csproj"], $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <RestoreSources>feed</RestoreSources>
                <RestorePackagesPath>obj/packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="FixedMatrix" Version="{Path.GetFileNameWithoutExtension(package)["FixedMatrix.".Length..]}" /></ItemGroup>
            </Project>
            """);
        File.WriteAllText(
            folder["Program.cs"],
            "System.Console.Write(new M(1, 2, 3, 5).Inverse());\n[FixedMatrix.FaddeevInverse(2)] partial struct M { }");
        Assert.EndsWith("[-5 2; 3 -1]", Repository.Dotnet(["run", "--project", folder["User.csproj"], "--disable-build-servers"]));
    }

    [Fact]
    public void TheUnityPackageMarksTheGenerator()
    {
        using var folder = new TemporaryFolder();
        Repository.Dotnet(
            ["msbuild", Repository.PathOf(
                "Runtime"), "-t:CreateUnityTarball", $"-p:Configuration={Repository.Configuration}", $"-p:UnityOutput={folder["unity"]}", "-nodeReuse:false"]);
        using (var tarball = new GZipStream(
            File.OpenRead(Assert.Single(Directory.GetFiles(folder["unity"], "*.tgz"))), CompressionMode.Decompress))
        {
            TarFile.ExtractToDirectory(tarball, folder["unity"], overwriteFiles: false);
        }

        using var manifest = JsonDocument.Parse(File.ReadAllText(folder["unity/package/package.json"]));
        Assert.Equal(
            typeof(FaddeevInverseAttribute).Assembly.GetName().Version!.ToString(3),
            manifest.RootElement.GetProperty("version").GetString());
        Assert.Equal(
            ["FixedMatrix.Generator.dll", "FixedMatrix.Generator.dll.meta", "FixedMatrix.dll", "FixedMatrix.dll.meta", "FixedMatrix.xml", "FixedMatrix.xml.meta", "package.json", "package.json.meta"],
            Directory.GetFiles(folder["unity/package"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Contains("labels:\n- RoslynAnalyzer", File.ReadAllText(folder["unity/package/FixedMatrix.Generator.dll.meta"]));
    }
}
