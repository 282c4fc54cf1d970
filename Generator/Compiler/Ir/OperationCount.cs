namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>
/// The scalar arithmetic on a function's usual path, with all that it calls there. An iteration counts as one sweep.
/// </summary>
internal sealed class OperationCount
{
    /// <summary>The loop counters, and the sizes that a shared kernel was handed.</summary>
    private readonly Dictionary<Node, int?> indices = [];

    public long Multiplications { get; private set; }

    public long Additions { get; private set; }

    public long Divisions { get; private set; }

    public long SquareRoots { get; private set; }

    public long Functions { get; private set; }

    public bool Iterates { get; private set; }

    public long Total => Multiplications + Additions + Divisions + SquareRoots + Functions;

    /// <param name="function">A function that is not yet fused, split or named.</param>
    public static OperationCount Of(Function function)
    {
        var count = new OperationCount();
        count.Add(function.Body, 1);
        return count;
    }

    private static bool DependsOn(Node node, Node counter) =>
        node == counter || (IndexArithmetic.Includes(node) && node.Operands.Any(operand => DependsOn(operand, counter)));

    /// <summary>Returns whether the path surely ends in the block.</summary>
    private bool Add(Block block, long times)
    {
        foreach (var statement in block.Statements)
        {
            switch (statement)
            {
                case Define define:
                    Add(define.Node, times);
                    break;
                case Loop loop:
                    Add(loop, times);
                    break;
                case Branch { IsRare: false } branch when Evaluate(branch.Condition) is not 0 and var condition:
                    if (Add(branch.Body, times) && condition is not null)
                        return true;
                    break;
                case Return:
                    return true;
            }
        }

        return false;
    }

    private void Add(Loop loop, long times)
    {
        Iterates |= loop.IsIteration;
        indices[loop.Counter] = null;
        if (loop.IsIteration || Evaluate(loop.Operands[0]) is not { } first || Evaluate(loop.Operands[1]) is not { } limit)
        {
            Add(loop.Body, times);
            return;
        }

        var trips = Math.Max(0, loop.Step > 0 ? (limit - first + loop.Step - 1) / loop.Step : first - limit + 1);
        var bounds = loop.Body.Flatten().OfType<Compound>().SelectMany(compound => compound.Operands);
        if (!bounds.Any(bound => DependsOn(bound, loop.Counter)))
        {
            Add(loop.Body, times * trips);
            return;
        }

        for (var trip = 0; trip < trips; trip++)
        {
            indices[loop.Counter] = first + (trip * loop.Step);
            Add(loop.Body, times);
        }
    }

    private void Add(Node node, long times)
    {
        if (node.Callee is Routine routine)
        {
            foreach (var (parameter, argument) in routine.Parameters.Zip(node.Operands, (parameter, argument) =>
                (parameter, argument)))
            {
                if (parameter.Input is { Sort.IsPosition: true } input)
                    indices[input] = Evaluate(argument);
            }

            Add(routine.Scalar.Body, times);
        }

        if (!node.Sort.IsNumeric)
            return;
        Multiplications += node.Op == Op.Multiply ? times : 0;
        Additions += node.Op is Op.Add or Op.Subtract ? times : 0;
        Divisions += node.Op == Op.Divide ? times : 0;
        SquareRoots += node.Op == Op.Sqrt ? times : 0;
        Functions += node.Op.IsElementary() ? times : 0;
    }

    private int? Evaluate(Node node) => IndexArithmetic.Evaluate(node, indices);
}
