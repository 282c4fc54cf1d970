using FixedMatrix.Promises;

namespace FixedMatrix.Generator.Tests;

/// <summary>A formula from a matrix a to a matrix y, compiled both for one call and over spans.</summary>
internal sealed class CompiledFormula
{
    private readonly Func<double[], bool, double[]> run;
    private readonly (int Rows, int Columns) output;
    private readonly bool isSingle;

    public CompiledFormula(string scalar, string text, (int Rows, int Columns) input, (int Rows, int Columns) output)
    {
        (this.output, isSingle) = (output, scalar == "float");
        var probe = new Build($$"""
            using System;
            using System.Runtime.InteropServices;
            [FixedMatrix({{input.Rows}}, {{input.Columns}}, typeof({{scalar}}), Operations = 0)] partial struct A;
            [FixedMatrix({{output.Rows}}, {{output.Columns}}, typeof({{scalar}}), Operations = 0)] partial struct Y;
            static partial class Probe
            {
                [MatrixFormula(@"{{text}}")] private static partial void One(in A a, out Y y);
                [MatrixFormula("One(a)")] private static partial void All(ReadOnlySpan<A> a, Span<Y> y);
                public static double[] Run(double[] numbers, bool isOverSpans)
                {
                    var a = MemoryMarshal.Cast<{{scalar}}, A>(Array.ConvertAll(numbers, x => ({{scalar}})x));
                    var y = new Y[a.Length];
                    if (isOverSpans)
                        All(a, y);
                    for (var k = 0; k < a.Length && !isOverSpans; k++)
                        One(a[k], out y[k]);
                    return Array.ConvertAll(MemoryMarshal.Cast<Y, {{scalar}}>(y).ToArray(), x => (double)x);
                }
            }
            """).Load().GetType("Probe")!;
        run = probe.GetMethod("Run")!.CreateDelegate<Func<double[], bool, double[]>>();
    }

    public double Epsilon => Math.ScaleB(1, isSingle ? -23 : -52);

    /// <summary>The input as the formula will see it.</summary>
    public Grid Round(Grid a) => isSingle ? a.Map(x => (float)x) : a;

    public List<Grid> Run(IEnumerable<Grid> inputs, bool isOverSpans) =>
    [
        .. run([.. inputs.SelectMany(a => a.Entries)], isOverSpans)
            .Chunk(output.Rows * output.Columns)
            .Select(entries => Grid.Of(output.Columns, entries)),
    ];

    /// <summary>Checks the result for each case, in both forms.</summary>
    public void AssertAll<T>(IReadOnlyList<T> cases, Func<T, Grid> inputOf, Action<T, Grid> check)
    {
        Assert.NotEmpty(cases);
        foreach (var isOverSpans in new[] { false, true })
        {
            var results = Run(cases.Select(inputOf), isOverSpans);
            Assert.All(cases, (item, k) => check(item, results[k]));
        }
    }
}
