using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// A = L·Lᵀ. A row whose pivot is too small is dropped: its column of L is zero, and so is its part of a solution.
/// </summary>
/// <param name="Lower">L, of which only the lower triangle is read.</param>
internal sealed record Cholesky(SymbolicMatrix Lower)
{
    /// <summary>A shader's roots and quotients may be off by as much as the pivots of a matrix of this size.</summary>
    private const int LeastRelaxedSize = 16;

    private Kernel Kernel => Lower.Kernel;

    /// <summary>L with the zeros above its diagonal.</summary>
    public SymbolicMatrix Whole => Kernel.Matrix(Lower.Rows, Lower.Rows, Lower.Sort, (i, j) => (i < j).Select(0, Lower[i, j]));

    /// <summary>Of the diagonal of L, with zero for a dropped row. Where they are not at hand, each solve works them out.</summary>
    public SymbolicMatrix? Reciprocals { get; init; }

    /// <summary>A bound on the trace that <see cref="IsClearlyDefinite"/> tests, where factoring has left one.</summary>
    public Value? Bound { get; init; }

    /// <param name="a">The matrix, of which only the lower triangle is read.</param>
    /// <param name="share">
    /// A pivot is too small when it is at most this share of its diagonal entry. Without it none is dropped.
    /// </param>
    /// <param name="verdict">Receives the test that no pivot is too small, or negative. It also fails on NaN.</param>
    public static Cholesky Factor(SymbolicMatrix a, Value? share, Verdict verdict)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var (l, reciprocals) = (kernel.CompactWorkspace("l", n, n, a.Sort), kernel.Workspace("scale", n, 1, a.Sort));
        Value Reduced(Value i, Value j) => kernel.Fold("rest", a[i, j], 0, j, (rest, k) => rest - (l[i, k] * l[j, k]));
        kernel.For("j", 0, n, j =>
        {
            kernel.Note($"Column {j.OrdinalOr("j")} of L.");
            var (root, scale) = Pivot(kernel.Let("pivot", Reduced(j, j)), share is null ? null : share * a[j, j], verdict);
            (l[j, j], reciprocals[j]) = (root, scale);
            kernel.For("i", j + 1, n, i => l[i, j] = Reduced(i, j) * scale);
        });
        return new Cholesky(l.Freeze()) { Reciprocals = reciprocals.Freeze() };
    }

    /// <summary>
    /// Whether L·Lᵀ is further from singular than rounding can have brought it, which the pivots alone do not tell. That is so
    /// when, with the diagonal scaled to ones, the trace of the inverse is below 1/(2·n·eps).
    /// </summary>
    /// <param name="diagonal">The sizes to which the rounding errors in each row and column are proportional.</param>
    /// <param name="hasFactors">Whether the factorisation succeeded. If not, neither does this.</param>
    public Value IsClearlyDefinite(SymbolicMatrix diagonal, Value hasFactors)
    {
        var (n, factor, share) = (Lower.Rows, Bound is null ? WithReciprocals() : this, 1 / (2 * Kernel.Arithmetic.Epsilon));
        var limit = n.IsKnown
            ? Value.Named("maxCondition", share / Math.Max(n, Kernel.Arithmetic.IsRelaxed ? LeastRelaxedSize : 0))
            : Kernel.Let("maxCondition", share / Kernel.Convert(n, Lower.Sort));
        var bound = Bound ?? (Kernel.Unrolls ? factor.BoundByDeterminant(diagonal) : factor.BoundByMagnitudes(diagonal));
        var isBounded = Kernel.Let("isBounded", bound < limit);
        var isClear = Kernel.Variable("isDefinite", hasFactors & isBounded);
        Kernel.Unless(isBounded | !hasFactors, () =>
        {
            var inverse = factor.Whiten(Kernel.Identity(n, Lower.Sort));
            Kernel.Note("That bound can be far too large. The trace itself decides.");
            var trace = Kernel.Sum(Lower.Sort, 0, n, j =>
                Kernel.Let("share", diagonal[j] * inverse.Column(j).NormSquared("squares")));
            isClear.Value = hasFactors & (isBounded | (trace < limit));
        });
        return isClear.Value;
    }

    /// <summary>Whether the diagonal leaves the squares of L, and the reciprocals of its pivots, all their digits.</summary>
    public static Value IsInRange(SymbolicMatrix a)
    {
        if (a.Sort.Kind == SortKind.Wide)
            return Value.True;
        return a.Kernel.Fold("isInRange", Value.True, 0, a.Rows, (others, k) =>
            a.Kernel.Let("isInRange", others & !IsTiny(a, k) & !IsHuge(a, k)));
    }

    /// <summary>For each row, a power of two that brings its diagonal entry into that range when applied from both sides.</summary>
    public static SymbolicMatrix Units(SymbolicMatrix a)
    {
        var step = a.Kernel.Constant(Math.Pow(2, a.Kernel.Arithmetic.BitsOf(a.Sort)), a.Sort);
        return a.Kernel.Vector(a.Rows, a.Sort, k => IsTiny(a, k).Select(step, IsHuge(a, k).Select(1 / step, 1)));
    }

    /// <summary>The share of its diagonal entry up to which a pivot counts as rounding, where rows may be dropped.</summary>
    public static Value DroppedShare(Kernel kernel, Dimension size) =>
        kernel.Convert(size, kernel.Arithmetic.Wide) * (4 * kernel.Arithmetic.Epsilon);

    /// <summary>A diagonal entry of L and its reciprocal, or zeros for a pivot that is at most the least allowed.</summary>
    public static (Value Root, Value Scale) Pivot(Value pivot, Value? least, Verdict verdict)
    {
        var kernel = pivot.Kernel!;
        var margin = least is null ? pivot : kernel.Let("margin", pivot - least);
        verdict.Require(margin > 0);
        var isDropped = least is null ? Value.False : kernel.Let("isDropped", margin <= 0);
        var root = isDropped.Select(0, pivot).Sqrt();
        return (root, kernel.Let("scale", isDropped.Select(0, root * (1 / pivot))));
    }

    public Cholesky WithReciprocals() => this with
    {
        Reciprocals = Reciprocals ?? Kernel.Let("reciprocal", Lower.Diagonal().Map(pivot => pivot.EqualTo(0).Select(0, 1 / pivot))),
    };

    /// <summary>A⁻¹·B.</summary>
    public SymbolicMatrix Solve(SymbolicMatrix b)
    {
        var (x, divide) = (new Substitution(b), Division());
        Kernel.Note("Substitute forward through L, and back through Lᵀ.");
        x.Forward(Lower, divide);
        x.Back(Lower.Transpose(), divide);
        return x.Solution;
    }

    /// <summary>L⁻¹·B.</summary>
    public SymbolicMatrix Whiten(SymbolicMatrix b)
    {
        var (x, divide) = (new Substitution(b), Division());
        Kernel.Note("Substitute forward through L.");
        x.Forward(Lower, divide);
        return x.Solution;
    }

    public Value LogDeterminant() => 2 * Logarithm.OfProduct(Lower.Diagonal());

    /// <summary>The factor of A + weight·v·vᵀ. Plane rotations, or hyperbolic ones for a negative weight, fold v into L.</summary>
    public Cholesky Update(SymbolicMatrix v, Value weight, Verdict verdict)
    {
        var n = Lower.Rows;
        var (sign, adds) = (Kernel.Let("sign", weight.Sign()), Kernel.Let("adds", weight >= 0));
        var weighted = v * Kernel.Let("root", weight.Abs().Sqrt());
        var rest = Kernel.Workspace("rest", weighted);
        var l = Kernel.CompactWorkspace("l", n, n, Lower.Sort);
        Kernel.For("j", 0, n, j =>
        {
            Kernel.Note($"Column {j.OrdinalOr("j")} takes up entry {j.OrdinalOr("j")} of what is left of v.");
            var scale = Kernel.Let("scale", (Lower[j, j] + rest[j].Abs()).UnitScale());
            var (old, change) = (Kernel.Let("old", Lower[j, j] * scale), Kernel.Let("change", rest[j] * scale));
            var square = Kernel.Let("square", adds.Select((old * old) + (change * change), (old - change) * (old + change)));
            verdict.Require(square > 0);
            var radius = Kernel.Let("radius", square.Sqrt());
            var (cosine, sine) = (Kernel.Let("cosine", old / radius), Kernel.Let("sine", change / radius));
            l[j, j] = radius / scale;
            verdict.Require(l[j, j].IsFinite());
            Kernel.For("i", j + 1, n, i =>
            {
                l[i, j] = (cosine * Lower[i, j]) + (sign * sine * rest[i]);

                // A hyperbolic rotation is stable only when it goes through the new entry.
                rest[i] = adds.Select((cosine * rest[i]) - (sine * Lower[i, j]), (rest[i] - (sine * l[i, j])) / cosine);
            });
        });

        Kernel.Note("Adding to a definite matrix leaves it so. Anything else may have left only rounding.");
        var updated = new Cholesky(l);
        var wasDefinite = Kernel.Fold("wasDefinite", adds, 0, n, (others, k) => others & (Lower[k, k] > 0));
        var staysDefinite = Kernel.Let("staysDefinite", wasDefinite);
        Kernel.Unless(staysDefinite, () =>
            verdict.Require(
                staysDefinite | IsClearAfterUpdate(updated, weighted.Map(entry => adds.Select(entry, 0)), verdict.Holds)));
        return updated;
    }

    private static Value IsTiny(SymbolicMatrix a, Value k) => (a[k, k] < NumberRange.Tiny(a)) & (a[k, k] > 0);

    private static Value IsHuge(SymbolicMatrix a, Value k) => a[k, k] > NumberRange.Huge(a);

    private Value BoundByDeterminant(SymbolicMatrix diagonal)
    {
        var (n, divide) = ((int)Lower.Rows, Division());
        Kernel.Note("With the diagonal scaled to ones, the trace of the inverse is below 3·n over the determinant.");
        return Kernel.Fold("bound", Kernel.Constant(3 * n, Lower.Sort), 0, n, (product, j) =>
            product * divide(divide(diagonal[j], j), j));
    }

    /// <summary>The determinant of a large matrix is tiny however well it is conditioned.</summary>
    private Value BoundByMagnitudes(SymbolicMatrix diagonal)
    {
        Kernel.Note("Substituting with magnitudes bounds the trace of the inverse, with the diagonal scaled to ones.");
        var bound = new Substitution(diagonal.Map(entry => entry.Sqrt()));
        bound.Forward(Lower.ByEntries().Map(entry => -entry.Abs()), Division());
        return bound.Solution.NormSquared("bound");
    }

    /// <summary>The test of a factor that came from this one, against the larger of their two diagonals.</summary>
    private Value IsClearAfterUpdate(Cholesky updated, SymbolicMatrix added, Value hasFactors)
    {
        var n = Lower.Rows;
        Kernel.Note("Bring each row near 1, so that its squares stay in range.");
        Value OverRow(Value i, Func<Value, Value> term) => term(added[i]) + Kernel.Sum(Lower.Sort, 0, i + 1, j => term(Lower[i, j]));
        var units = Kernel.Let("unit", Kernel.Vector(n, Lower.Sort, i => OverRow(i, entry => entry.Abs()).UnitScale()));
        var diagonal = Kernel.Let("diagonal", Kernel.Vector(n, Lower.Sort, i =>
            OverRow(i, entry => (entry * units[i]).AbsSquared())));
        return new Cholesky(Kernel.Matrix(n, n, Lower.Sort, (i, j) => updated.Lower[i, j] * units[i]))
            .IsClearlyDefinite(diagonal, hasFactors);
    }

    private Substitution.Division Division()
    {
        var reciprocals = WithReciprocals().Reciprocals!;
        return (entry, row) => entry * reciprocals[row];
    }
}
