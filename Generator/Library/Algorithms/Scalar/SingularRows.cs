using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>What follows from Q·(scale·A) = W, with Q a rotation and the rows of W orthogonal.</summary>
internal sealed class SingularRows(Workspace w, Workspace q, Value scale)
{
    private readonly Kernel kernel = w.Kernel;

    /// <summary>The squares of the singular values of scale·A.</summary>
    public Workspace Squares { get; } = w.Kernel.Workspace(
        "square", w.Kernel.Vector(w.Rows, w.Sort, i => w.Kernel.Sum(w.Sort, 0, w.Columns, j => w[i, j].AbsSquared())));

    public SymbolicMatrix W => w;

    public SymbolicMatrix Q => q;

    public Value Scale => scale;

    /// <summary>Sorts keys, and the rows of some matrices with them. A rotation stays a rotation.</summary>
    public static void Sort(Workspace keys, bool isDescending, params Workspace[] companions)
    {
        var kernel = keys.Kernel;
        kernel.Note("Sort. Each exchange turns one row around, which keeps the determinant.");
        kernel.For("p", 0, keys.Rows - 1, p =>
            kernel.For("r", p + 1, keys.Rows, r => kernel.If(isDescending ? keys[p] < keys[r] : keys[r] < keys[p], () =>
        {
            keys.SwapRows(p, r, 0);
            foreach (var companion in companions)
                companion.SwapRows(p, r, 0, keepsHandedness: true);
        })));
    }

    /// <summary>The same rows as those of the matrix that was multiplied by this factor to give A.</summary>
    public SingularRows AfterScaling(Value factor) => new(w, q, kernel.Let("wholeScale", scale * factor));

    public void SortDescending() => Sort(Squares, isDescending: true, w, q);

    /// <summary>A test of which singular values count.</summary>
    public Func<Value, Value> Exceeds(Value tolerance)
    {
        kernel.Note("A singular value counts when it exceeds the tolerance times the largest.");
        var largest = kernel.Fold("largest", kernel.Constant(0, w.Sort), 0, w.Rows, (size, i) => size.Max(Squares[i]));
        var cut = kernel.Let("cut", tolerance * tolerance * largest);
        return i => cut < Squares[i];
    }

    public Value Rank(Func<Value, Value> counts) =>
        kernel.Let("rank", kernel.Sum(Compiler.Ir.Sort.Index, 0, w.Rows, i => counts(i).Select(1, 0)));

    public SymbolicMatrix PseudoInverse(Func<Value, Value> counts) =>
        w.ConjugateTranspose() * kernel.Let("weighted", Weighted(q, counts, square => square)) * scale;

    /// <summary>The damped least-squares solution, in which each 1/σ is replaced by σ/(σ² + damping²).</summary>
    /// <param name="b">The right-hand side.</param>
    /// <param name="isTransposed">Whether the system's matrix is Aᴴ.</param>
    /// <param name="counts">Which singular values count.</param>
    /// <param name="damping">The damping.</param>
    public SymbolicMatrix Solve(SymbolicMatrix b, bool isTransposed, Func<Value, Value> counts, Value damping)
    {
        var (first, second) = isTransposed ? (w, q) : (q, w);
        var rightScale = Scaling.UnitScaleIfNeeded(b);
        kernel.Note("A damping far above the matrix is kept out of the squares, which it would overflow.");
        var scaledDamping = kernel.Let("scaledDamping", damping * scale);
        var shrink = kernel.Let("shrink", 1 / scaledDamping.Max(1));
        var floor = kernel.Let("floor", (scaledDamping < 1).Select(scaledDamping * scaledDamping, 1));
        kernel.Note("Apply the factors to b one by one.");
        var along = first * kernel.Let("right", b * rightScale);
        var weighted = kernel.Let("weighted", Weighted(along, counts, square => (square * shrink * shrink) + floor) * shrink);
        return Scaling.TimesRatio(second.ConjugateTranspose() * weighted, scale, rightScale) * shrink;
    }

