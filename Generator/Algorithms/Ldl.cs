using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>A = L·D·Lᴴ for a positive definite matrix, read from its lower triangle. It needs no pivoting and no square root.</summary>
internal sealed class Ldl
{
    private readonly Kernel kernel;
    private readonly int n;
    private readonly SymbolicMatrix a;
    private readonly Workspace l;
    private readonly Workspace d;
    private readonly Workspace reciprocals;
    private readonly Lazy<(SymbolicMatrix M, SymbolicMatrix Scaled)> inverseFactors;

    public Ldl(SymbolicMatrix a, Verdict verdict)
    {
        (kernel, n, this.a) = (a.Kernel, a.Rows, a);
        var ld = kernel.Workspace("ld", n, n, a.Sort);
        l = kernel.Workspace("l", n, n, a.Sort);
        d = kernel.Workspace("d", n, 1, a.Sort);
        reciprocals = kernel.Workspace("inverseD", n, 1, a.Sort);
        inverseFactors = new(InvertFactors);
        Value Reduced(Value i, Value j) => kernel.Fold("rest", a[i, j], 0, j, (rest, k) => rest - (ld[i, k] * l[j, k].Conjugate()));
        kernel.For("j", 0, n, j =>
        {
            kernel.Note($"Column {(j.IsConstant ? j.Ordinal : "j")} of L·D·Lᵀ. Its pivot must be positive.");
            d[j] = Reduced(j, j);
            verdict.Require(d[j] > 0);
            if (kernel.Arithmetic.IsFloating)
                reciprocals[j] = 1 / d[j];
            kernel.For("i", j + 1, n, i => l[i, j] = OverPivot(ld[i, j] = Reduced(i, j), j));
        });
    }

    /// <summary>The lower triangle of A⁻¹ = L⁻ᴴ·D⁻¹·L⁻¹.</summary>
    public SymbolicMatrix Inverse()
    {
        var (m, scaled) = inverseFactors.Value;
        kernel.Note("The inverse is L⁻ᵀ·D⁻¹·L⁻¹.");
        return kernel.Matrix(n, n, a.Sort, (i, j) => kernel.Sum(a.Sort, i, n, k => m[k, i].Conjugate() * scaled[k, j]));
    }

    /// <summary>The trace of the inverse of A scaled to a unit diagonal: a condition number that does not depend on units.</summary>
    public Value Condition()
    {
        var inverse = Inverse();
        kernel.Note("The sum of a(k,k)·x(k,k) is a condition number that does not depend on units.");
        return kernel.Let("condition", kernel.Sum(a.Sort, 0, n, k => a[k, k] * kernel.Let($"x{k.Ordinal}{k.Ordinal}", inverse[k, k])));
    }

    public void RequireWellConditioned(Verdict verdict)
    {
        if (kernel.Arithmetic.IsFloating)
            verdict.Require(Condition() < 1 / (8 * (n + 1) * kernel.Arithmetic.Epsilon));
    }

    public SymbolicMatrix Solve(SymbolicMatrix b)
    {
        kernel.Note("Substitute forward through L, and back through D·Lᵀ.");
        var x = kernel.Workspace("x", n, b.Columns, a.Sort);
        kernel.For("j", 0, b.Columns, j =>
        {
            kernel.For("i", 0, n, i => x[i, j] = kernel.Fold("rest", kernel.Convert(b[i, j], a.Sort), 0, i, (rest, k) => rest - (l[i, k] * x[k, j])));
            kernel.ForDown("i", 0, n, i => x[i, j] = kernel.Fold("rest", OverPivot(x[i, j], i), i + 1, n, (rest, k) => rest - (l[k, i].Conjugate() * x[k, j])));
        });
        return x;
    }

    private Value OverPivot(Value x, Value k) => kernel.Arithmetic.IsFloating ? x * reciprocals[k] : x / d[k];

    private (SymbolicMatrix M, SymbolicMatrix Scaled) InvertFactors()
    {
        kernel.Note("M = L⁻¹, and D⁻¹·M.");
        var m = kernel.Workspace("inverseL", n, n, a.Sort);
        var scaled = kernel.Workspace("scaled", n, n, a.Sort);
        kernel.For("i", 0, n, i =>
        {
            m[i, i] = 1;
            kernel.For("j", 0, i, j => m[i, j] = kernel.Fold("rest", kernel.Constant(0, a.Sort), j, i, (rest, k) => rest - (l[i, k] * m[k, j])));
            kernel.For("j", 0, i + 1, j => scaled[i, j] = OverPivot(m[i, j], i));
        });
        return (m.Freeze(), scaled.Freeze());
    }
}
