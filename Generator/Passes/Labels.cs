using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Passes;

/// <summary>The names that a function's labels give to its nodes, and a telling one for any other.</summary>
internal sealed class Labels
{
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
            Op.Convert or Op.WidenLower or Op.WidenUpper or Op.Splat or Op.Lane when operand is not null => NameOf(operand),
            Op.Abs or Op.Sign or Op.Conjugate => node.Op.ToString().ToLowerInvariant() + Capital(NameOf(operand!)),
            Op.Negate => "minus" + Capital(NameOf(operand!)),
            Op.Multiply => ProductName(node),
            Op.Add or Op.MultiplyAdd => "sum",
            Op.Subtract or Op.MultiplySubtract or Op.MultiplyAddNegated => "difference",
            Op.Divide => "quotient",
            Op.Sqrt => "root",
            Op.UnitScale => "scale",
            _ when node.Op.IsElementary() => node.Op.ToString().ToLowerInvariant(),
            Op.Gather => node.Sort.IsNumeric ? "lanes" : "keep",
            Op.Select => node.Sort == Sort.Index ? "index" : "choice",
            Op.Shuffle or Op.Permute => "shuffled",
            Op.Blend => "blended",
            Op.Not => "fails",
            Op.LowerHalf or Op.UpperHalf => "half",
            _ => node.Sort == Sort.Condition || node.Sort.IsMask ? "holds" : "value",
        };
    }

    private string? Given(Node node)
    {
        if (steps.TryGetValue(node, out var name) || hints.TryGetValue(node, out name))
            return name;
        if (node.Op == Op.Load)
            return node[0].IsConstant ? node.Buffer!.ElementName(node[0].Known) : $"{node.Buffer!.Name}Entry";
        return node.Op == Op.Input ? node.Name : null;
    }

    private string ProductName(Node product)
    {
        const int LongestFactor = 8;
        var factors = product.Operands.Select(factor => Given(factor.Op == Op.Convert ? factor[0] : factor)).ToList();
        var isShort = factors.TrueForAll(name => name is { Length: <= LongestFactor });
        return isShort ? $"{factors[0]}Times{Capital(factors[1]!)}" : "product";
    }
}
