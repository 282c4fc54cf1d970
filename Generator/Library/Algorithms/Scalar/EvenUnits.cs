using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// B = R·A·C, where the diagonal R brings each row near 1 in size, and then C each column. Both hold powers of two, so nothing
/// is rounded. It stands in for the careful path where there is none.
/// </summary>
internal sealed class EvenUnits
{
    /// <summary>Up to here the growth of pivots stays within the promised error, whatever the matrix.</summary>
    private const int LargestByElimination = 6;

    /// <summary>So many powers of two, each a normal number, reach across the range from any start.</summary>
    private const int StepsAcrossRange = 3;

    private readonly Kernel kernel;
    private readonly SymbolicMatrix a;
    private readonly SymbolicMatrix rowSizes;
    private readonly SymbolicMatrix rowScales;
    private readonly SymbolicMatrix columnSizes;
    private readonly SymbolicMatrix columnScales;

    public EvenUnits(SymbolicMatrix a)
    {
        (kernel, this.a) = (a.Kernel, a);
        kernel.Note("Scale the rows and then the columns by powers of two, so that their units do not matter.");
        rowSizes = kernel.Let("rowSize", RowSums(a));
        rowScales = kernel.Let("rowScale", rowSizes.Map(size => size.UnitScale()));
        var evenRows = kernel.Let("evenRows", Square((i, j) => a[i, j] * rowScales[i]));
        columnSizes = kernel.Let("columnSize", RowSums(evenRows.Transpose()));
        columnScales = kernel.Let("columnScale", columnSizes.Map(size => size.UnitScale()));
        Scaled = kernel.Let("scaled", Square((i, j) => evenRows[i, j] * columnScales[j]));
    }

    /// <summary>B.</summary>
    public SymbolicMatrix Scaled { get; }

    /// <summary>The e for which det A = 2ᵉ·det B. It is NaN where the scale of the rows has made a whole column underflow.</summary>
    public Value Exponent()
    {
        Value IsKept(Value j) => (columnSizes[j] > NumberRange.Tiny(a)) | a.Transpose().RowSum(j).EqualTo(0);
        var areKept = kernel.Let("areKept", kernel.Fold("areKept", Value.True, 0, a.Rows, (others, j) => others & IsKept(j)));
        var total = kernel.Sum(a.Sort, 0, a.Rows, k => rowSizes[k].Exponent() + columnSizes[k].Exponent());
        return kernel.Let("exponent", areKept.Select(total, double.NaN));
    }

    /// <summary>det A, from det B.</summary>
    public SymbolicMatrix Determinant(SymbolicMatrix ofScaled) => kernel.Single(TimesPowerOfTwo(ofScaled[0], Exponent()));

    /// <summary>adj A, from adj B.</summary>
    public SymbolicMatrix Adjugate(SymbolicMatrix ofScaled)
    {
        var exponent = Exponent();
        return Square((i, j) => TimesPowerOfTwo(ofScaled[i, j], exponent - columnSizes[i].Exponent() - rowSizes[j].Exponent()));
    }

    /// <summary>A⁻¹ times some columns, or without those A⁻¹. The inverse is formed either way, since it decides the test.</summary>
    public SymbolicMatrix Solve(SymbolicMatrix? right, Verdict verdict)
    {
        var (n, count) = ((int)a.Rows, (int)(right?.Columns ?? 0));
        var (sides, identity) = (kernel.Workspace("side", n, n + count, a.Sort), kernel.Identity(n, a.Sort));
        kernel.For("i", 0, n, i =>
        {
            kernel.For("j", 0, n, j => sides[i, j] = identity[i, j]);
            kernel.For("j", 0, count, j => sides[i, n + j] = right![i, j] * rowScales[i]);
        });
        var y = n <= LargestByElimination ? new Elimination(Scaled, sides).Substitute(verdict) : Householder.Solve(Scaled, sides);
        RequireWellConditioned(Square((i, j) => y[i, j]), verdict);

        kernel.Note("Go back to the units of A.");
        var x = kernel.Let("x", right is null
            ? Square((i, j) => y[i, j] * columnScales[i] * rowScales[j])
            : kernel.Matrix(n, count, a.Sort, (i, j) => y[i, n + j] * columnScales[i]));
        verdict.RequireFinite(x);
        return x;
    }

    private static SymbolicMatrix RowSums(SymbolicMatrix matrix) => matrix.Kernel.Vector(matrix.Rows, matrix.Sort, matrix.RowSum);

    /// <summary>The sum is at most 2·n·cond∞(A), and does not depend on the units of the columns.</summary>
    private void RequireWellConditioned(SymbolicMatrix inverse, Verdict verdict)
    {
        kernel.Note("Accept when eps times the sum of the entries of |B|·|B⁻¹| is below 1/16, and underflow has cost no digit.");
        var condition = kernel.Let(
            "condition", kernel.Sum(a.Sort, 0, a.Rows, k => columnSizes[k] * columnScales[k] * inverse.RowSum(k)));
        var (tiny, huge) = (NumberRange.Tiny(a), NumberRange.Huge(a));
        verdict.Require(condition < Value.Named("maxCondition", 1 / (16 * kernel.Arithmetic.Epsilon)));
        verdict.Require(rowSizes.Every("areRowsInRange", size => (size > tiny) & (size < huge)));
        verdict.Require(columnSizes.Every("areColumnsInRange", size => size > tiny));
    }

    private Value TimesPowerOfTwo(Value x, Value exponent)
    {
        var (product, rest) = (kernel.Variable("product", x), kernel.Variable("rest", exponent));
        var longest = Value.Named("longestStep", kernel.Arithmetic.Bits == 32 ? 126 : 1022);
        kernel.Tuned(unrolls: false, () => kernel.For("turn", 0, StepsAcrossRange, _ =>
        {
            var step = kernel.Let("step", (rest.Value.Abs() > longest).Select(rest.Value.Sign() * longest, rest.Value));
            product.Value *= step.Through(Op.PowerOfTwo);
            rest.Value -= step;
        }));
        return product.Value;
    }

    private SymbolicMatrix Square(Func<Value, Value, Value> entry) => kernel.Matrix(a.Rows, a.Rows, a.Sort, entry);
}