    /// <summary>The part of z that A, or else Aᴴ, sends to zero.</summary>
    public SymbolicMatrix Project(SymbolicMatrix z, bool isTransposed, Func<Value, Value> counts, Value rank)
    {
        var unitScale = Scaling.UnitScaleIfNeeded(z);
        var scaled = kernel.Let("scaled", z * unitScale);
        if (isTransposed)
        {
            kernel.Note("The rows of Q that do not count span the null space.");
            var along = q * scaled;
            var kept = kernel.Let("along", kernel.Vector(q.Rows, q.Sort, i => counts(i).Select(0, along[i])));
            return (q.ConjugateTranspose() * kept).Map(x => x / unitScale);
        }

        kernel.Note("The rows of W that count span all but the null space.");
        var seen = w.ConjugateTranspose() * kernel.Let("along", Weighted(w * scaled, counts, square => square));
        return scaled.Zip(seen, (whole, part) => (whole - rank.EqualTo(w.Columns).Select(whole, part)) / unitScale);
    }

    /// <summary>
    /// A = U·diag(s)·Vᵀ for a real square matrix. U and V are rotations, so the last value has the sign of det A.
    /// </summary>
    public (SymbolicMatrix U, SymbolicMatrix S, SymbolicMatrix V) Rotations()
    {
        var n = w.Rows;
        SortDescending();
        kernel.Note("Reflections make the rows of W into a basis, also where they are zero.");
        var (basis, r) = Householder.Qr(w.Transpose());
        var signs = kernel.Workspace("sign", kernel.Vector(n, w.Sort, i => r[i, i].Sign()));
        signs[n - 1] = kernel.Fold("parity", kernel.Constant(1, w.Sort), 0, n - 1, (parity, i) => -(parity * signs[i]));
        var values = kernel.Workspace("value", kernel.Vector(n, w.Sort, i => Squares[i].Sqrt() / scale));
        values[n - 1] *= signs[n - 1] * r[n - 1, n - 1].Sign();
        return (q.Transpose(), values, kernel.Matrix(n, n, w.Sort, (i, j) => basis[i, j] * signs[j]));
    }

    /// <summary>A = U·diag(s)·Vᵀ for a real matrix with fewer rows than columns. U is square, and no value is negative.</summary>
    public (SymbolicMatrix U, SymbolicMatrix S, SymbolicMatrix V) Thin()
    {
        SortDescending();
        kernel.Note("Reflections make the rows of W orthonormal, also where they are zero.");
        var (basis, r) = Householder.Qr(w.Transpose(), isTall: true);
        var v = kernel.Matrix(w.Columns, w.Rows, w.Sort, (i, j) => basis[i, j] * r[j, j].Sign());
        return (q.Transpose(), Squares.Map(square => square.Sqrt() / scale), v);
    }

    /// <summary>With A = F·H a factorisation of full rank, the group inverse is F·(H·F)⁻²·H.</summary>
    public SymbolicMatrix GroupInverse(Func<Value, Value> counts)
    {
        var n = w.Rows;
        var solved = kernel.Workspace("h", kernel.Matrix(n, n, w.Sort, (i, j) => counts(i).Select(w[i, j], 0)));
        kernel.Note("H·F, with the identity in the place of the rows that do not count.");
        var product = solved * q.ConjugateTranspose();
        var core = kernel.Let("core", kernel.Matrix(n, n, w.Sort, (i, j) =>
            (counts(i) & counts(j)).Select(product[i, j], i.EqualTo(j).Select(kernel.Constant(1, w.Sort), 0))));
        kernel.For("twice", 0, 2, _ => solved.Set(new Elimination(core, solved).Substitute(verdict: null)));
        return q.ConjugateTranspose() * solved;
    }

    /// <summary>Each row over a function of its squared singular value, or zero where that does not count.</summary>
    private SymbolicMatrix Weighted(SymbolicMatrix rows, Func<Value, Value> counts, Func<Value, Value> divisor)
    {
        var weights = kernel.Let("weight", kernel.Vector(w.Rows, w.Sort, i => counts(i).Select(1 / divisor(Squares[i]), 0)));
        return kernel.Matrix(rows.Rows, rows.Columns, rows.Sort, (i, j) => weights[i] * rows[i, j]);
    }
}
