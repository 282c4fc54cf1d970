using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FixedMatrix.Benchmarks;

/// <summary>The worst error of each 4×4 float inverse, against the same matrix inverted in double.</summary>
internal static class Accuracy
{
    private const int Trials = 500;

    private static readonly (string Name, Func<float[], IEnumerable<float>> Invert)[] Methods =
    [
        ("FixedMatrix TryInvert", a => new Float4(a).TryInvert(out var x) ? Entries(x) : []),
        ("The recurrence as published", Published),
        ("System.Numerics", a => Matrix4x4.Invert((Matrix4x4)new Float4(a), out var x) ? Entries(x) : []),
        ("Math.NET", a => Matrix<float>.Build.DenseOfRowMajor(4, 4, a).Inverse().ToRowMajorArray()),
        ("NumFlat", a => NumFlat.MatrixExtensions.Inverse(new NumFlat.Mat<float>(4, 4, 4, a)).Memory.ToArray()),
        ("Eigen (C++)", ByEigen),
    ];

    public static void Draw(string chart, string page)
    {
        var exponents = Enumerable.Range(0, 7).ToList();
        var inputs = exponents.ConvertAll(exponent =>
            Enumerable.Range(0, Trials).Select(seed => Conditioned(Math.Pow(10, exponent), seed)).ToList());
        double[] WorstErrors(Func<float[], IEnumerable<float>> invert) =>
            [.. inputs.Select(matrices => matrices.Max(a => Error(a, [.. invert(a)])))];
        var series = Methods.Select(method => (method.Name, Errors: WorstErrors(method.Invert))).ToList();
        List<string> ticks = exponents.ConvertAll(exponent => $"1e{exponent}");
        Charts.Draw(
            chart,
            $"Worst error of a 4×4 float inverse over {Trials} matrices",
            ("condition number", "relative error"),
            ticks,
            series,
            value => $"{value:0e0}");
        var rows = series.Select(method => method.Errors.Select(error => $"{error:0.0e0}").Prepend(method.Name));
        Report.Insert(page, "Errors", Report.Table(["Condition number", .. ticks], rows));
    }

    /// <summary>Random singular vectors, and one, two or three singular values at the small end.</summary>
    private static float[] Conditioned(double condition, int seed)
    {
        static Matrix<double> Orthogonal(int seed) => Matrix<double>.Build.Random(4, 4, seed).QR().Q;
        var values = Matrix<double>.Build.Diagonal(4, 4, k => k > seed % 3 ? 1 / condition : 1);
        return Array.ConvertAll((Orthogonal(2 * seed) * values * Orthogonal((2 * seed) + 1)).ToRowMajorArray(), x => (float)x);
    }

    /// <summary>A refusal is no error, and a result that is not finite is left off the chart.</summary>
    private static double Error(float[] a, float[] inverse)
    {
        static Matrix<double> Widen(float[] entries) => Matrix<double>.Build.DenseOfRowMajor(4, 4, entries.Select(x => (double)x));
        var truth = Widen(a).Inverse();
        return inverse.Length == 0 || !inverse.All(float.IsFinite)
            ? 0
            : (Widen(inverse) - truth).InfinityNorm() / truth.InfinityNorm();
    }

    private static float[] Entries(Float4 a) => [.. Enumerable.Range(0, 16).Select(k => a[k / 4, k % 4])];

    private static float[] Published(float[] a)
    {
        var c = new Float4[4];
        var last = new Float4(a).Faddeev(c).A4;
        return Entries(c[3] / -last);
    }

    // Eigen and NumFlat read the rows as columns, and the inverse of the transpose reads back as the inverse.
    private static float[] ByEigen(float[] a)
    {
        var x = new float[16];
        Native.Of(Native.Operation.Inverse, 4, a, x)();
        return x;
    }
}
