using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>What follows from Q·(scale·A) = W, with Q a rotation and the rows of W orthogonal.</summary>
internal sealed class SingularRows(Workspace w, Workspace q, Value scale)
{
    private readonly Kernel kernel = w.Kernel;

    /// <summary>The squares of the singular values of scale·A.</summary>
    public Workspace Squares { get; } = w.Kernel.Workspace("square", w.Kernel.Vector(w.Rows, w.Sort, i => w.Kernel.Sum(w.Sort, 0, w.Columns, j => w[i, j].AbsSquared())));

    public SymbolicMatrix W => w;

    public SymbolicMatrix Q => q;

    public Value Scale => scale;

    /// <summary>Sorts keys, and the rows of some matrices with them. A rotation stays a rotation.</summary>
    public static void Sort(Workspace keys, bool isDescending, params Workspace[] companions)
    {
        var kernel = keys.Kernel;
        kernel.Note("Sort. Each exchange turns one row around, which keeps the determinant.");
        kernel.For("p", 0, keys.Rows - 1, p => kernel.For("r", p + 1, keys.Rows, r => kernel.If(isDescending ? keys[p] < keys[r] : keys[r] < keys[p], () =>
        {
            keys.SwapRows(p, r, 0);
            foreach (var companion in companions)
                companion.SwapRows(p, r, 0, keepsHandedness: true);
        })));
    }

    public void SortDescending() => Sort(Squares, isDescending: true, w, q);

    /// <summary>A test of which singular values count.</summary>
    public Func<Value, Value> Exceeds(Value tolerance)
    {
        kernel.Note("A singular value counts when it exceeds the tolerance times the largest.");
        var largest = kernel.Fold("largest", kernel.Constant(0, w.Sort), 0, w.Rows, (size, i) => size.Max(Squares[i]));
        var cut = kernel.Let("cut", tolerance * tolerance * largest);
        return i => cut < Squares[i];
    }

    public Value Rank(Func<Value, Value> counts) => kernel.Let("rank", kernel.Sum(Symbolic.Sort.Index, 0, w.Rows, i => counts(i).Select(1, 0)));

    /// <summary>The pseudoinverse of A, with each 1/σ replaced by σ/(σ² + damping²).</summary>
    public SymbolicMatrix PseudoInverse(Func<Value, Value> counts, Value damping)
    {
        var scaledDamping = kernel.Let("scaledDamping", damping * scale);
        var weights = kernel.Let("weight", kernel.Vector(w.Rows, w.Sort, i => counts(i).Select(1 / (Squares[i] + (scaledDamping * scaledDamping)), 0)));
        var weighted = kernel.Let("weighted", kernel.Matrix(q.Rows, q.Rows, q.Sort, (i, j) => weights[i] * q[i, j]));
        return w.ConjugateTranspose() * weighted * scale;
    }

    /// <summary>A = U·diag(s)·Vᵀ for a real square matrix. U and V are rotations, so the last value has the sign of det A.</summary>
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

    /// <summary>With A = F·H a factorisation of full rank, the group inverse is F·(H·F)⁻²·H.</summary>
    public SymbolicMatrix GroupInverse(Func<Value, Value> counts)
    {
        var (n, unused) = (w.Rows, new Verdict(kernel));
        var h = kernel.Let("h", kernel.Matrix(n, n, w.Sort, (i, j) => counts(i).Select(w[i, j], 0)));
        kernel.Note("H·F, with the identity in the place of the rows that do not count.");
        var product = h * q.ConjugateTranspose();
        var core = kernel.Let("core", kernel.Matrix(n, n, w.Sort, (i, j) => (counts(i) & counts(j)).Select(product[i, j], i.EqualTo(j).Select(kernel.Constant(1, w.Sort), 0))));
        var solved = kernel.Workspace("solved", h);
        kernel.For("twice", 0, 2, _ => solved.Set(new Elimination(core, solved).Substitute(unused)));
        return q.ConjugateTranspose() * solved;
    }
}
