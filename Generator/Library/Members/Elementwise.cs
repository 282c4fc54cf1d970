using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>The operators that work entry by entry, for matrices and vectors alike.</summary>
internal sealed class Elementwise(MatrixType type, MemberList members)
{
    private readonly Layout own = type.Own;
    private readonly Attempt attempt = type.Plan(Job.Entrywise).First;

    private Tuning Tuning => attempt.Tuning;

    public void Add()
    {
        var (sum, difference) = (type.LayoutOf((a, b) => a + b), type.LayoutOf((a, b) => a + -b));
        members.Operator("+", "Add", "The sum.", Tuning, kernel =>
            Return(kernel, EntrywiseOperation.Add, sum, [Operand(kernel, "a"), Operand(kernel, "b")]));
        members.Operator("-", "Subtract", "The difference.", Tuning, kernel =>
            Return(kernel, EntrywiseOperation.Subtract, difference, [Operand(kernel, "a"), Operand(kernel, "b")]));
        members.Operator("-", "Negate", "Every entry with its sign changed.", Tuning, kernel =>
            Return(kernel, EntrywiseOperation.Negate, type.LayoutOf((a, _) => -a), [Operand(kernel, "a")]));
        AddMultiples(Sort.Number);
        if (type.Scalar.IsLanes)
            AddMultiples(Sort.Real);
    }

    private void AddMultiples(Sort sort)
    {
        Value Number(Kernel kernel, string name) => kernel.Narrow(kernel.In(name, sort, $"The {name}."));
        var multiple = type.LayoutOf((a, _) => a * Residue.Arbitrary(0, 0));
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

    private Buffer Operand(Kernel kernel, string name) => kernel.In(name, own, "An operand.");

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
        Argument[] arguments = [.. operands.Select(Argument.Fields), .. numbers, result];
        if (attempt.Plain.Placement == Placement.Assembly)
            type.Call(kernel, EntryKernels.EntrywiseInAssembly(operation), arguments);
        else if (attempt.Plain.IsFlat)
            EntryKernels.Call(type.Tracer, kernel, EntryKernels.Entrywise(operation), own.Fields.Count, arguments);
        else
            operation.Run(kernel, result, operands, numbers);
        kernel.Return(result);
    }
}
