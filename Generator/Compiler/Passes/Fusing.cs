using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>
/// Joins a product that only one sum uses to that sum. It changes the rounding, so a deterministic type goes without.
/// </summary>
internal sealed class Fusing : Stage
{
    /// <summary>For each node in the order of the function, whether it is a product to be fused.</summary>
    private readonly Queue<bool> isFused;
    private readonly HashSet<Node> waiting = [];

    private Fusing(Stage next, IEnumerable<bool> isFused)
        : base(next) => this.isFused = new(isFused);

    /// <param name="function">The function.</param>
    /// <param name="canFuse">Whether the machine has the instruction for this sum or difference.</param>
    public static Function Fuse(Function function, Func<Node, bool> canFuse)
    {
        var nodes = function.Body.Nodes().ToList();
        var sums = nodes.Where(node => node.Op is Op.Add or Op.Subtract && node.Sort.IsNumeric && canFuse(node)).ToList();
        if (sums.Count == 0)
            return function;
        var (labels, uses) = (new Labels(function), CountUses(function.Body));
        bool IsFree(Node node) => node.Op == Op.Multiply && uses[node] == 1 && !labels.IsStep(node);
        var products = new HashSet<Node?>(sums.Select(sum => sum.Operands.LastOrDefault(IsFree)));
        return Run(function, next => new Fusing(next, nodes.Select(products.Contains)));
    }

    public override Node Define(Node node)
    {
        if (isFused.Dequeue())
        {
            waiting.Add(node);
            return node;
        }

        if (node.Operands.LastOrDefault(waiting.Contains) is not { } product)
            return Next.Define(node);
        var isSecond = product == node[1];
        var op = (node.Op, isSecond) switch
        {
            (Op.Add, _) => Op.MultiplyAdd,
            (_, true) => Op.MultiplyAddNegated,
            _ => Op.MultiplySubtract,
        };
        return Next.Define(new Node(op, node.Sort, product[0], product[1], node[isSecond ? 0 : 1]));
    }

    public override void Add(Statement statement)
    {
        if (statement is not Label label || !waiting.Contains(label.Node))
            Next.Add(statement);
    }

    /// <summary>A use in an inner loop counts twice, since a fused product would be computed at each turn.</summary>
    private static Dictionary<Node, int> CountUses(Block body)
    {
        var (uses, depths) = (new Dictionary<Node, int>(), new Dictionary<Node, int>());
        void Visit(Block block, int depth)
        {
            foreach (var statement in block.Statements.Where(statement => statement is not Label))
            {
                foreach (var operand in statement.Reads.Where(operand => !operand.IsLeaf))
                    uses[operand] += depths[operand] == depth ? 1 : 2;
                if (statement is Define define)
                    (uses[define.Node], depths[define.Node]) = (0, depth);
                if (statement is Compound compound)
                    Visit(compound.Body, statement is Loop ? depth + 1 : depth);
            }
        }

        Visit(body, 0);
        return uses;
    }
}
