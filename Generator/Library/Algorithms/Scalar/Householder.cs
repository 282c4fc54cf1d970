using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Reflections I − τ·v·vᴴ, each of which clears the foot of one column. Each has determinant −1.</summary>
internal sealed class Householder(Workspace work)
{
    private readonly Kernel kernel = work.Kernel;
    private readonly Workspace v = work.Kernel.Workspace("v", work.Rows, work.Columns, work.Sort);
    private readonly Workspace tau = work.Kernel.Workspace("tau", work.Columns, 1, work.Sort);

    /// <summary>A similar matrix with zeros below the first subdiagonal.</summary>
    public static SymbolicMatrix Hessenberg(SymbolicMatrix a)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var h = kernel.Workspace("h", a);
        var reflections = new Householder(h);
        kernel.For("k", 0, n - 2, k =>
        {
            reflections.Clear(k, k + 1);
            kernel.Note("Reflect the columns too, which keeps the eigenvalues.");
            kernel.For("i", 0, n, i =>
            {
                var along = kernel.Let(
                    "along", reflections.tau[k] * kernel.Sum(a.Sort, k + 1, n, j => h[i, j] * reflections.v[j, k]));
                kernel.For("j", k + 1, n, j => h[i, j] -= along * reflections.v[j, k].Conjugate());
            });
        });
        return h;
    }

    /// <summary>A = Q·R, with Q the first columns of a product of reflections. A square matrix takes n − 1 of them.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="isTall">Whether it may have more rows than columns. Q then has its shape, and is otherwise square.</param>
    public static (SymbolicMatrix Q, SymbolicMatrix R) Qr(SymbolicMatrix a, bool isTall = false)
    {
        var kernel = a.Kernel;
        var (count, columns) = isTall ? (a.Columns, a.Columns) : (a.Rows - 1, a.Rows);
        var r = kernel.Workspace("r", a);
        var reflections = new Householder(r);
        kernel.For("k", 0, count, k => reflections.Clear(k, k));

        kernel.Note("Q is the product of the reflections.");
        var q = kernel.Workspace("q", kernel.Identity(a.Rows, a.Sort).Block(0, 0, a.Rows, columns));
        kernel.ForDown("k", 0, count, k => reflections.Reflect(q, k, k, k));
        return (q, r);
    }

    /// <summary>A⁻¹·B, for columns of A that are near 1 in size. Nothing can grow, as the pivots of elimination may.</summary>
    public static SymbolicMatrix Solve(SymbolicMatrix a, SymbolicMatrix b)
    {
        var kernel = a.Kernel;
        var (r, y) = (kernel.Workspace("r", a), kernel.Workspace("y", b));
        var reflections = new Householder(r);
        kernel.For("k", 0, a.Rows - 1, k =>
        {
            reflections.Clear(k, k);
            reflections.Reflect(y, k, k, 0);
        });

        kernel.Note("Substitute back.");
        var x = new Substitution(y);
        x.Back(r, (entry, i) => entry / r[i, i]);
        return x.Solution;
    }

    /// <summary>For more rows than columns, a vector of length 1 that is orthogonal to every column.</summary>
    public static SymbolicMatrix Complement(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        var reflections = new Householder(kernel.Workspace("r", a));
        kernel.For("k", 0, a.Columns, k => reflections.Clear(k, k));

        kernel.Note("The last column of the product of the reflections.");
        var x = kernel.Workspace("direction", kernel.Identity(a.Rows, a.Sort).Column(a.Rows - 1));
        kernel.ForDown("k", 0, a.Columns, k => reflections.Reflect(x, k, k, 0));
        return x;
    }

    private void Clear(Value column, Value top)
    {
        kernel.Note($"Reflect the foot of column {column.OrdinalOr("k")} onto its head.");
        var lengthSquared = kernel.Let("lengthSquared", kernel.Sum(work.Sort, top, work.Rows, i => work[i, column].AbsSquared()));
        var reflection = Reflection.Of(work[top, column], lengthSquared);
        (v[top, column], tau[column], work[top, column]) = reflection;
        kernel.For("i", top + 1, work.Rows, i =>
        {
            v[i, column] = work[i, column];
            work[i, column] = 0;
        });
        Reflect(work, column, top, column + 1);
    }

    private void Reflect(Workspace target, Value reflection, Value top, Value firstColumn) =>
        kernel.For("j", firstColumn, target.Columns, j =>
    {
        var along = kernel.Let(
            "along", tau[reflection] * kernel.Sum(work.Sort, top, work.Rows, i => v[i, reflection].Conjugate() * target[i, j]));
        kernel.For("i", top, work.Rows, i => target[i, j] -= along * v[i, reflection]);
    });
}
