using System.Diagnostics;

namespace FixedMatrix.Tests;

/// <summary>The checkout that the tests run in, and programs started from it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>Debug or Release.</summary>
    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    public static string PromisesProgram => PathOf($"Tests/Promises/bin/{Configuration}/net10.0/FixedMatrix.Promises.dll");

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>Runs dotnet, requires it to succeed, and returns what it printed.</summary>
    public static string Dotnet(string[] arguments, params (string Name, string Value)[] environment) =>
        Run("dotnet", arguments, environment);

    /// <summary>The same for any program.</summary>
    public static string Run(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var (hasSucceeded, output, errors) = Attempt(program, arguments, environment);
        Assert.True(hasSucceeded, $"{program} {string.Join(' ', arguments)} failed:\n{output}\n{errors}");
        return output;
    }

    public static (bool HasSucceeded, string Output, string Errors) Attempt(
        string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode == 0, output, errors.GetAwaiter().GetResult());
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "FixedMatrix.sln")))
            folder = folder.Parent!;
        return folder.FullName;
    }
}

internal sealed class TemporaryFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("fixedmatrix");

    public string this[string name] => Path.Combine(folder.FullName, name);

    public void Dispose() => folder.Delete(recursive: true);
}
