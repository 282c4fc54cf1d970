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
    private readonly bool isTall = s.Own.Rows > s.Own.Columns;
    private readonly Sort wide = s.Arithmetic.Wide;

    public double DefaultTolerance => s.Size * s.Arithmetic.Epsilon;

    public string Method => $"{(s.Shape.IsSquare ? "The inverse" : "Gram–Schmidt")} for a matrix that is plainly of full rank, and otherwise one-sided Jacobi.";

    private Layout Flat => isTall ? s.Transposed : s.Dense;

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
        var x = s.Shape.IsSquare ? Invert(k, stored).ConjugateTranspose() : GramSchmidt.DualRows(a, passes: s.Arithmetic.CanWiden ? 1 : 2);
        k.Note("‖A‖F·‖X‖F bounds the ratio of the extreme singular values.");
        var (normSquared, cut) = (a.NormSquared("normSquared"), k.Let("cut", tolerance.Max(DefaultTolerance)));
        k.Guard((normSquared * x.NormSquared("inverseNormSquared") * cut * cut < 0.25) & (normSquared > 1e-200));
        output.Set(x);
        k.Return(Value.True);
    }, s.Shape.IsSquare || Flat.Columns < 4 || s.Workshop.IsDeterministic ? 0 : 256);

    private Routine PseudoInvert => Kernel("PseudoInvert", "The transposed pseudoinverse. Returns the rank.", k =>
    {
        var (a, tolerance, x) = (k.In("a", Flat), k.In("tolerance", wide), Span(k, "x", Flat.Rows, Flat.Columns));
        k.Unless(k.Call(FullRank, a, tolerance, x), () => k.ReturnCall(AnyRank, a, tolerance, 0, x));
        k.Return(Flat.Rows);
    });

    private Routine AnyRank => Kernel("PseudoInvertAnyRank", "The transposed, damped pseudoinverse, from the singular values above the tolerance. Returns how many they are.", k =>
    {
        var (a, tolerance, damping) = (k.Read(k.In("a", Flat)), k.In("tolerance", wide), k.In("damping", wide));
        var x = Span(k, "x", Flat.Rows, Flat.Columns);
        var rows = Decompose(a, tolerance);
        var counts = rows.Exceeds(tolerance);
        x.Set(rows.PseudoInverse(counts, damping).ConjugateTranspose());
        k.Return(rows.Rank(counts));
    });

    /// <summary>The matrix, or its conjugate transpose if it is tall.</summary>
    public SymbolicMatrix Flatten(SymbolicMatrix a) => isTall ? a.ConjugateTranspose() : a;

    /// <summary>The orthogonal rows of a matrix that is not tall.</summary>
    public SingularRows Decompose(SymbolicMatrix a, Value tolerance)
    {
        var k = a.Kernel;
        var (w, q) = (k.Workspace("w", a.Rows, a.Columns, wide), k.Workspace("q", a.Rows, a.Rows, wide));
        return new SingularRows(w, q, k.Let("scale", k.Call(Orthogonalize, a, tolerance, w, q)));
    }

    public (SymbolicMatrix X, Value Rank) PseudoInverse(SymbolicMatrix a, Value tolerance) => Through(PseudoInvert, a, tolerance);

    public SymbolicMatrix DampedPseudoInverse(SymbolicMatrix a, Value damping) => Through(AnyRank, a, DefaultTolerance, damping).X;

    private (SymbolicMatrix X, Value Rank) Through(Routine routine, SymbolicMatrix a, params Argument[] settings)
    {
        var x = a.Kernel.Workspace("x", Flat.Rows, Flat.Columns, wide);
        var rank = a.Kernel.Let("found", a.Kernel.Call(routine, [Flatten(a), .. settings, x]));
        return (isTall ? x.Freeze() : x.Freeze().ConjugateTranspose(), rank);
    }

    private SymbolicMatrix Invert(Kernel k, Buffer a)
    {
        var (kernels, inverse) = (new InverseKernels(s.General), k.Local("inverse", s.Dense));
        k.Guard(k.Call(kernels.Attempt(kernels.Stable), a, inverse));
        return k.Read(inverse).Widen();
    }

    private Workspace Span(Kernel k, string name, int rows, int columns) => k.View(k.Span(name, Passing.WriteSpan, wide, rows * columns), rows, columns);

    private Routine Kernel(string name, string summary, Action<Kernel> body, int vectorBits = 0) =>
        s.Workshop.Kernel(name, Flat, summary, s.HotDense with { VectorBits = vectorBits }, body);
}
