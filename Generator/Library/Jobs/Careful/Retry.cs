using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>
/// What stands between a fast kernel that declined and the careful path: the same method in balanced units, and for a
/// float in double. The bits are the same on every machine, so deterministic types and the careful path itself call it.
/// </summary>
internal static class Retry
{
    /// <summary>What a kernel returns. On the first it leaves its output alone, and on the last it fills it with NaN.</summary>
    public const int Undecided = 0, Accepted = 1, Refused = 2;

    /// <summary>Up to this condition number, an inverse in double has all the digits of a float.</summary>
    private const double MostTrusted = 1 << 26;

    /// <summary>
    /// Takes A, whether it is symmetric and whether the scales must be uneven. It writes B and the scales of the rows and the
    /// columns.
    /// </summary>
    public static FlatKernel Equilibrate { get; } =
        new("TryEquilibrate", "B = R·A·C. Returns whether it is exact.", PackageCopies.Equilibration, scope =>
        {
            var (n, a, isSymmetric) = (scope.Rows, scope.Matrix(), scope.Kernel.In("isSymmetric", Sort.Condition));
            var mustBeUneven = scope.Kernel.In("mustBeUneven", Sort.Condition);
            Equilibration.Apply(
                a, isSymmetric, mustBeUneven, scope.Out("b", n, n), scope.Out("rows", 1, n), scope.Out("columns", 1, n));
        });

    /// <summary>Takes the inverse of B and the scales, and writes the inverse of A.</summary>
    public static FlatKernel Unscale { get; } =
        new("TryUnscale", "X = C·Y·R, unless that may overflow.", PackageCopies.Equilibration, scope =>
        {
            var n = scope.Rows;
            Equilibration.Undo(scope.In("y", n, n), scope.In("rows", 1, n), scope.In("columns", 1, n), scope.Out("x", n, n));
        });

