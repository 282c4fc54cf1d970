using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Osborne's iteration: a change of the units of the state, by powers of two, that evens out rows and columns.</summary>
internal static class Osborne
{
    private const int MostSweeps = 32;

    /// <summary>Overwrites A with U⁻¹·A·U, and returns the diagonal of U. It does not trouble to bring entries below 1.</summary>
    public static SymbolicMatrix Balance(Workspace a)
    {
        var kernel = a.Kernel;
        var units = kernel.Workspace("unit", kernel.Filled(a.Rows, 1, a.Sort, 1));
        kernel.Iterate("sweep", MostSweeps, () =>
        {
            var hasChanged = kernel.Variable("hasChanged", Value.False);
            kernel.For("k", 0, a.Rows, k =>
            {
                var (factor, helps) = Step(a, k, units[k]);
                kernel.If(helps, () =>
                {
                    var diagonal = kernel.Let("diagonal", a[k, k]);
                    kernel.For("j", 0, a.Rows, j => (a[j, k], a[k, j]) = (a[j, k] * factor, a[k, j] / factor));
                    a[k, k] = diagonal;
                    units[k] *= factor;
                    hasChanged.Value = Value.True;
                });
            });
            return !hasChanged.Value;
        });
        return units;
    }

    private static (Value Factor, Value Helps) Step(Workspace a, Value k, Value unit)
    {
        var kernel = a.Kernel;
        kernel.Note("The diagonal counts in both sizes, or a triangular matrix would be scaled without end.");
        var column = kernel.Let("columnSize", 1 + kernel.Sum(a.Sort, 0, a.Rows, i => a[i, k].Abs()));
        var row = kernel.Let("rowSize", 1 + kernel.Sum(a.Sort, 0, a.Rows, j => a[k, j].Abs()));
        var factor = kernel.Let("factor", (column.Sqrt() / row.Sqrt() * 1.4).UnitScale());

        // The ratio of any two units must be a number.
        var limit = Math.Pow(2, kernel.Arithmetic.BitsOf(a.Sort) == 32 ? 62 : 510);
        var next = kernel.Let("nextUnit", unit * factor);
        var isInRange = (next < Value.Named("largestUnit", limit)) & (next > Value.Named("smallestUnit", 1 / limit));
        return (factor, isInRange & ((column * factor) + (row / factor) < (column + row) * 0.9));
    }
}
