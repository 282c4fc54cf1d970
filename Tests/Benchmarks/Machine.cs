using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace FixedMatrix.Benchmarks;

/// <summary>The machine that the figures come from, and more runs of this program on it.</summary>
internal static class Machine
{
    public static string Description
    {
        get
        {
            var processor = $"{CpuInfo("model name")} (family {CpuInfo("cpu family")}, model {CpuInfo("model")})";
            return $"Measured on {processor} with **{InstructionSet}**, {Environment.ProcessorCount} cores, "
                + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.";
        }
    }

    private static string InstructionSet => (Vector512.IsHardwareAccelerated, Vector256.IsHardwareAccelerated) switch
    {
        (true, _) => "AVX-512",
        (_, true) => "AVX2",
        _ => "128-bit vectors",
    };

    /// <summary>Runs a build of this program in a new process, and reads the JSON that it prints.</summary>
    public static T RunAgain<T>(string configuration, string argument, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, [$"bin/{configuration}/net10.0/FixedMatrix.Benchmarks.dll", argument]);
        start.RedirectStandardOutput = true;
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        using var process = Process.Start(start)!;
        return JsonSerializer.Deserialize<T>(process.StandardOutput.ReadToEnd())!;
    }

    private static string? CpuInfo(string key) => File.ReadLines("/proc/cpuinfo")
        .Select(line => line.Split(':', StringSplitOptions.TrimEntries))
        .FirstOrDefault(parts => parts[0] == key)?[1];
}
