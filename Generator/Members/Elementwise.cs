using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>The operators that work entry by entry, for matrices and vectors alike.</summary>
/// <param name="own">The struct.</param>
/// <param name="type">The matrix that it is. Null for a vector.</param>
/// <param name="members">Receives them.</param>
/// <param name="tuning">How they are traced, unless their code is shared.</param>
internal sealed class Elementwise(Layout own, MatrixType? type, MemberList members, Tuning tuning)
{
    private bool IsShared => type is not null && FourByFourKernels.Serve(type);

    private Tuning Tuning => IsShared ? Tuning.Loops : tuning;

    public void Add()
    {
        var (sum, difference, negative) = (LayoutOf((a, b) => a + b), LayoutOf((a, b) => a + -b), LayoutOf((a, _) => -a));
        var multiple = LayoutOf((a, _) => a * Residue.Arbitrary(0, 0));
        members.Operator("+", "Add", "The sum.", Tuning, kernel =>
            Return(kernel, EntrywiseOperation.Add, sum, [Operand(kernel, "a"), Operand(kernel, "b")]));
        members.Operator("-", "Subtract", "The difference.", Tuning, kernel =>
            Return(kernel, EntrywiseOperation.Subtract, difference, [Operand(kernel, "a"), Operand(kernel, "b")]));
        members.Operator("-", "Negate", "Every entry with its sign changed.", Tuning, kernel =>
            Return(kernel, EntrywiseOperation.Negate, negative, [Operand(kernel, "a")]));
        members.Operator("*", "Scale", "Every entry times a number.", Tuning, kernel =>
            Return(kernel, EntrywiseOperation.Scale, multiple, [Operand(kernel, "a")], Number(kernel, "factor")));
        members.Operator("*", "Scale", "A number times every entry.", Tuning, kernel =>
        {
            // A scalar of the user's may round differently in the other order.
            var factor = Number(kernel, "factor");
            Return(kernel, EntrywiseOperation.Scale with { Combine = x => x[1] * x[0] }, multiple, [Operand(kernel, "a")], factor);
        });
        members.Operator("/", "Divide", "Every entry divided by a number.", Tuning, kernel =>
            Return(kernel, EntrywiseOperation.Divide, multiple, [Operand(kernel, "a")], Number(kernel, "divisor")));
    }

    private static Value Number(Kernel kernel, string name) => kernel.In(name, Sort.Number, $"The {name}.");

    private Buffer Operand(Kernel kernel, string name) => kernel.In(name, own, "An operand.");

    private Layout LayoutOf(Func<Fingerprint, Fingerprint, Fingerprint?> result) => type?.LayoutOf(result) ?? own;

    private void Return(Kernel kernel, EntrywiseOperation operation, Layout layout, List<Buffer> operands, params Value[] numbers)
    {
        if (layout != own)
        {
            var matrices = operands.ConvertAll(kernel.Read);
            Value Entry(Value i, Value j) => operation.Combine([.. matrices.Select(matrix => matrix[i, j]), .. numbers]);
            kernel.Return(layout, kernel.Matrix(layout.Rows, layout.Columns, Sort.Number, Entry));
            return;
        }

        var result = kernel.Local("result", layout);
        if (IsShared)
            type!.Call(kernel, FourByFourKernels.Entrywise(operation), [.. operands, .. numbers, result]);
        else
            operation.Run(kernel, result, operands, numbers);
        kernel.Return(result);
    }
}
