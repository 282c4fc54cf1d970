using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// The expressions of a formula, hash-consed: asking for one that exists, or whose transpose does, gives the same node.
/// It applies no law of algebra that rounding breaks. Shapes are the caller's to check.
/// </summary>
internal sealed class Graph(Passage start)
{
    /// <summary>Of an intermediate value.</summary>
    public const int LargestDimension = 64;

    /// <summary>Nodes and their operands. This many are built in a small part of a second.</summary>
    private const int LargestSize = 120_000;

    private readonly List<GraphNode> nodes = [];
    private readonly Dictionary<double, GraphNode> numbers = [];
    private readonly Dictionary<Key, GraphNode> operations = [];
    private int size;

    /// <summary>Each at the place that its id tells.</summary>
    public IReadOnlyList<GraphNode> Nodes => nodes;

    /// <summary>The statement to which new nodes belong.</summary>
    public Passage Passage { get; set; } = start;

    public static void RequireWithinLimit(int rows, int columns, Spot spot)
    {
        const int Limit = LargestDimension;
        if (Math.Max(rows, columns) > Limit)
            throw spot.Fault($"This would be at least {rows}×{columns}, and the limit is {Limit}×{Limit}: work on its blocks");
    }

    public static TextException TooLarge(Spot spot) =>
        spot.Fault("The code for this would be too large: split the formula into several, or nest fewer derivatives");

    /// <summary>The nodes that some terms depend on, each after its operands. A graph can be too deep to recurse over.</summary>
    /// <param name="roots">The terms.</param>
    /// <param name="isLeftOut">Tells the nodes to leave out, with all that only they lead to.</param>
    public static List<GraphNode> Below(IEnumerable<Term> roots, Func<GraphNode, bool>? isLeftOut = null)
    {
        var (found, open) = (new HashSet<GraphNode>(), new Stack<Term>(roots));
        while (open.Count > 0)
        {
            var node = open.Pop().Node;
            if (isLeftOut?.Invoke(node) == true || !found.Add(node))
                continue;
            foreach (var operand in node.Operands)
                open.Push(operand);
        }

        return [.. found.OrderBy(node => node.Id)];
    }

    /// <summary>Counts work that makes no node, so that it too ends soon.</summary>
    public void Spend(int work)
    {
        size += work;
        if (size > LargestSize)
            throw TooLarge(Passage.Spot);
    }

    public Term Input(int position, Operand operand)
    {
        var (rows, columns) = operand.Size;
        var isSymmetric = operand.IsSymmetric || rows * columns == 1;
        return Add(new(nodes.Count, NodeKind.Input, rows, columns, [])
        {
            Position = position,
            IsSymmetric = isSymmetric,
            IsCondition = operand.Kind == OperandKind.Condition,
        });
    }

    public Term Unset(string name, Operand operand, Spot spot) =>
        Add(new(nodes.Count, NodeKind.Unset, operand.Size.Rows, operand.Size.Columns, [])
        {
            Name = name,
            IsCondition = operand.Kind == OperandKind.Condition,
            Spot = spot,
            Passage = Passage,
        });

    public Term Number(double value) => numbers.TryGetValue(value, out var node)
        ? new Term(node)
        : Add(numbers[value] = new(nodes.Count, NodeKind.Number, 1, 1, [])
        {
            Constant = value,
            IsSymmetric = true,
            Passage = Passage,
        });

    /// <summary>A new variable. If it is independent, each entry may vary by itself, so nothing is known of it.</summary>
    public Term Variable(string name, Term value, bool isIndependent, bool isPatched = false) =>
        Add(new(nodes.Count, NodeKind.Named, value.Rows, value.Columns, [value])
        {
            Name = name,
            IsIndependent = isIndependent,
            IsPatched = isPatched && !isIndependent,
            IsCondition = value.Node.IsCondition,
            Constant = isIndependent ? null : value.Node.Constant,
            IsSymmetric = value.IsScalar || (value.Node.IsSymmetric && !isIndependent),
            Passage = Passage,
        });

    public Term Diagonal(Term scalar, int rows) => rows == 1 ? scalar : Operation(NodeKind.Diagonal, rows, rows, [scalar]);

    public Term Identity(int rows) => Diagonal(Number(1), rows);

    public Term Truth(bool holds) => Reduce(NodeKind.Equal, Number(0), Number(holds ? 0 : 1));

    public Term Zeros(int rows, int columns) => Assemble(rows, columns, []);

    /// <summary>An operation whose result has the shape of its first operand.</summary>
    public Term Apply(NodeKind kind, IReadOnlyList<Term> operands, Spot spot = default) =>
        Operation(kind, operands[0].Rows, operands[0].Columns, operands, spot);

    /// <summary>An operation whose result is a scalar or a condition.</summary>
    public Term Reduce(NodeKind kind, params Term[] operands) => Operation(kind, 1, 1, operands);

