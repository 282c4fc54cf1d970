using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json;

namespace FixedMatrix.Platforms.Tests;

public class PackageTests
{
    private const string Program = """
        using System;
        using System.Text.Json;
        using System.Text.Json.Serialization;
        using FixedMatrix;

        var a = new M(1, 2, 3, 5);
        var squares = new Nav.Mat2[1];
        Jobs.Square(new[] { Nav.Mat2.Identity * 3 }, squares);
        Console.Write($"{a.Inverse() * new M.Vector(1, 0)} {squares[0]} {JsonSerializer.Serialize(a, Context.Default.M)}");

        [FaddeevInverse(2, Operations = MatrixOperations.Inverse)] partial struct M { }
        [MatrixAlgebra(typeof(float), 2, Operations = MatrixOperations.None)] static partial class Nav { }
        [JsonSerializable(typeof(M))] partial class Context : JsonSerializerContext { }

        static partial class Jobs
        {
            [MatrixFormula("a * a")] public static partial void Square(ReadOnlySpan<Nav.Mat2> a, Span<Nav.Mat2> square);

            [MatrixFormula("inv(a)", Export = FormulaLanguages.Glsl | FormulaLanguages.Hlsl | FormulaLanguages.C)]
            public static partial M Invert(in M a);
        }
        """;

    [Fact]
    public void ThePackageWorksOutsideTheCheckout()
    {
        using var folder = new TemporaryFolder();
        var runtime = Repository.PathOf("Runtime");
        Repository.Dotnet(["pack", runtime, "-c", Repository.Configuration, "--no-build", "-o", folder["feed"], "-nodeReuse:false"]);
        var package = Assert.Single(Directory.GetFiles(folder["feed"], "*.nupkg"));
        Assert.Single(Directory.GetFiles(folder["feed"], "*.snupkg"));
        using (var archive = ZipFile.OpenRead(package))
        {
            string[] expected =
            [
                "README.md",
                "LICENSE",
                "buildTransitive/FixedMatrix.targets",
                "buildTransitive/bin/FixedMatrix.BuildTasks.dll",
                "lib/netstandard2.0/FixedMatrix.dll",
                "lib/netstandard2.1/FixedMatrix.dll",
                "lib/net8.0/FixedMatrix.dll",
                "lib/net10.0/FixedMatrix.xml",
            ];
            Assert.Empty(expected.Except(archive.Entries.Select(entry => entry.FullName)));
        }

        var version = Path.GetFileNameWithoutExtension(package)["FixedMatrix.".Length..];
        IsRefusedFixedRunsAndExports(
            folder,
            "<RestoreSources>feed</RestoreSources><RestorePackagesPath>obj/packages</RestorePackagesPath>",
            $"""<ItemGroup><PackageReference Include="FixedMatrix" Version="{version}" /></ItemGroup>""");
    }

    [Fact]
    public void SoDoTheProjectReferencesOfTheReadme()
    {
        using var folder = new TemporaryFolder();
        var references = File.ReadAllText(Repository.PathOf("README.md")).Split("```xml")[1].Split("```")[0];

        // Other tests are running what the checkout has built, so it must not be restored or built again.
        IsRefusedFixedRunsAndExports(
            folder, "<BuildProjectReferences>false</BuildProjectReferences>", references.Replace("path/to/clone", Repository.Root));
    }

    [Fact]
    public void TheUnityPackageMarksTheGeneratorAndTheFixes()
    {
        using var folder = new TemporaryFolder();
        Repository.Dotnet(
        [
            "msbuild",
            Repository.PathOf("Runtime"),
            "-t:CreateUnityTarball",
            $"-p:Configuration={Repository.Configuration};UnityOutput={folder["unity"]}",
            "-nodeReuse:false",
        ]);
        var packed = Assert.Single(Directory.GetFiles(folder["unity"], "*.tgz"));
        using (var tarball = new GZipStream(File.OpenRead(packed), CompressionMode.Decompress))
            TarFile.ExtractToDirectory(tarball, folder["unity"], overwriteFiles: false);

        using var manifest = JsonDocument.Parse(File.ReadAllText(folder["unity/package/package.json"]));
        Assert.Equal(
            typeof(FaddeevInverseAttribute).Assembly.GetName().Version!.ToString(3),
            manifest.RootElement.GetProperty("version").GetString());
        string[] analyzers = ["FixedMatrix.CodeFixes.dll", "FixedMatrix.Generator.dll"];
        string[] dependency = ["System.Runtime.CompilerServices.Unsafe.LICENSE.txt", "System.Runtime.CompilerServices.Unsafe.dll"];
        string[] files =
            [.. analyzers, "FixedMatrix.dll", "FixedMatrix.xml", "LICENSE.md", "README.md", .. dependency, "package.json"];
        Assert.Equal(
            files.SelectMany(file => new[] { file, $"{file}.meta" }),
            Directory.GetFiles(folder["unity/package"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.All(analyzers, file =>
            Assert.Contains("labels:\n- RoslynAnalyzer", File.ReadAllText(folder[$"unity/package/{file}.meta"])));
    }

    private static void IsRefusedFixedRunsAndExports(TemporaryFolder folder, string properties, string references)
    {
        var (project, configuration) = (folder["User.csproj"], ("Configuration", Repository.Configuration));
        File.WriteAllText(folder["Program.cs"], Program);
        File.WriteAllText(project, $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>{properties}</PropertyGroup>
              <PropertyGroup><FixedMatrixExportDirectory>my shaders/made</FixedMatrixExportDirectory></PropertyGroup>
              {references}
            </Project>
            """);
        Repository.Dotnet(["restore", project, "--no-dependencies", "--disable-build-servers"]);
        string[] build = ["build", project, "--no-restore", "--disable-build-servers"];
        Assert.Contains("error FM0021", Repository.Attempt("dotnet", build, configuration).Output);

        Repository.Dotnet(
            ["format", "analyzers", project, "--no-restore", "--severity", "info", "--diagnostics", "FM0018", "FM0021"], configuration);
        Assert.Contains("a.Solve(new M.Vector(1, 0))", File.ReadAllText(folder["Program.cs"]));
        Repository.Dotnet([.. build, "-warnaserror"], configuration);
        var program = folder[$"bin/{Repository.Configuration}/net10.0/User.dll"];
        Assert.Equal("""[-5 3] [9 0; 0 9] {"M11":1,"M12":2,"M21":3,"M22":5}""", Repository.Dotnet([program]));

        // An engine imports a shader again whenever its file is touched.
        var (kept, spoilt) = (folder["my shaders/made/Jobs_Invert.glsl"], folder["my shaders/made/Jobs_Invert.h"]);
        var written = File.GetLastWriteTimeUtc(kept);
        File.WriteAllText(spoilt, "");
        Repository.Dotnet(build, configuration);
        Assert.Equal(written, File.GetLastWriteTimeUtc(kept));
        Assert.All([kept, spoilt, folder["my shaders/made/Jobs_Invert.hlsl"]], file =>
            Assert.Contains("bool Jobs_Invert(", File.ReadAllText(file)));
    }
}
