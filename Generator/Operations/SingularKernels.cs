using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>
/// The floating-point kernels that see a matrix through its singular values. They take it with no more rows than
/// columns, so that a type and its transpose share them.
/// </summary>
internal sealed class SingularKernels(Subject s)
{
    private readonly Sort wide = s.Arithmetic.Wide;

    public bool IsTall => s.Own.Rows > s.Own.Columns;

    public double DefaultTolerance => s.Size * s.Arithmetic.Epsilon;

    public string Method => $"{(s.Shape.IsSquare ? "The inverse" : "Gram–Schmidt")} for a matrix that is plainly of full rank, and otherwise one-sided Jacobi.";

    private Layout Flat => IsTall ? s.Transposed : s.Dense;

    private Routine Orthogonalize => Kernel("Orthogonalize", "One-sided Jacobi: Q·(scale·A) = W, whose rows are orthogonal. Returns the scale, which is NaN unless A is finite.", k =>
    {
        var (a, tolerance) = (k.Read(k.In("a", Flat)).Widen(), k.In("tolerance", wide));
        var (rows, turns) = (Span(k, "rows", Flat.Rows, Flat.Columns), Span(k, "turns", Flat.Rows, Flat.Rows));
        var scale = Scaling.UnitScale(a);
        var scaled = k.Let("scaled", a * scale);
        var normSquared = scaled.NormSquared("normSquared");
        k.Unless(normSquared.IsFinite(), () =>
        {
            k.Fill(rows.Buffer, double.NaN);
            k.Fill(turns.Buffer, double.NaN);
            k.Return(k.Constant(double.NaN, wide));
        });
        var (w, q) = OneSidedJacobi.Orthogonalize(scaled, normSquared, tolerance);
        rows.Set(w);
        turns.Set(q);
        k.Return(scale);
    });

    private Routine FullRank => Kernel("TryPseudoInvertFullRank", "The transposed pseudoinverse of a matrix whose singular values are all plainly above the tolerance.", k =>
    {
        var (stored, tolerance, output) = (k.In("a", Flat), k.In("tolerance", wide), Span(k, "x", Flat.Rows, Flat.Columns));
        var a = k.Read(stored).Widen();
        var x = s.Shape.IsSquare ? RequireInverse(k, stored).Widen().ConjugateTranspose() : GramSchmidt.DualRows(a, passes: s.Arithmetic.CanWiden ? 1 : 2);
        k.Guard(IsPlainlyOfFullRank(a, x, tolerance));
        output.Set(x);
        k.Return(Value.True);
    }, s.Shape.IsSquare || Flat.Columns < 4 || s.Workshop.IsDeterministic ? 0 : 256);

    private Routine PseudoInvert => Kernel("PseudoInvert", "The transposed pseudoinverse. Returns the rank.", k =>
    {
        var (a, tolerance, x) = (k.In("a", Flat), k.In("tolerance", wide), Span(k, "x", Flat.Rows, Flat.Columns));
        k.Unless(k.Call(FullRank, a, tolerance, x), () => k.ReturnCall(AnyRank, a, tolerance, x));
        k.Return(Flat.Rows);
    });

    private Routine AnyRank => Kernel("PseudoInvertAnyRank", "The transposed pseudoinverse, from the singular values above the tolerance. Returns how many they are.", k =>
    {
        var (a, tolerance) = (k.Read(k.In("a", Flat)), k.In("tolerance", wide));
        var x = Span(k, "x", Flat.Rows, Flat.Columns);
        var rows = Decompose(a, tolerance);
        var counts = rows.Exceeds(tolerance);
        x.Set(rows.PseudoInverse(counts).ConjugateTranspose());
        k.Return(rows.Rank(counts));
    });

    /// <summary>The matrix, or its conjugate transpose if it is tall.</summary>
    public SymbolicMatrix Flatten(SymbolicMatrix a) => IsTall ? a.ConjugateTranspose() : a;

    /// <summary>The orthogonal rows of a matrix that is not tall.</summary>
    public SingularRows Decompose(SymbolicMatrix a, Value tolerance)
    {
        var k = a.Kernel;
        var (w, q) = (k.Workspace("w", a.Rows, a.Columns, wide), k.Workspace("q", a.Rows, a.Rows, wide));
        return new SingularRows(w, q, k.Let("scale", k.Call(Orthogonalize, a, tolerance, w, q)));
    }

    public (SymbolicMatrix X, Value Rank) PseudoInverse(SymbolicMatrix a, Value tolerance) => Through(PseudoInvert, a, tolerance);

    /// <summary>The pseudoinverse. The kernel returns false unless the matrix is plainly of full rank.</summary>
    public SymbolicMatrix RequireFullRank(SymbolicMatrix a, Value tolerance)
    {
        var (x, isFull) = Through(FullRank, a, tolerance);
        a.Kernel.Guard(isFull);
        return x;
    }

    /// <summary>The inverse. The kernel returns false unless the fast, stable method accepts it.</summary>
    public SymbolicMatrix RequireInverse(Kernel kernel, Buffer a)
    {
        var (kernels, inverse) = (new InverseKernels(s.General), kernel.Local("inverse", s.Dense));
        kernel.Guard(kernel.Call(kernels.Attempt(kernels.Stable), a, inverse));
        inverse.IsFrozen = true;
        return kernel.Read(inverse);
    }

    public Value IsPlainlyOfFullRank(SymbolicMatrix a, SymbolicMatrix pseudoInverse, Value tolerance)
    {
        var kernel = a.Kernel;
        kernel.Note("‖A‖F·‖X‖F bounds the ratio of the extreme singular values.");
        var (normSquared, cut) = (a.NormSquared("normSquared"), kernel.Let("cut", tolerance.Max(DefaultTolerance)));
        var isInRange = normSquared > (kernel.Arithmetic.BitsOf(a.Sort) == 32 ? 1e-30 : 1e-200);
        return (normSquared * pseudoInverse.NormSquared("inverseNormSquared") * (cut * cut) < 0.25) & isInRange;
    }

    private (SymbolicMatrix X, Value Outcome) Through(Routine routine, SymbolicMatrix a, Value tolerance)
    {
        var x = a.Kernel.Workspace("x", Flat.Rows, Flat.Columns, wide);
        var outcome = a.Kernel.Let("found", a.Kernel.Call(routine, Flatten(a), tolerance, x));
        return (IsTall ? x.Freeze() : x.Freeze().ConjugateTranspose(), outcome);
    }

    private Workspace Span(Kernel k, string name, int rows, int columns) => k.View(k.Span(name, Passing.WriteSpan, wide, rows * columns), rows, columns);

    private Routine Kernel(string name, string summary, Action<Kernel> body, int vectorBits = 0) =>
        s.Workshop.Kernel(name, Flat, summary, s.HotDense with { VectorBits = vectorBits }, body);
}
