using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Work on the coefficients a1 … an of a monic polynomial.</summary>
internal static class Polynomials
{
    /// <summary>tr A, tr A², … tr Aⁿ.</summary>
    public static SymbolicMatrix PowerTraces(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        var traces = kernel.Workspace("s", a.Rows, 1, a.Sort);
        var power = kernel.Workspace("power", a);
        traces[0] = power.Trace();
        kernel.For("k", 1, a.Rows, k =>
        {
            power.Set(kernel.Let("next", power * a));
            traces[k] = power.Trace();
        });
        return traces;
    }

    /// <summary>Leverrier–Takeno, by Newton's identities: k·ak + s1·a(k−1) + … + sk = 0.</summary>
    public static SymbolicMatrix FromPowerTraces(SymbolicMatrix s, bool isQuick = false)
    {
        var kernel = s.Kernel;
        var a = kernel.Workspace("a", s.Rows, 1, s.Sort);
        kernel.Note("Newton's identities: k·ak + s1·a(k−1) + … + sk = 0.");
        kernel.For("k", 0, s.Rows, k =>
        {
            // The published method divides, and starts with the newest coefficient. The other way has less to wait for.
            Value Term(Value i) => isQuick ? s[k - 1 - i] * a[i] : s[i] * a[k - 1 - i];
            var sum = kernel.Fold("sum", s[k], 0, k, (others, i) => others + Term(i));
            a[k] = isQuick ? sum * (-1.0 / (k.Known + 1)) : -sum / (k + 1);
        });
        return a;
    }

    /// <summary>Horner's rule, for a matrix. A number is a 1×1 matrix.</summary>
    public static SymbolicMatrix Evaluate(SymbolicMatrix coefficients, SymbolicMatrix x)
    {
        var kernel = x.Kernel;
        var sum = kernel.Workspace("value", x.AddToDiagonal(coefficients[0]));
        kernel.For("k", 1, coefficients.Rows, k => sum.Set(kernel.Let("product", sum * x).AddToDiagonal(coefficients[k])));
        return sum;
    }

    /// <summary>The same for known coefficients, constant term first.</summary>
    public static Value Horner(string name, Value x, IReadOnlyList<double> coefficients)
    {
        var sum = x.Kernel!.Constant(coefficients[coefficients.Count - 1], x.Sort);
        for (var k = coefficients.Count - 2; k >= 0; k--)
            sum = x.Kernel.Let(name, (sum * x) + coefficients[k]);
        return sum;
    }
}
