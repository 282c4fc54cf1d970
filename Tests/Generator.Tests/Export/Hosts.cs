namespace FixedMatrix.Generator.Tests;

/// <summary>Where an exported formula runs.</summary>
public enum Host
{
    C,

    /// <summary>As C++ with -Ofast, which assumes that there is no NaN and flushes tiny numbers to zero.</summary>
    FastC,
    Glsl,
    Hlsl,
}

internal static class Hosts
{
    /// <summary>Skips the test where the machine lacks what a host needs.</summary>
    public static void Require(Host host)
    {
        static bool IsInstalled(string program) => Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program + (OperatingSystem.IsWindows() ? ".exe" : ""))));
        var isShader = host is Host.Glsl or Host.Hlsl;
        Skip.If(!isShader && !(IsInstalled("gcc") && IsInstalled("g++")), "Exported C is not run: install gcc and g++.");
        Skip.If(isShader && !IsInstalled("glslangValidator"), "Exported shaders are not run: install glslang-tools.");
        Skip.If(isShader && ComputeDevice.First is null, "Exported shaders are not run: install mesa-vulkan-drivers.");
    }

    /// <summary>The SPIR-V of a compute shader.</summary>
    public static byte[] CompileShader(Host host, string text, TemporaryFolder folder)
    {
        var (source, compiled) = (folder["main.comp"], folder["main.spv"]);
        string[] language = host == Host.Hlsl ? ["-D", "-e", "main"] : [];
        File.WriteAllText(source, text);
        Repository.Run("glslangValidator", ["-V", .. language, source, "-o", compiled]);
        return File.ReadAllBytes(compiled);
    }

    /// <summary>Each case on each of some hosts, or on all.</summary>
    public static TheoryData<T, Host> Each<T>(IEnumerable<T> cases, params Host[] hosts)
    {
        var data = new TheoryData<T, Host>();
        foreach (var item in cases)
            Array.ForEach(hosts.Length > 0 ? hosts : Enum.GetValues<Host>(), host => data.Add(item, host));
        return data;
    }
}
