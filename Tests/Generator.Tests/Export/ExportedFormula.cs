using System.Runtime.InteropServices;

namespace FixedMatrix.Generator.Tests;

/// <summary>What one call left in all its parameters, and what it returned.</summary>
internal sealed record CallResult(double[] Numbers, bool Succeeded);

/// <summary>A formula in C# and in the other languages. A record holds the numbers of all its parameters, in order.</summary>
internal sealed class ExportedFormula
{
    private static readonly string[] Warnings = ["-Wall", "-Wextra", "-Werror", "-pedantic"];

    private readonly string scalar;
    private readonly List<ForeignParameter> parameters;
    private readonly Type probe;

    /// <param name="text">The formula.</param>
    /// <param name="signature">Its parameters, each with in, out or ref, and a type of <see cref="ForeignParameter"/>.</param>
    /// <param name="scalar">float or double.</param>
    public ExportedFormula(string text, string signature, string scalar = "float")
    {
        this.scalar = scalar;
        var parts = signature.Split(", ").Select(part => part.Split(' '));
        parameters = [.. parts.Select(words => new ForeignParameter(words[0], words[1]))];
        var shaders = scalar == "float" ? " | FormulaLanguages.Glsl | FormulaLanguages.Hlsl" : "";
        string Local(ForeignParameter each, int k) => each.Type == "bool"
            ? $"var p{k} = data[{Start(k)}] != 0;"
            : $"ref var p{k} = ref MemoryMarshal.Cast<T, {each.Type}>(data.AsSpan({Start(k)}))[0];";
        probe = new Build($$"""
            using System;
            using System.Runtime.InteropServices;
            using T = {{scalar}};
            {{string.Concat(parameters.Select(each => each.Declaration(scalar)).Distinct())}}
            static partial class Probe
            {
                [MatrixFormula(@"{{text}}", Export = FormulaLanguages.C{{shaders}})]
                public static partial bool Run({{signature}});

                public static bool Call(double[] numbers)
                {
                    var data = Array.ConvertAll(numbers, x => (T)x);
                    {{string.Concat(parameters.Select(Local))}}
                    var succeeded = Run({{string.Join(", ", parameters.Select((each, k) => $"{each.Passing} p{k}"))}});
                    {{string.Concat(parameters.Select((each, k) => each.Type == "bool" ? $"data[{Start(k)}] = p{k} ? 1 : 0;" : ""))}}
                    Array.ConvertAll(data, x => (double)x).CopyTo(numbers, 0);
                    return succeeded;
                }
            }
            """).Load().GetType("Probe")!;
    }

    /// <summary>Statements of the other language that run before each call.</summary>
    public string BeforeCall { get; init; } = "";

    /// <summary>The numbers in a record.</summary>
    public int Length => Start(parameters.Count);

    public double Epsilon => Math.ScaleB(1, scalar == "float" ? -23 : -52);

    public string Text(string language) => (string)probe.GetField("Run" + language)!.GetValue(null)!;

    /// <summary>A record may stop after the last input.</summary>
    public List<CallResult> InCSharp(IEnumerable<IEnumerable<double>> records)
    {
        var call = probe.GetMethod("Call")!.CreateDelegate<Func<double[], bool>>();
        return [.. records.Select(Filled).Select(numbers => new CallResult(numbers, call(numbers)))];
    }

    public List<CallResult> On(Host host, IEnumerable<IEnumerable<double>> records)
    {
        using var folder = new TemporaryFolder();
        double[] data = [.. records.SelectMany(record => Filled(record).Append(-1))];
        var results = host is Host.C or Host.FastC ? RunC(folder, host, data) : RunShader(folder, host, data);
        return [.. results.Chunk(Length + 1).Select(numbers => new CallResult(numbers[..^1], numbers[^1] == 1))];
    }

    private int Start(int parameter) => parameters.Take(parameter).Sum(each => each.Length);

    private double[] Filled(IEnumerable<double> record) => [.. record.Concat(Enumerable.Repeat(0.0, Length)).Take(Length)];

    /// <summary>The statements that call it on the record of data that starts at 'at'.</summary>
    private string CallOnRecord(string language)
    {
        var variables = parameters.Select((each, k) => each.Variable($"p{k}", language, scalar)).ToList();
        var entries = variables
            .SelectMany((variable, k) => variable.Entries.Select(name => (name, isBool: parameters[k].Type == "bool")));
        var arguments = parameters.Select((each, k) => each.Argument($"p{k}", language));
        return string.Join("\n", [
            .. variables.Select(variable => variable.Declaration),
            .. entries.Select((entry, k) => $"{entry.name} = data[at + {k}]{(entry.isBool ? " != 0.0" : "")};"),
            BeforeCall,
            $"data[at + {Length}] = Probe_Run({string.Join(", ", arguments)}) ? 1.0 : 0.0;",
            .. entries.Select((entry, k) => $"data[at + {k}] = {entry.name}{(entry.isBool ? " ? 1.0 : 0.0" : "")};"),
        ]);
    }

    private double[] RunC(TemporaryFolder folder, Host host, double[] data)
    {
        var (source, program, records) = (folder["main.c"], folder["main"], folder["records"]);
        File.WriteAllText(source, $$"""
            {{Text("C")}}
            {{Text("C")}}
            #include <stdio.h>
            static double data[{{data.Length}}];
            int main(int count, char **words)
            {
                FILE *file = fopen(words[count - 1], "r+b");
                if (fread(data, sizeof data, 1, file) != 1) return 1;
                for (int at = 0; at < {{data.Length}}; at += {{Length + 1}}) { {{CallOnRecord("C")}} }
                rewind(file);
                fwrite(data, sizeof data, 1, file);
                return fclose(file);
            }

            """);
        File.WriteAllBytes(records, MemoryMarshal.AsBytes(data.AsSpan()));

        string[] compiler = host == Host.C ? ["gcc", "-std=c99", "-O2"] : ["g++", "-std=c++17", "-x", "c++", "-Ofast"];
        Repository.Run(compiler[0], [.. compiler[1..], .. Warnings, source, "-o", program, "-lm"]);
        Repository.Run(program, [records]);
        return MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(records)).ToArray();
    }

    private double[] RunShader(TemporaryFolder folder, Host host, double[] data)
    {
        var text = Text($"{host}");
        var shader = host == Host.Glsl
            ? $$"""
                #version 310 es
                precision mediump float;
                {{text}}{{text}}
                precision highp float;
                layout(local_size_x = 1) in;
                layout(std430, binding = 0) buffer Records { float data[]; };
                void main() { int at = int(gl_GlobalInvocationID.x) * {{Length + 1}}; {{CallOnRecord("Glsl")}} }
                """
            : $$"""
                {{text}}{{text}}
                RWStructuredBuffer<float> data : register(u0);
                [numthreads(1, 1, 1)]
                void main(uint3 id : SV_DispatchThreadID) { int at = id.x * {{Length + 1}}; {{CallOnRecord("Hlsl")}} }
                """;
        if (host == Host.Glsl)
        {
            File.WriteAllText(folder["desktop.frag"], $"#version 450\n{text}void main() {{ }}\n");
            Repository.Run("glslangValidator", [folder["desktop.frag"]]);
        }

        var singles = Array.ConvertAll(data, x => (float)x);
        var results = ComputeDevice.First!.Run(Hosts.CompileShader(host, shader, folder), data.Length / (Length + 1), singles);
        return Array.ConvertAll(results, x => (double)x);
    }
}
