using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Leverrier's method, for floats that are held in doubles: the traces of the powers, and Newton's identities. Its
/// cancellation is known beforehand, and mostly within the digits that a double has to spare.
/// </summary>
internal static class Leverrier
{
    /// <summary>a1 … an, in a kernel that writes its loops out and holds rows in vectors.</summary>
    public static SymbolicMatrix Coefficients(SymbolicMatrix a, Verdict verdict)
    {
        var (kernel, n) = (a.Kernel, (int)a.Rows);
        var m = kernel.InMemory("m", a);
        var (power, diagonals) = (m, new List<Row>());
        for (var k = 1; k <= n; k++)
        {
            kernel.Note($"The diagonal of A to the power {k}.");
            power = k == 1 ? m : kernel.Let("power", m * power);
            diagonals.Add(power.DiagonalRow().Named($"diagonal{k}"));
        }

        var traces = SymbolicMatrix.FromRows(kernel, diagonals).RowTotals("traces");
        var coefficients = Polynomials.FromPowerTraces(kernel.Let("s", SymbolicMatrix.ColumnOf(kernel, traces)), isQuick: true);

        kernel.Note("The error of a(k) is below n³·u·‖A‖ᵏ, which must be less than 8·k·eps·|a(k)|.");
        var norm = kernel.Let("norm", kernel.Lane(m.NormSquared("normSquared"), 0).Sqrt());
        var error = Value.Named("noise", n * n * n / kernel.Arithmetic.HeadroomOf(a.Sort) / 8);
        for (var k = 0; k < n; k++)
        {
            error = kernel.Let("error", error * norm);
            verdict.Require(error < coefficients[k].Abs() * (k + 1));
        }

        return coefficients;
    }
}
