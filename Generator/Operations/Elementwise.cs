using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The operators that work entry by entry, for matrices and vectors alike.</summary>
internal static class Elementwise
{
    /// <summary>Picks the struct for a result, from what the operation does to any two operands.</summary>
    public delegate Layout ResultLayout(Func<Fingerprint, Fingerprint, Fingerprint?> result);

    public static void Add(Layout own, MemberList members, ResultLayout layoutOf, Tuning tuning)
    {
        var (sum, difference, negative) = (layoutOf((a, b) => a + b), layoutOf((a, b) => a + -b), layoutOf((a, _) => -a));
        var multiple = layoutOf((a, _) => a * Residue.Arbitrary(0, 0));
        Buffer Operand(Kernel kernel, string name) => kernel.In(name, own, "An operand.");
        Value Number(Kernel kernel, string name) => kernel.In(name, Sort.Number, $"The {name}.");

        members.Operator("+", "Add", "The sum.", tuning, k => Return(k, sum, [Operand(k, "a"), Operand(k, "b")], x => x[0] + x[1]));
        members.Operator("-", "Subtract", "The difference.", tuning, k => Return(k, difference, [Operand(k, "a"), Operand(k, "b")], x => x[0] - x[1]));
        members.Operator("-", "Negate", "Every entry with its sign changed.", tuning, k => Return(k, negative, [Operand(k, "a")], x => -x[0]));
        members.Operator("*", "Scale", "Every entry times a number.", tuning, k =>
        {
            var (a, factor) = (Operand(k, "a"), Number(k, "factor"));
            Return(k, multiple, [a], x => x[0] * factor);
        });
        members.Operator("*", "Scale", "A number times every entry.", tuning, k =>
        {
            var (factor, a) = (Number(k, "factor"), Operand(k, "a"));
            Return(k, multiple, [a], x => factor * x[0]);
        });
        members.Operator("/", "Divide", "Every entry divided by a number.", tuning, k =>
        {
            var (a, divisor) = (Operand(k, "a"), Number(k, "divisor"));
            Return(k, multiple, [a], x => x[0] / divisor);
        });
    }

    private static void Return(Kernel kernel, Layout layout, Buffer[] operands, Func<Value[], Value> combine)
    {
        if (layout != operands[0].Layout)
        {
            var matrices = operands.Select(kernel.Read).ToList();
            kernel.Return(layout, kernel.Matrix(layout.Rows, layout.Columns, Sort.Number, (i, j) => combine([.. matrices.Select(matrix => matrix[i, j])])));
            return;
        }

        // The same fields on both sides are one long row, whatever the shape.
        var result = kernel.Local("result", layout);
        var lanes = kernel.LanesFor(Sort.Number, result.Length);
        var whole = result.Length / lanes * lanes;
        void Run(int from, int to, int step) =>
            kernel.For("i", from, to, i => kernel.Store(result, i, combine([.. operands.Select(operand => kernel.Load(operand, i, step))])), step);
        Run(0, whole, lanes);
        Run(whole, result.Length, 1);
        kernel.Return(result);
    }
}
