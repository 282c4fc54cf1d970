using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Cholesky's factor, and what is done with one. The factor is a whole square, with zeros above its diagonal.</summary>
internal static class CholeskyKernels
{
    /// <summary>
    /// Takes a lower triangle, row by row, and whether rows may be dropped. It writes L. Where they may not, it returns whether
    /// the matrix is positive definite.
    /// </summary>
    public static FlatKernel OfTriangle { get; } =
        new("CholeskyOfTriangle", "Cholesky's factorisation.", PackageCopies.Cholesky, scope =>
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
        });

    /// <summary>The same for a whole square, of which it reads the lower triangle.</summary>
    public static FlatKernel OfSquare { get; } =
        new("CholeskyOfSquare", "Cholesky's factorisation.", PackageCopies.CholeskyOfSquare, scope =>
        {
            var (kernel, triangle) = (scope.Kernel, Pack(scope));
            kernel.Return(
                scope.Call(OfTriangle, triangle, kernel.In("mayDrop", Sort.Condition), scope.Out("lower", scope.Rows, scope.Rows)));
        });

    /// <summary>Takes L and the right-hand sides, and writes the solutions into other memory.</summary>
    public static FlatKernel Solve { get; } = Substitute("SolveWithCholesky", "A⁻¹·B.", (factor, b) => factor.Solve(b));

    public static FlatKernel Whiten { get; } = Substitute("Whiten", "L⁻¹·B.", (factor, b) => factor.Whiten(b));

    public static FlatKernel LogDeterminant { get; } =
        new("LogDeterminantOfCholesky", "The logarithm of det L·Lᵀ.", PackageCopies.LoopsAlsoOnLanes, scope =>
            scope.Kernel.Return(scope.Kernel.Narrow(DeclareFactor(scope).LogDeterminant())));

    /// <summary>Takes L, v and the weight, writes the new factor, and returns whether it exists.</summary>
    public static FlatKernel Update { get; } =
        new("TryUpdateCholesky", "The factor of L·Lᵀ + weight·v·vᵀ.", PackageCopies.LoopsAlsoOnLanes, scope =>
        {
            var (kernel, n, factor) = (scope.Kernel, scope.Rows, DeclareFactor(scope));
            var (v, weight) = (scope.In("v", n, 1).Widen(), kernel.Widen(kernel.In("weight", Sort.Number)));
            var (output, verdict) = (scope.Out("updated", n, n), new Verdict(kernel));
            output.Set(factor.Update(v, weight, verdict).Whole);
            verdict.RequireFinite(output);
            kernel.MarkFailure(verdict.Holds, output.Buffer);
            kernel.Return(verdict.Holds);
        });

    /// <summary>Takes a square, of which it reads the lower triangle. Rounding alone may have made those pivots positive.</summary>
    public static FlatKernel HasPositivePivots { get; } =
        new("HasPositivePivots", "Whether Cholesky's method gets through.", PackageCopies.Loops, scope =>
        {
            var verdict = new Verdict(scope.Kernel);
            Cholesky.Factor(InSafeUnits(scope.Matrix()).Scaled, share: null, verdict);
            scope.Kernel.Return(verdict.Holds);
        });

    private static FlatKernel OfExtremeTriangle =>
        new("CholeskyInOtherUnits", "The same for an extreme diagonal.", PackageCopies.LoopsAlsoOnLanes, scope =>
        {
            var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Kernel.Triangle(scope.InTriangle().Buffer, scope.Rows));
            var (mayDrop, lower) = (kernel.In("mayDrop", Sort.Condition), scope.Out("lower", n, n));
            var (scaled, units) = InSafeUnits(a);
            Finish(scaled, mayDrop, lower, (share, verdict) =>
            {
                var factor = Cholesky.Factor(scaled, share, verdict);
                lower.Set(kernel.Matrix(n, n, scaled.Sort, (i, j) => factor.Whole[i, j] / units[i]));
                return factor;
            });
        });

    /// <summary>The same on a struct.</summary>
    public static Value Call(MatrixType type, Kernel caller, Buffer a, Value mayDrop, Buffer factor)
    {
        if (!type.Plan(Job.Cholesky).First.Plain.IsFlat)
            return caller.Call(WithKnownZeros(type), a, mayDrop, factor);
        return type.Own.IsTriangle
            ? type.Call(caller, OfTriangle, Argument.Fields(a), mayDrop, factor)
            : type.Call(caller, OfSquare, a, mayDrop, factor);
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
        Finish(a, mayDrop, lower, (share, verdict) =>
        {
            if (rowLength is { } length)
            {
                var (rows, bound) = RowCholesky.Factor(a, length, share, verdict);
                Padding.Unpad(rows, lower);
                return new Cholesky(lower.ByEntries().Widen()) { Bound = bound };
            }

            // Rows lose the sign of a zero as a sum with zero does, and the bits must not depend on the vectors.
            var factor = Cholesky.Factor(a, share, verdict);
            lower.Set(kernel.Unrolls ? factor.Whole : factor.Whole.Map(entry => entry.WithPlainZero()));
            return kernel.Unrolls ? factor : new Cholesky(lower.ByEntries().Widen());
        });
    }

    private static (SymbolicMatrix Scaled, SymbolicMatrix Units) InSafeUnits(SymbolicMatrix a)
    {
        var units = a.Kernel.Let("unit", Cholesky.Units(a));
        return (a.Kernel.Matrix(a.Rows, a.Rows, a.Sort, (i, j) => a[i, j] * units[i] * units[j]).Widen(), units);
    }

    /// <summary>
    /// Factorises into L, and ends the kernel. The method is given the share of its diagonal entry below which a pivot is dropped.
    /// </summary>
    private static void Finish(SymbolicMatrix a, Value mayDrop, Workspace lower, Func<Value, Verdict, Cholesky> factorise)
    {
        var (kernel, verdict) = (lower.Kernel, new Verdict(lower.Kernel));
        var factor = factorise(kernel.Let("share", mayDrop.Select(Cholesky.DroppedShare(kernel, lower.Rows), 0)), verdict);
        kernel.Unless(!mayDrop, () =>
        {
            kernel.Unless(lower.HasOnlyFiniteStrips(), () => SettleNotFinite(a, lower));
            kernel.Return(Value.True);
        });
        var isDefinite = kernel.Let("isDefinite", factor.IsClearlyDefinite(a.Diagonal(), kernel.Let("hasFactor", verdict.Holds)));
        kernel.MarkFailure(isDefinite, lower.Buffer);
        kernel.Return(isDefinite);
    }

    private static void SettleNotFinite(SymbolicMatrix a, Workspace lower)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        kernel.Note("Where A is finite, a row that overflowed is far from definite, and counts as dropped.");
        var residue = kernel.Sum(a.Sort, 0, n, i => kernel.Sum(a.Sort, 0, i + 1, j => a[i, j].Residue()));
        var marker = kernel.Let("marker", kernel.Narrow(residue));
        kernel.Tuned(unrolls: false, () => kernel.For("i", 0, kernel.Extent(lower.Buffer), i =>
        {
            var entry = kernel.Load(lower.Buffer, i);
            kernel.Store(lower.Buffer, i, marker.EqualTo(0).Select(entry.IsFinite().Select(entry, 0), marker));
        }));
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

    private static FlatKernel Substitute(string name, string summary, Func<Cholesky, SymbolicMatrix, SymbolicMatrix> solve) =>
        new(name, summary, PackageCopies.CholeskySolve, scope =>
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
        })
        {
            Sizing = Sizing.System,
        };
}
