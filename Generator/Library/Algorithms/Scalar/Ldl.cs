using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// A = L·D·Lᴴ for a positive definite matrix, read from its lower triangle. It needs no pivoting and no square root.
/// </summary>
internal sealed class Ldl
{
    private readonly Kernel kernel;
    private readonly Dimension n;
    private readonly SymbolicMatrix a;
    private readonly Workspace l;
    private readonly Workspace d;
    private readonly Workspace reciprocals;
    private readonly Lazy<(SymbolicMatrix M, SymbolicMatrix Scaled)> inverseFactors;

    /// <param name="a">The matrix.</param>
    /// <param name="verdict">Receives the test that the pivots are positive.</param>
    /// <param name="defersDivision">
    /// Whether a small matrix of widened floats may be reduced before any division, for which doubles have the range.
    /// </param>
    public Ldl(SymbolicMatrix a, Verdict verdict, bool defersDivision = false)
    {
        (kernel, n, this.a) = (a.Kernel, a.Rows, a);
        l = kernel.Workspace("l", n, n, a.Sort);
        d = kernel.Workspace("d", n, 1, a.Sort);
        reciprocals = kernel.Workspace("inverseD", n, 1, a.Sort);
        inverseFactors = new(InvertFactors);
        if (a.Sort.Kind == SortKind.Wide && n <= ReducedForm.LargestSize && defersDivision)
            FactorWithoutWaiting(verdict);
        else
            Factor(verdict);
    }

    /// <summary>The lower triangle of A⁻¹ = L⁻ᴴ·D⁻¹·L⁻¹.</summary>
    public SymbolicMatrix Inverse()
    {
        var (m, scaled) = inverseFactors.Value;
        kernel.Note("The inverse is L⁻ᵀ·D⁻¹·L⁻¹.");
        return kernel.Matrix(n, n, a.Sort, (i, j) => kernel.Sum(a.Sort, i, n, k => m[k, i].Conjugate() * scaled[k, j]));
    }

    /// <summary>
    /// Tests the trace of the inverse of A scaled to a unit diagonal, which is a condition number that does not depend on
    /// units.
    /// </summary>
    public static void RequireWellConditioned(SymbolicMatrix a, SymbolicMatrix inverse, Verdict verdict)
    {
        var kernel = a.Kernel;
        kernel.Note("The sum of a(k,k)·x(k,k) is a condition number that does not depend on units.");
        var condition = kernel.Let(
            "condition", kernel.Sum(a.Sort, 0, a.Rows, k => a[k, k] * kernel.Let($"x{k.Ordinal}{k.Ordinal}", inverse[k, k])));
        var limit = 1 / (8 * kernel.Arithmetic.Epsilon);
        verdict.Require(condition < (a.Rows.IsKnown
            ? Value.Named("maxCondition", limit / (a.Rows + 1))
            : limit / kernel.Convert(a.Rows + 1, a.Sort)));
    }

    public void RequireWellConditioned(Verdict verdict)
    {
        if (kernel.Arithmetic.IsFloating)
        {
            RequireWellConditioned(a, Inverse(), verdict);
            return;
        }

        kernel.Note("A pivot that may be rounding alone leaves the last word to the rank.");
        var size = Rounding.SizeOf(a);
        kernel.Unless(kernel.Fold("areClear", Value.True, 0, n, (areClear, k) => areClear & Rounding.IsClear(d[k], size)), () =>
        {
            var matrix = kernel.Let("matrix", a);
            kernel.Tuned(unrolls: false, () => verdict.Require(new CompletePivoting(matrix).Rank.EqualTo(n)));
        });
    }

    public SymbolicMatrix Solve(SymbolicMatrix b)
    {
        kernel.Note("Substitute forward through L, and back through D·Lᵀ.");
        var x = new Substitution(b.As(a.Sort));
        x.Forward(l);
        x.Diagonal(OverPivot);
        x.Back(l.ConjugateTranspose());
        return x.Solution;
    }

    private void Factor(Verdict verdict)
    {
        var ld = kernel.Workspace("ld", n, n, a.Sort);
        Value Reduced(Value i, Value j) => kernel.Fold("rest", a[i, j], 0, j, (rest, k) => rest - (ld[i, k] * l[j, k].Conjugate()));
        kernel.For("j", 0, n, j =>
        {
            kernel.Note($"Column {j.OrdinalOr("j")} of L·D·Lᵀ. Its pivot must be positive.");
            d[j] = Reduced(j, j);
            verdict.Require(d[j] > 0);
            if (kernel.Arithmetic.IsFloating)
                reciprocals[j] = 1 / d[j];
            kernel.For("i", j + 1, n, i => l[i, j] = OverPivot(ld[i, j] = Reduced(i, j), j));
        });
    }

    private void FactorWithoutWaiting(Verdict verdict)
    {
        var (rest, multiple) = (kernel.Workspace("rest", a), kernel.Constant(1, a.Sort));
        for (var k = 0; k < n; k++)
        {
            kernel.Note($"Column {k + 1} of L·D·Lᵀ. The rest is multiplied by the pivot, so that no step waits for a division.");
            var pivot = kernel.Let($"pivot{k + 1}", rest[k, k]);
            verdict.Require(pivot > NumberRange.Tiny(a));
            var scale = kernel.Let($"scale{k + 1}", 1 / pivot);
            reciprocals[k] = multiple * scale;
            for (var i = k + 1; i < n; i++)
            {
                l[i, k] = rest[i, k] * scale;
                for (var j = k + 1; j <= i; j++)
                    rest[i, j] = (pivot * rest[i, j]) - (rest[i, k] * rest[j, k]);
            }

            multiple = kernel.Let("multiple", multiple * pivot);
        }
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
            kernel.For("j", 0, i, j =>
                m[i, j] = kernel.Fold("rest", kernel.Constant(0, a.Sort), j, i, (rest, k) => rest - (l[i, k] * m[k, j])));
            kernel.For("j", 0, i + 1, j => scaled[i, j] = OverPivot(m[i, j], i));
        });
        return (m.Freeze(), scaled.Freeze());
    }
}
