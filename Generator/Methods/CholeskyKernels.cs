using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Cholesky's factor, and what is done with one. The factor is a whole square, with zeros above its diagonal.</summary>
internal static class CholeskyKernels
{
    /// <summary>Above this, written-out code outgrows the registers.</summary>
    private const int LargestFactored = 8;
    private const int LargestJoint = 6;

    /// <summary>
    /// Takes a lower triangle, row by row, and whether rows may be dropped. It writes L, and returns whether none was.
    /// </summary>
    public static FlatKernel OfTriangle { get; } = new("CholeskyOfTriangle", "Cholesky's factorisation.", scope =>
    {
        var (kernel, n) = (scope.Kernel, scope.Rows);
        var triangle = scope.InTriangle().Buffer;
        var (mayDrop, lower) = (kernel.In("mayDrop", Sort.Condition), scope.Out("lower", n, n));
        Factor(
            kernel.Triangle(triangle, n),
            mayDrop,
            lower,
            () => scope.Call(OfExtremeTriangle, triangle, mayDrop, lower),
            scope.Size.RowLength);
    })
    {
        RowLengths = FlatKernel.LargeRows,
        LargestUnrolled = LargestFactored,
        LargestUnrolledOnLanes = LargestJoint,
    };

    /// <summary>The same for a whole square, of which it reads the lower triangle.</summary>
    public static FlatKernel OfSquare { get; } = Define("CholeskyOfSquare", "Cholesky's factorisation.", scope =>
    {
        var (kernel, triangle) = (scope.Kernel, Pack(scope));
        kernel.Return(
            scope.Call(OfTriangle, triangle, kernel.In("mayDrop", Sort.Condition), scope.Out("lower", scope.Rows, scope.Rows)));
    });

    /// <summary>Takes L and the right-hand sides, and writes the solutions into other memory.</summary>
    public static FlatKernel Solve { get; } = Substitute("SolveWithCholesky", "A⁻¹·B.", (factor, b) => factor.Solve(b));

    public static FlatKernel Whiten { get; } = Substitute("Whiten", "L⁻¹·B.", (factor, b) => factor.Whiten(b));

    public static FlatKernel LogDeterminant { get; } = new("LogDeterminantOfCholesky", "The logarithm of det L·Lᵀ.", scope =>
        scope.Kernel.Return(scope.Kernel.Narrow(DeclareFactor(scope).LogDeterminant())))
    {
        LargestUnrolledOnLanes = 0,
    };

    /// <summary>Takes L, v and the weight, writes the new factor, and returns whether it exists.</summary>
    public static FlatKernel Update { get; } = new("TryUpdateCholesky", "The factor of L·Lᵀ + weight·v·vᵀ.", scope =>
    {
        var (kernel, n, factor) = (scope.Kernel, scope.Rows, DeclareFactor(scope));
        var (v, weight) = (scope.In("v", n, 1).Widen(), kernel.Widen(kernel.In("weight", Sort.Number)));
        var (output, verdict) = (scope.Out("updated", n, n), new Verdict(kernel));
        output.Set(factor.Update(v, weight, verdict).Whole);
        verdict.RequireFinite(output);
        kernel.MarkFailure(verdict.Holds, output.Buffer);
        kernel.Return(verdict.Holds);
    })
    {
        LargestUnrolledOnLanes = 0,
    };

