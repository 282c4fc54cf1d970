using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>What is known of whether a matrix has an inverse. Where neither holds, the careful path decides.</summary>
internal sealed record Finding(Value IsRegular, Value IsSingular);

/// <summary>
/// Tests of eps·ρ(|A|·|X|), which no change of units alters. Below 1 the rounded X is an inverse, and no rounding makes A
/// singular; from 1/4 on it may be refused. The sums run down the columns, so every machine finds the same.
/// </summary>
internal static class Singularity
{
    private const int MostRounds = 4;

    /// <summary>
    /// For any positive row v, the least and the largest entry of (v·|A|·|X|)/v bracket ρ (Collatz). Each round's product is
    /// a better v. X must be accurate.
    /// </summary>
    public static Finding ByPowers(SymbolicMatrix a, SymbolicMatrix x, Row start)
    {
        var kernel = a.Kernel;
        var (v, image) = (kernel.Workspace("v", 1, a.Columns, a.Sort), kernel.Workspace("image", 1, a.Columns, a.Sort));
        v.SetRow(0, start);
        var (isRegular, isSingular) = (kernel.Variable("isRegular", Value.False), kernel.Variable("isSingular", Value.False));
        kernel.Iterate("round", MostRounds, () =>
        {
            kernel.Note("g = eps·v·|A|·|X|. It is regular where g ≤ 0.8·v throughout, and singular where g ≥ v/4.");
            image.SetRow(0, Combination(v, a.Map(entry => entry.Abs())));
            var g =
                (Value.Named("epsilon", kernel.Arithmetic.Epsilon) * Combination(image, x.Map(entry => entry.Abs()))).Named("g");
            isRegular.Value = ((1.25 * g) - v.Row(0)).All(excess => excess <= 0);
            isSingular.Value = (v.Row(0) - (4 * g)).All(excess => excess <= 0);
            v.SetRow(0, g);
            return isRegular.Value | isSingular.Value;
        });
        return new Finding(isRegular.Value, isSingular.Value & !isRegular.Value);
    }

    /// <summary>For a definite matrix, each a(k,k)·x(k,k) is at most ρ. It fails on NaN.</summary>
    public static Value MayBeRegular(SymbolicMatrix a, SymbolicMatrix y, Verdict isDefinite)
    {
        var limit = Value.Named("maxCondition", 1 / (4 * a.Kernel.Arithmetic.Epsilon));
        return a.Kernel.Fold("mayBeRegular", isDefinite.Holds, 0, a.Rows, (others, k) =>
            a.Kernel.Let("mayBeRegular", others & (a[k, k] * y[k, k] < limit)));
    }

    /// <summary>For such a matrix, the roots of the diagonal of X have the right units, and are near the best v.</summary>
    public static Finding OfDefinite(SymbolicMatrix a, SymbolicMatrix y) =>
        ByPowers(a, y, y.DiagonalRow().Named("diagonal").Map(entry => entry.Sqrt()));

    /// <summary>
    /// A row z with |z·A| ≤ t·eps·|z|·|A| proves that eps·ρ ≥ 1/t (Oettli and Prager). The largest row of a finite X is
    /// tried, and it need not be accurate.
    /// </summary>
    public static Value HasNullRow(SymbolicMatrix a, SymbolicMatrix x)
    {
        var kernel = a.Kernel;
        var (z, largest) = (kernel.Workspace("z", 1, a.Columns, a.Sort), kernel.Variable("largest", kernel.Constant(0, a.Sort)));
        z.SetRow(0, x.Row(0));
        kernel.For("i", 0, a.Rows, i =>
        {
            var size = kernel.Let("size", x.Row(i).Map(entry => entry.Abs()).Largest("sizes").AsScalar());
            kernel.If(largest.Value < size, () =>
            {
                largest.Value = size;
                z.SetRow(0, x.Row(i));
            });
        });

        kernel.Note("What is only rounding in z becomes zero.");
        var noise = kernel.Let("noise", largest.Value * (64 * kernel.Arithmetic.EpsilonOf(a.Sort)));
        kernel.For("k", 0, a.Rows, k => z[0, k] = (z[0, k].Abs() < noise).Select(0, z[0, k]));
        var share = Value.Named("nullShare", (kernel.Arithmetic.CanWiden ? 4 : 8) * kernel.Arithmetic.Epsilon);
        var allowed = share * Combination(z.Map(entry => entry.Abs()), a.Map(entry => entry.Abs()));
        return (largest.Value > 0) & (Combination(z, a).Map(entry => entry.Abs()) - allowed).All(excess => excess <= 0);
    }

    /// <summary>For up to four rows of widened floats: the trace of |A|·|X| is at most n·ρ, and the cofactors give it.</summary>
    public static Value HasCancellingCofactors(SymbolicMatrix a)
    {
        var (kernel, (adjugate, determinant)) = (a.Kernel, ReducedForm.Cofactors(a));
        var terms = kernel.Let("terms", a.Zip(adjugate.Transpose(), (entry, cofactor) => (entry * cofactor).Abs()).Sum());
        var noise = ReducedForm.QuickBound(a) * (1 / kernel.Arithmetic.HeadroomOf(a.Sort));
        return !(terms * (4 * kernel.Arithmetic.Epsilon / a.Rows) < determinant.Abs() + noise);
    }

    /// <summary>The largest sum of magnitudes in a column, and whether all are finite.</summary>
    public static (Value Norm, Value IsFinite) ColumnNorm(SymbolicMatrix a, string name)
    {
        var sums = Row.Sum(a.Kernel, name, a.Columns, a.Sort, a.Rows, i => a.Row(i).Map(entry => entry.Abs()));
        return (a.Kernel.Let(name, sums.Largest(name).AsScalar()), sums.All(sum => sum.IsFinite()));
    }

    private static Row Combination(SymbolicMatrix weights, SymbolicMatrix rows) =>
        Row.Sum(rows.Kernel, "sum", rows.Columns, rows.Sort, rows.Rows, i => weights[0, i] * rows.Row(i));
}
