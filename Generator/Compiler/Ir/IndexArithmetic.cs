namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>What an operation gives on indices, literals or conditions that are known. A condition is 0 or 1.</summary>
internal static class IndexArithmetic
{
    /// <summary>Null for an operation that they do not have.</summary>
    public static double? Evaluate(Op op, IReadOnlyList<double> x) => op switch
    {
        Op.Convert => x[0],
        Op.Add => x[0] + x[1],
        Op.Subtract => x[0] - x[1],
        Op.Multiply => x[0] * x[1],
        Op.Divide => x[0] / x[1],
        Op.Abs => Math.Abs(x[0]),
        Op.Negate => 0 - x[0],
        Op.Max => Math.Max(x[0], x[1]),
        Op.Less => x[0] < x[1] ? 1 : 0,
        Op.LessOrEqual => x[0] <= x[1] ? 1 : 0,
        Op.Equal => x[0] == x[1] ? 1 : 0,
        Op.Not => 1 - x[0],
        Op.And => (int)x[0] & (int)x[1],
        Op.Or => (int)x[0] | (int)x[1],
        Op.Select => x[0] != 0 ? x[1] : x[2],
        _ => null,
    };

    public static bool Includes(Node node) => !node.IsLeaf && node.IsPure && !node[0].Sort.IsNumeric;

    /// <summary>An index or a condition on indices, given those of some inputs. Null where it depends on anything else.</summary>
    public static int? Evaluate(Node node, IReadOnlyDictionary<Node, int?> inputs)
    {
        if (node.IsConstant)
            return node.Known;
        if (!Includes(node))
            return inputs.TryGetValue(node, out var index) ? index : null;
        var operands = node.Operands.Select(operand => Evaluate(operand, inputs)).ToList();
        return operands.Contains(null) ? null : (int?)Evaluate(node.Op, [.. operands.Select(operand => (double)operand!.Value)]);
    }
}