    private static FlatKernel OfExtremeTriangle => new("CholeskyInOtherUnits", "The same for an extreme diagonal.", scope =>
    {
        var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Kernel.Triangle(scope.InTriangle().Buffer, scope.Rows));
        var (mayDrop, lower) = (kernel.In("mayDrop", Sort.Condition), scope.Out("lower", n, n));
        var units = kernel.Let("unit", Cholesky.Units(a));
        var scaled = kernel.Matrix(n, n, a.Sort, (i, j) => a[i, j] * units[i] * units[j]);
        Finish(mayDrop, lower, (share, verdict) =>
        {
            var l = Cholesky.Factor(scaled.Widen(), share, verdict).Whole;
            lower.Set(kernel.Matrix(n, n, l.Sort, (i, j) => l[i, j] / units[i]));
        });
    })
    {
        LargestUnrolledOnLanes = 0,
    };

    /// <summary>Factors a struct, and gives whether no row was dropped.</summary>
    public static Value Call(MatrixType type, Kernel caller, Buffer a, Value mayDrop, Buffer factor)
    {
        if (type.Own.IsTriangle)
            return type.Call(caller, OfTriangle, Argument.Fields(a), mayDrop, factor);
        if (type.Own.HasConstants && type.SparseCubic.Unrolls)
            return caller.Call(WithKnownZeros(type), a, mayDrop, factor);
        return type.Call(caller, OfSquare, a, mayDrop, factor);
    }

    private static Routine WithKnownZeros(MatrixType type) => type.Kernel("FactorCholesky", OfSquare.Summary, Tuning.Unrolled, kernel =>
    {
        var (a, mayDrop) = (kernel.In("a", type.Own), kernel.In("mayDrop", Sort.Condition));
        var lower = kernel.View(kernel.Out("factor", type.Layouts.CholeskyFactor!), type.Size, type.Size);
        Factor(kernel.Read(a), mayDrop, lower, () => type.Call(kernel, OfSquare, a, mayDrop, lower));
    });

    private static void Factor(
        SymbolicMatrix stored, Value mayDrop, Workspace lower, Func<Value> inOtherUnits, int? rowLength = null)
    {
        var (kernel, a) = (stored.Kernel, stored.Widen());
        kernel.Unless(Cholesky.IsInRange(a), () => kernel.Return(inOtherUnits()));
        Finish(mayDrop, lower, (share, verdict) =>
        {
            // Rows lose the sign of a zero as a sum with zero does, and the bits must not depend on the vectors.
            if (rowLength is { } length)
                Padding.Unpad(Cholesky.FactorByRows(a, length, share, verdict), lower);
            else if (kernel.Unrolls)
                lower.Set(Cholesky.Factor(a, share, verdict).Whole);
            else
                lower.Set(Cholesky.Factor(a, share, verdict).Whole.Map(entry => entry.WithPlainZero()));
        });
    }

    /// <summary>The action gets the share of its diagonal entry below which a pivot is dropped, and sets L.</summary>
    private static void Finish(Value mayDrop, Workspace lower, Action<Value, Verdict> factor)
    {
        var (kernel, verdict) = (lower.Kernel, new Verdict(lower.Kernel));
        var size = kernel.Convert(lower.Rows, kernel.Arithmetic.Wide);
        factor(kernel.Let("share", mayDrop.Select(size * (4 * kernel.Arithmetic.Epsilon), 0)), verdict);
        var isDefinite = kernel.Let("isDefinite", verdict.Holds);
        kernel.MarkFailure(isDefinite | mayDrop, lower.Buffer);
        kernel.Return(isDefinite);
    }

    private static Cholesky DeclareFactor(FlatScope scope) => new(scope.In("lower", scope.Rows, scope.Rows).Widen());

    private static Buffer Pack(FlatScope scope)
    {
        var (kernel, a) = (scope.Kernel, scope.Matrix());
        var triangle = kernel.Scratch("triangle", a.Sort, scope.TriangleLength);
        kernel.For("i", 0, a.Rows, i =>
            kernel.For("j", 0, i + 1, j => kernel.Store(triangle, Kernel.PlaceInTriangle(i, j), a[i, j])));
        return triangle;
    }

    private static FlatKernel Define(string name, string summary, Action<FlatScope> body) =>
        new(name, summary, body) { LargestUnrolled = LargestJoint, LargestUnrolledOnLanes = LargestJoint };

    private static FlatKernel Substitute(string name, string summary, Func<Cholesky, SymbolicMatrix, SymbolicMatrix> solve) =>
        Define(name, summary, scope =>
        {
            var (kernel, n, count) = (scope.Kernel, scope.Rows, scope.Size.Count);
            var (factor, b, x) = (DeclareFactor(scope).WithReciprocals(), scope.In("b", n, count), scope.Out("x", n, count));
            if (count == 1 || kernel.Arithmetic.CanWiden)
            {
                x.Set(solve(factor, b.Widen()));
                return;
            }

            kernel.Note("As many columns at once as a vector holds. The last strip overlaps the one before.");
            kernel.WithWidestThatFits(b.Sort, count, lanes => kernel.For("j", 0, count, step: lanes, body: j =>
            {
                var left = kernel.Let("left", j.AtMost(count - lanes));
                var strip = solve(factor, kernel.Vector(n, b.Sort with { Lanes = lanes }, i => b.Strip(i, left, lanes)));
                kernel.For("i", 0, n, i => x[i, left] = strip[i]);
            }));
        }) with
        { Sizing = Sizing.System, LoopWidths = Widths.All, UnrollsAtAnyCount = true };
}