    /// <summary>Takes A and whether it is symmetric, and writes the inverse.</summary>
    public static FlatKernel General { get; } = InRows("InvertAgain", "Jánki's method in balanced units, in double.", scope =>
    {
        var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix());
        var (isSymmetric, x) = (kernel.In("isSymmetric", Sort.Condition), scope.Out("x", n, n));
        if (n <= ReducedForm.LargestSize && kernel.Arithmetic.CanWiden)
        {
            kernel.Note("A double has the range for any small float matrix, and its bound is in the units that it has.");
            kernel.If(!(a.Total("size", entry => entry.Abs()) > 0), () => Refuse(x));
            kernel.If(Singularity.HasCancellingCofactors(a.ByEntries().Widen()), () => Refuse(x));
            Finish(scope, Invert(a.Widen(), x), isSymmetric, x);
            return;
        }

        var length = scope.Size.RowLength ?? n;
        var balanced = kernel.CompactWorkspace("balanced", n, n, Sort.Number);
        var (rows, columns) =
            (kernel.Workspace("rowScale", 1, length, Sort.Number), kernel.Workspace("columnScale", n, 1, Sort.Number));
        rows.SetRow(0, Row.Zeros(kernel, length, Sort.Number));
        kernel.Unless(scope.Call(Equilibrate, a, isSymmetric, Value.False, balanced, rows.Buffer, columns), () =>
            kernel.Return(Undecided));
        var y = Invert(scope.InRows(balanced, scope.Wide), x);
        Row Unscaled(Value i) => kernel.Widen(columns[i]) * y.Row(i).Zip(rows.Widen().Row(0), (entry, scale) => entry * scale);
        Finish(scope, SymbolicMatrix.ByRows(kernel, n, length, y.Sort, Unscaled), isSymmetric, x);
    });

    /// <summary>Takes A, which should be positive definite, and writes the inverse.</summary>
    public static FlatKernel Definite { get; } = InRows("InvertDefiniteAgain", "L·D·Lᵀ in double.", scope =>
    {
        var (kernel, stored, x) = (scope.Kernel, scope.Matrix(), scope.Out("x", scope.Rows, scope.Rows));
        kernel.Unless(Cholesky.IsInRange(stored.Widen()), () => kernel.Return(Undecided));
        var (a, verdict) = (scope.InRows(stored, scope.Wide), new Verdict(kernel));
        var y = RowLdl.Inverse(a, verdict);
        kernel.Unless(Singularity.MayBeRegular(a, y, verdict), () => Refuse(x));
        if (!kernel.Arithmetic.CanWiden)
        {
            kernel.Return(Undecided);
            return;
        }

        RequireRegular(Singularity.OfDefinite(a, y), x);
        Finish(scope, y.Map(entry => entry.WithPlainZero()), Value.False, x);
    });

    private static FlatKernel InRows(string name, string summary, Action<FlatScope> body) =>
        new(name, summary, PackageCopies.Retry, body);

    /// <summary>The inverse in double. It leaves the kernel unless that is found to stand.</summary>
    private static Workspace Invert(SymbolicMatrix b, Workspace x)
    {
        var kernel = b.Kernel;
        var (norm, _) = Singularity.ColumnNorm(b, "norm");
        var janki = new Janki(b, new Verdict(kernel), floor: kernel.Let("floor", norm * 1e-30));
        var y = kernel.Workspace("y", b.Rows, b.Columns, b.Sort);
        kernel.For("i", 0, b.Rows, i => y.SetRow(i, Row.Zeros(kernel, b.Columns, b.Sort)));
        y.Set(janki.Inverse);

        var (inverseNorm, isFinite) = Singularity.ColumnNorm(y, "inverseNorm");
        kernel.Unless(isFinite, () => kernel.Return(Undecided));
        var limit = kernel.Arithmetic.CanWiden ? MostTrusted : 1 / (16 * kernel.Arithmetic.Epsilon);
        var isAccurate = janki.Growth.IsSmall(norm * norm) & (norm * inverseNorm < Value.Named("maxCondition", limit));
        kernel.Unless(isAccurate, () =>
        {
            kernel.If(Singularity.HasNullRow(b, y), () => Refuse(x));
            kernel.Return(Undecided);
        });
        if (kernel.Arithmetic.CanWiden)
        {
            var ones = Row.Gather(kernel, b.Columns, b.Sort, _ => kernel.Constant(1, b.Sort)).Where(j => j < b.Rows);
            kernel.Unless(norm * inverseNorm < 1 / (4 * kernel.Arithmetic.Epsilon), () =>
                RequireRegular(Singularity.ByPowers(b, y, ones), x));
        }

        return y;
    }

    private static void RequireRegular(Finding finding, Workspace x) => x.Kernel.Unless(finding.IsRegular, () =>
    {
        x.Kernel.If(finding.IsSingular, () => Refuse(x));
        x.Kernel.Return(Undecided);
    });

    private static void Refuse(Workspace x)
    {
        var kernel = x.Kernel;
        var (entries, marker) = (x.Rows * x.Columns, kernel.Constant(double.NaN, x.Sort));
        kernel.ForStrips("i", x.Sort, entries, 0, (i, lanes) =>
            kernel.Store(x.Buffer, i, kernel.Convert(marker, x.Sort with { Lanes = lanes })));
        kernel.Return(Refused);
    }

    private static void Finish(FlatScope scope, SymbolicMatrix inverse, Value isSymmetric, Workspace x)
    {
        var kernel = scope.Kernel;
        var result = kernel.Workspace("result", inverse.Rows, inverse.Columns, Sort.Number);
        var residues = Row.Sum(kernel, "residue", inverse.Columns, Sort.Number, inverse.Rows, i =>
        {
            var row = inverse.Row(i).As(Sort.Number).Named("row");
            result.SetRow(i, row);
            return row - row;
        });
        kernel.Unless(residues.All(residue => residue.EqualTo(0)), () => kernel.Return(Undecided));
        scope.FromRows(result, x);
        kernel.If(isSymmetric, () => kernel.Tuned(unrolls: false, () => x.SetSymmetric(x.MeanOfTriangles())));
        kernel.Return(Accepted);
    }
}
