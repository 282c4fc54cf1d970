namespace FixedMatrix.Generator.Tests;

/// <summary>The manual's shaders and its C run on what the tutorial exports, and find the normal that the tutorial prints.</summary>
public class ExportManualTests
{
    private const string Tutorial = "docs/tutorial/5-shader.md";
    private const string Reference = "docs/export.md";

    private static readonly CodeBlock Example = new ManualPage(Tutorial).Blocks[0];

    private static readonly Lazy<Type> Ellipsoid = new(() => new Build("using System;\n" + Example.Code).Load().GetType("Ellipsoid")!);

    [SkippableTheory]
    [InlineData(Tutorial, Host.Glsl)]
    [InlineData(Reference, Host.Glsl)]
    [InlineData(Reference, Host.Hlsl)]
    public void EachShaderRuns(string page, Host host)
    {
        Hosts.Require(host);
        using var folder = new TemporaryFolder();
        var language = $"{host}".ToLowerInvariant();

        // Godot itself takes its first line away, and fills the include in.
        var shader = new ManualPage(page).BlockIn(language)
            .Replace("#[compute]\n", "")
            .Replace($"#include \"Ellipsoid_Normal.{language}\"", Exported($"{host}"));
        var points = ComputeDevice.First!.Run(Hosts.CompileShader(host, shader, folder), 2, [2, 1, 0, 1, float.NaN, 1, 0, 1]);
        Assert.Equal(Example.Printed, FormattableString.Invariant($"{points[0]:F3} {points[1]:F3}\n"));
        Assert.Equal([0, 0, 0, 0], points[4..]);
    }

    [SkippableFact]
    public void SoDoesTheCProgram()
    {
        Hosts.Require(Host.C);
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["Ellipsoid_Normal.h"], Exported("C"));
        File.WriteAllText(folder["main.c"], new ManualPage(Reference).BlockIn("c"));
        Repository.Run("gcc", ["-O2", "-Wdouble-promotion", "-Werror", folder["main.c"], "-o", folder["main"], "-lm"]);
        Assert.Equal(Example.Printed!.Trim(), Repository.Run(folder["main"], []).Trim());
    }

    private static string Exported(string language) => (string)Ellipsoid.Value.GetField("Normal" + language)!.GetValue(null)!;
}
