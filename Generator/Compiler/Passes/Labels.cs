using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>The names that a function's labels give to its nodes, and a telling one for any other.</summary>
internal sealed class Labels
{
    /// <summary>What goes before the name of the operand.</summary>
    private static readonly Dictionary<Op, string> Prefixes = new()
    {
        [Op.Negate] = "minus",
        [Op.Abs] = "abs",
        [Op.Sign] = "sign",
        [Op.Conjugate] = "conjugate",
        [Op.Sin] = "sin",
        [Op.Cos] = "cos",
        [Op.Tan] = "tan",
        [Op.Exp] = "exp",
        [Op.Log] = "log",
    };

    private readonly Dictionary<Node, string> steps = [];
    private readonly Dictionary<Node, string> hints = [];

    public Labels(Function function)
    {
        foreach (var label in function.Body.Flatten().OfType<Label>())
        {
            var names = label.IsHint ? hints : steps;
            if (!names.ContainsKey(label.Node))
                names[label.Node] = label.Name;
        }
    }

    public static string Capital(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);

    /// <summary>Whether the algorithm named it, so that it is shown by itself.</summary>
    public bool IsStep(Node node) => steps.ContainsKey(node);

    public string NameOf(Node node)
    {
        var operand = node.Operands.FirstOrDefault(operand => !operand.IsConstant);
        return Given(node) ?? node.Op switch
        {
            Op.Copy => "constant",
            Op.Splat when operand is not null => NameOf(operand) + "InLanes",
            Op.Convert when operand is { Op: Op.Input } && node.Sort.Kind == SortKind.Wide => "wide" + Capital(NameOf(operand)),
            Op.Convert or Op.WidenLower or Op.WidenUpper or Op.Lane when operand is not null => NameOf(operand),
            _ when Prefixes.TryGetValue(node.Op, out var prefix) => prefix + Capital(operand is null ? "constant" : NameOf(operand)),
            Op.Multiply => ProductName(node),
            Op.Add or Op.MultiplyAdd => "sum",
            Op.Subtract or Op.MultiplySubtract or Op.MultiplyAddNegated => "difference",
            Op.Divide => "quotient",
            Op.Sqrt => "root",
            Op.UnitScale => "scale",
            Op.Asin or Op.Acos or Op.Atan2 => "angle",
            Op.Gather when node.Operands.All(lane => lane.Is(0) || lane.Is(-1)) =>
                $"mask{node.Operands.Select((lane, k) => lane.Is(0) ? 0 : 1 << k).Sum():X}",
            Op.Gather => "lanes",
            Op.Select when node[1].Op == Op.Negate && node[1][0] == node[2] => "abs" + Capital(NameOf(node[2])),
            Op.Select => node.Sort == Sort.Index ? "index" : "choice",
            Op.Shuffle or Op.Permute => "shuffled",
            Op.Blend => "blended",
            Op.Not => "fails",
            Op.LowerHalf => NameOf(operand!) + "Lower",
            Op.UpperHalf => NameOf(operand!) + "Upper",
            _ => node.Sort == Sort.Condition || node.Sort.IsMask ? "holds" : "value",
        };
    }

    private string? Given(Node node)
    {
        if (steps.TryGetValue(node, out var name) || hints.TryGetValue(node, out name))
            return name;
        if (node is { Op: Op.Load, Buffer: { } buffer })
        {
            var hasName = node[0].IsConstant && (node.Sort.IsVector || !buffer.IsNamedByVectors);
            return hasName ? buffer.ElementName(node[0].Known) : $"{buffer.Name}Entry";
        }

        return node.Op == Op.Input ? node.Name : null;
    }

    private string ProductName(Node product)
    {
        const int LongestFactor = 14;
        var factors = product.Operands.Select(factor => Given(factor.Op == Op.Convert ? factor[0] : factor)).ToList();
        var isShort = factors.TrueForAll(name => name is { Length: <= LongestFactor });
        return isShort ? $"{factors[0]}Times{Capital(factors[1]!)}" : "product";
    }
}
