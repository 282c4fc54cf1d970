using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>A result of a formula, and where it is written.</summary>
internal sealed record Output(string Name, Term Term, Spot Spot);

/// <summary>
/// The expressions of a formula, hash-consed: asking for one that exists, or whose transpose does, gives the same node.
/// It applies no law of algebra that rounding breaks. Shapes are the caller's to check.
/// </summary>
internal sealed class Graph
{
    private readonly List<GraphNode> nodes = [];
    private readonly List<Output> outputs = [];
    private readonly Dictionary<int, GraphNode> inputs = [];
    private readonly Dictionary<double, GraphNode> numbers = [];
    private readonly Dictionary<Key, GraphNode> operations = [];

    public IReadOnlyList<Output> Outputs => outputs;

    public void Add(Output output) => outputs.Add(output);

    /// <summary>The nodes that the outputs depend on, each after its operands. A graph can be too deep to recurse over.</summary>
    public List<GraphNode> LiveNodes()
    {
        var live = new HashSet<GraphNode>(outputs.Select(output => output.Term.Node));
        foreach (var node in Enumerable.Reverse(nodes).Where(live.Contains))
            live.UnionWith(node.Operands.Select(operand => operand.Node));
        return nodes.FindAll(live.Contains);
    }

    public Term Input(int position, Operand operand)
    {
        var (rows, columns) = operand.Size;
        var isSymmetric = operand.IsSymmetric || rows * columns == 1;
        GraphNode Create(int id) => new(id, NodeKind.Input, rows, columns, []) { Position = position, IsSymmetric = isSymmetric };
        return Intern(inputs, position, Create);
    }

    public Term Number(double value) =>
        Intern(numbers, value, id => new(id, NodeKind.Number, 1, 1, []) { Number = value, IsSymmetric = true });

    public Term Diagonal(Term scalar, int size) => size == 1 ? scalar : Operation(NodeKind.Diagonal, size, size, [scalar]);

    /// <summary>An operation whose result has the shape of its first operand.</summary>
    public Term Apply(NodeKind kind, IReadOnlyList<Term> operands, Spot spot = default) =>
        Operation(kind, operands[0].Rows, operands[0].Columns, operands, spot);

    public Term Chain(IReadOnlyList<Term> factors) =>
        factors.Count == 1 ? factors[0] : Operation(NodeKind.Product, factors[0].Rows, factors[factors.Count - 1].Columns, factors);

    // The two operands of a sum commute without any change in rounding, which is what makes a + a' symmetric.
    private static Key KeyOf(NodeKind kind, int rows, int columns, IEnumerable<Term> operands)
    {
        if (kind == NodeKind.Sum)
            operands = operands.OrderBy(operand => (operand.Node.Id, operand.IsTransposed));
        return new Key(kind, rows, columns, new(operands));
    }

    private Term Operation(NodeKind kind, int rows, int columns, IReadOnlyList<Term> operands, Spot spot = default)
    {
        var key = KeyOf(kind, rows, columns, operands);
        var transposedKey = KeyOf(kind, columns, rows, Term.TransposeOperands(kind, operands));
        if (operations.TryGetValue(transposedKey, out var transposed))
            return new Term(transposed, isTransposed: true);
        var isSymmetric = key == transposedKey || rows * columns == 1;
        return Intern(operations, key, id => new(id, kind, rows, columns, operands) { IsSymmetric = isSymmetric, Spot = spot });
    }

    private Term Intern<TKey>(Dictionary<TKey, GraphNode> table, TKey key, Func<int, GraphNode> create)
    {
        if (!table.TryGetValue(key, out var node))
        {
            node = create(nodes.Count);
            nodes.Add(node);
            table.Add(key, node);
        }

        return new Term(node);
    }

    private sealed record Key(NodeKind Kind, int Rows, int Columns, EquatableArray<Term> Operands);
}
