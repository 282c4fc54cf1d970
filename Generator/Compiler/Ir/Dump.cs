using System.Globalization;

namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>A function as plain text, at any stage, for tests and for looking at what a pass did.</summary>
internal sealed class Dump
{
    private readonly Dictionary<Node, string> numbers = [];
    private readonly List<string> lines = [];

    public static string Of(Function function)
    {
        var dump = new Dump();
        dump.Write(function.Body, "");
        return string.Join("\n", dump.lines);
    }

    private static string Lower(object name) => name.ToString().ToLowerInvariant();

    private void Write(Block block, string indent)
    {
        foreach (var statement in block.Statements)
        {
            lines.Add(indent + Line(statement));
            if (statement is Compound compound)
                Write(compound.Body, indent + "  ");
        }
    }

    private string Line(Statement statement) => statement switch
    {
        Define define => $"{Number(define.Node, out var text)} = {text}",
        Label label => $"{(label.IsHint ? "hint" : "label")} {Use(label.Node)} {label.Name}",
        Note note => $"// {note.Text}",
        Store store => $"store {store.Buffer.Name} {Operands(store.Operands)}",
        Assign assign => $"assign {assign.Target.Name} {Operands(assign.Operands)}",
        Freeze freeze => $"freeze {freeze.Buffer.Name}",
        Spill spill => $"spill {spill.Buffer.Name}",
        Loop loop => $"for {loop.Counter.Name} {Operands(loop.Operands)} by {loop.Step}",
        Branch branch => $"{(branch.IsRare ? "rarely if" : "if")} {Use(branch.Condition)}",
        SetVariable set => $"{(set.Declares ? "let" : "set")} {set.Variable.Name} {Operands(set.Operands)}".TrimEnd(),
        DeclareConstant declared => $"constant {declared.Constant.Name}",
        Allocate allocate => $"allocate {allocate.Buffer.Name}",
        LeaveUnset unset => $"leave {unset.Output.Name}",
        _ => $"{Lower(statement.GetType().Name)} {Operands(statement.Operands)}".TrimEnd(),
    };

    private string Number(Node node, out string text)
    {
        text = Compute(node);
        return numbers[node] = $"%{numbers.Count + 1}";
    }

    private string Operands(IEnumerable<Node> operands) => string.Join(" ", operands.Select(Use));

    private string Use(Node node)
    {
        if (node.IsLeaf)
            return node.Name ?? node.Constant.ToString("R", CultureInfo.InvariantCulture);
        return numbers.TryGetValue(node, out var number) ? number : $"({Compute(node)})";
    }

    private string Compute(Node node)
    {
        var shape = node.Sort.IsVector ? $".{node.Sort.Lanes}" : "";
        string[] words =
        [
            Lower(node.Op) + shape,
            node.Buffer?.Name ?? (node.Callee as Routine)?.Name ?? node.Callee?.ToString() ?? "",
            Operands(node.Operands),
            node.Order.Count > 0 ? $"[{string.Join(" ", node.Order)}]" : "",
        ];
        return string.Join(" ", words.Where(word => word.Length > 0));
    }
}
