using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>Bounds the stack that a traced routine takes, with what it calls, even where the JIT does not optimise.</summary>
internal sealed class StackUse(ScalarSpec scalar, int scalarBytes)
{
    /// <summary>The careful solver holds at most this many matrices of doubles.</summary>
    private const int MatricesOfCarefulSolve = 7;

    /// <summary>The sizes that the package's kernels were handed.</summary>
    private readonly Dictionary<Node, int?> sizes = [];
    private readonly Dictionary<(Routine Routine, string Sizes), long> measured = [];

    public long Of(Routine routine) => routine.Variants.Max(Of);

    private static Buffer? BufferOf(Statement statement) => statement switch
    {
        Define define => define.Node.Buffer,
        Store store => store.Buffer,
        Assign assign => assign.Target,
        _ => null,
    };

    private static long NextPowerOfFour(long count)
    {
        var power = 1L;
        while (power < count)
            power *= 4;
        return power;
    }

    private long Of(Function function)
    {
        var statements = function.Body.Flatten();
        var values = statements.OfType<Define>().Select(define => define.Node).ToList();
        var buffers = statements.Select(BufferOf).OfType<Buffer>().Where(buffer => buffer.Kind != BufferKind.Parameter).Distinct()
            .ToList();

        // Code that is not optimised may give every number a slot of its own.
        var frame = buffers.Sum(Of) + values.Where(value => value.Sort.IsNumeric).Sum(value => Of(value.Sort));

        // Callees run one after another. Converting or returning a struct is like a call that holds a copy of it.
        var copies = buffers.Where(buffer => buffer.Kind == BufferKind.Local).Select(Of);
        var callees = values.Where(value => value.Op == Op.Call).Select(OfCallee);
        return frame + callees.Concat(copies).DefaultIfEmpty().Max();
    }

    // Where stackalloc refuses the scalar, working memory is a nest of structs of four.
    private long Of(Buffer buffer)
    {
        var isNest = buffer.Kind == BufferKind.Scratch && buffer.Sort.IsNumeric && !scalar.IsUnmanaged;
        return (isNest ? NextPowerOfFour(LengthOf(buffer)) : LengthOf(buffer)) * Of(buffer.Sort);
    }

    private long LengthOf(Buffer buffer) => IndexArithmetic.Evaluate(buffer.Length, sizes)!.Value;

    private long Of(Sort sort) => (long)sort.Lanes * (sort.Kind is SortKind.Number or SortKind.Mask ? scalarBytes : sizeof(double));

    private long OfCallee(Node call)
    {
        if (call.Callee is Routine routine)
        {
            return Of(
                routine,
                [.. call.Operands.Select(operand => operand.Sort.IsPosition ? IndexArithmetic.Evaluate(operand, sizes) : null)]);
        }

        if (call.Callee is not Procedure)
            return 0;

        // A complex system is solved as a real one of twice the size.
        var entries = call.Operands.Max(operand => operand.Buffer is { } buffer ? LengthOf(buffer) : 0);
        return MatricesOfCarefulSolve * entries * (scalar.Kind == ScalarKind.Complex ? 4 : 1) * sizeof(double);
    }

    private long Of(Routine routine, List<int?> arguments)
    {
        var key = (routine, string.Join(",", arguments));
        if (measured.TryGetValue(key, out var bytes))
            return bytes;
        foreach (var variant in routine.Variants)
        {
            foreach (var (input, size) in variant.Parameters.Zip(arguments, (parameter, size) => (parameter.Input, size)))
            {
                if (input is not null)
                    sizes[input] = size;
            }
        }

        return measured[key] = Of(routine);
    }
}
