namespace FixedMatrix.Generator.Symbolic;

/// <summary>The scalar arithmetic on a kernel's usual path. An iteration counts as one sweep.</summary>
internal sealed class OperationCount
{
    private readonly Dictionary<Value, int> counters = [];

    public long Multiplications { get; private set; }

    public long Additions { get; private set; }

    public long Divisions { get; private set; }

    public long SquareRoots { get; private set; }

    public bool Iterates { get; private set; }

    public long Total => Multiplications + Additions + Divisions + SquareRoots;

    public static OperationCount Of(Kernel kernel)
    {
        var count = new OperationCount();
        count.Add(kernel.Body, 1);
        return count;
    }

    private void Add(Block block, long times)
    {
        foreach (var statement in block.Statements)
        {
            if (statement is Define define)
                Add(define.Value, times);
            else if (statement is Loop loop)
                Add(loop, times);
            else if (statement is Branch { IsRare: false } branch && Evaluate(branch.Operands[0]) != 0)
                Add(branch.Body, times);
        }
    }

    private void Add(Loop loop, long times)
    {
        Iterates |= loop.IsIteration;
        var (first, limit) = (Evaluate(loop.Operands[0]), Evaluate(loop.Operands[1]));
        if (loop.IsIteration || first is null || limit is null)
        {
            Add(loop.Body, times);
            return;
        }

        var trips = Math.Max(0, loop.Step > 0 ? (limit.Value - first.Value + loop.Step - 1) / loop.Step : first.Value - limit.Value + 1);
        if (!loop.Body.Flatten().Any(statement => statement is Compound && statement.Operands.Any(operand => DependsOn(operand, loop.Counter))))
        {
            Add(loop.Body, times * trips);
            return;
        }

        for (var trip = 0; trip < trips; trip++)
        {
            counters[loop.Counter] = first.Value + (trip * loop.Step);
            Add(loop.Body, times);
        }
    }

    private void Add(Value value, long times)
    {
        if (value.Callee is Routine routine)
            Add(routine.Scalar.Body, times);
        if (!value.Sort.IsNumeric)
            return;
        Multiplications += value.Op == Op.Multiply ? times : 0;
        Additions += value.Op is Op.Add or Op.Subtract ? times : 0;
        Divisions += value.Op == Op.Divide ? times : 0;
        SquareRoots += value.Op == Op.Sqrt ? times : 0;
    }

    private static bool IsIndexArithmetic(Value value) => value.Op is Op.Add or Op.Subtract or Op.Equal or Op.Not && !value.Operands[0].Sort.IsNumeric;

    private static bool DependsOn(Value value, Value counter) =>
        value == counter || (IsIndexArithmetic(value) && value.Operands.Any(operand => DependsOn(operand, counter)));

    /// <summary>An index or a condition on loop counters, or null where it depends on data.</summary>
    private int? Evaluate(Value value)
    {
        if (!IsIndexArithmetic(value))
            return value.IsConstant ? value.Known : counters.TryGetValue(value, out var counter) ? counter : null;
        var (a, b) = (Evaluate(value.Operands[0]), Evaluate(value.Operands[value.Operands.Length - 1]));
        return a is null || b is null ? null : value.Op switch { Op.Add => a + b, Op.Subtract => a - b, Op.Equal => a == b ? 1 : 0, _ => 1 - a };
    }
}
