using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Step k of the recurrence: the coefficient a(k), with the C(k−1) and B(k) that gave it.</summary>
internal sealed record FaddeevStep(Value K, Value Coefficient, SymbolicMatrix C, SymbolicMatrix B);

/// <summary>The Faddeev–Sominsky recurrence, also called Frame's algorithm, as published.</summary>
internal sealed class Faddeev
{
    private readonly Kernel kernel;
    private readonly Dimension n;
    private readonly Workspace c;
    private readonly Workspace coefficients;

    public Faddeev(SymbolicMatrix a, Action<FaddeevStep>? visit = null)
    {
        (kernel, n) = (a.Kernel, a.Rows);
        coefficients = kernel.Workspace("coefficient", n, 1, a.Sort);
        c = kernel.Workspace("c", kernel.Identity(n, a.Sort));
        kernel.For("k", 1, n + 1, k =>
        {
            kernel.Note($"Step {(k.IsConstant ? k.Known : "k")}: B = C·A, a = −tr(B)/k, C = B + a·I.");
            var b = kernel.Let("b", c * a);
            var coefficient = coefficients[k - 1] = -b.Trace() / k;
            visit?.Invoke(new FaddeevStep(k, coefficient, c, b));
            kernel.If(k < n, () => c.Set(b.AddToDiagonal(coefficient)));
        });
    }

    /// <summary>a1 … an.</summary>
    public SymbolicMatrix Coefficients => coefficients;

    public Value Determinant => n % 2 == 0 ? coefficients[n - 1] : -coefficients[n - 1];

    public SymbolicMatrix Adjugate => n % 2 == 0 ? -c : c;

    /// <summary>adj(xI − A) = xⁿ⁻¹·C0 + … + C(n−1), by Horner's rule.</summary>
    public static SymbolicMatrix ResolventAdjugate(SymbolicMatrix a, Value x)
    {
        var sum = a.Kernel.Workspace("resolvent", a.Kernel.Filled(a.Rows, a.Rows, a.Sort, 0));
        _ = new Faddeev(a, step => sum.Set((sum * x) + step.C));
        return sum;
    }

    public SymbolicMatrix Inverse(Verdict verdict)
    {
        kernel.Note("The inverse is −C(n−1)/a(n).");
        verdict.RequireDivisor(coefficients[n - 1]);
        return kernel.Let("x", c.Map(kernel.DivisionBy(-coefficients[n - 1], "scale")));
    }
}