    public Term Choose(Term condition, Term whenTrue, Term whenFalse) => Apply(NodeKind.Choice, [whenTrue, whenFalse, condition]);

    public Term Chain(IReadOnlyList<Term> factors) =>
        factors.Count == 1 ? factors[0] : Operation(NodeKind.Product, factors[0].Rows, factors[factors.Count - 1].Columns, factors);

    public Term Slice(Term source, Stretch rows, Stretch columns) =>
        Assemble(rows.Length, columns.Length, [new Piece(source, rows, columns, 0, 0)]);

    public Term Entry(Term source, int row, int column) => source.Node.IsSymmetric && row < column
        ? Entry(source, column, row)
        : Slice(source, new(row, 1), new(column, 1));

    /// <summary>The matrix with one block replaced.</summary>
    public Term Patch(Term whole, Stretch rows, Stretch columns, Term block)
    {
        var (allColumns, below) = (new Stretch(0, whole.Columns), new Stretch(rows.End, whole.Rows - rows.End));
        (Stretch Rows, Stretch Columns)[] around =
        [
            (new(0, rows.Start), allColumns),
            (below, allColumns),
            (rows, new(0, columns.Start)),
            (rows, new(columns.End, whole.Columns - columns.End)),
        ];
        var kept = from part in around
                   where part.Rows.Length > 0 && part.Columns.Length > 0
                   select new Piece(whole, part.Rows, part.Columns, part.Rows.Start, part.Columns.Start);
        return Assemble(whole.Rows, whole.Columns, kept.Append(Piece.Whole(block, rows.Start, columns.Start)));
    }

    /// <summary>Pieces of assemblies are taken from where those took them, so a part that is zero is known as such.</summary>
    public Term Assemble(int rows, int columns, IEnumerable<Piece> parts)
    {
        var pieces = InOrder(parts.SelectMany(Flatten));
        var isWhole = pieces is [var only]
            && only == Piece.Whole(only.Source, 0, 0)
            && (only.Source.Rows, only.Source.Columns) == (rows, columns);
        if (isWhole)
            return pieces[0].Source;
        return Operation(NodeKind.Assembly, rows, columns, pieces.ConvertAll(piece => piece.Source), pieces: pieces);
    }

    public Term Operation(
        NodeKind kind, int rows, int columns, IReadOnlyList<Term> operands, Spot spot = default, List<Piece>? pieces = null)
    {
        var key = KeyOf(kind, rows, columns, operands, pieces);
        if (operations.TryGetValue(key, out var known))
            return new Term(known);
        var transposedKey = kind.CommutesWithTranspose()
            ? KeyOf(kind, columns, rows, Term.TransposeOperands(kind, operands), pieces?.Select(piece => piece.Transpose()))
            : null;
        if (transposedKey is not null && operations.TryGetValue(transposedKey, out var transposed))
            return new Term(transposed, isTransposed: true);
        return Add(operations[key] = new(nodes.Count, kind, rows, columns, operands)
        {
            Pieces = pieces ?? [],
            Constant = Constants.Of(kind, operands),
            IsSymmetric = key == transposedKey || rows * columns == 1 || kind.IsSymmetric(),
            IsCondition = kind.Family() == NodeFamily.Condition || (kind == NodeKind.Named && operands[0].Node.IsCondition),
            Spot = spot,
            Passage = Passage,
        });
    }

    private static List<Piece> InOrder(IEnumerable<Piece> pieces) => [.. pieces.OrderBy(piece => (piece.Top, piece.Left))];

    // The two operands of a sum commute without any change in rounding, which is what makes a + a' symmetric.
    private static Key KeyOf(NodeKind kind, int rows, int columns, IEnumerable<Term> operands, IEnumerable<Piece>? pieces)
    {
        if (kind == NodeKind.Sum)
            operands = operands.OrderBy(operand => (operand.Node.Id, operand.IsTransposed));
        return new Key(kind, rows, columns, new(pieces is null ? operands : []), new(InOrder(pieces ?? [])));
    }

    private IEnumerable<Piece> Flatten(Piece piece)
    {
        if (piece.Source.Node.IsPatched)
            piece = piece with { Source = piece.Source.Operands[0] };
        if (piece.Source.Kind != NodeKind.Assembly)
            return [piece];
        Spend(piece.Source.Node.Pieces.Count / 8);
        return piece.Source.Pieces.Select(piece.Through).OfType<Piece>();
    }

    private Term Add(GraphNode node)
    {
        Spend(1 + node.Operands.Count);
        nodes.Add(node);
        return new Term(node);
    }

    private sealed record Key(NodeKind Kind, int Rows, int Columns, EquatableArray<Term> Operands, EquatableArray<Piece> Pieces);
}
