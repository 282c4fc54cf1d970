using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>
/// In a long function, moves stores, sums and the only use of a value up to where their operands are ready. Left for later, those
/// operands would be kept in memory until then.
/// </summary>
internal sealed class Hoisting
{
    private readonly IReadOnlyList<Statement> statements;

    private readonly Dictionary<Node, int> uses;

    /// <summary>For each node, the statement after which it can be computed.</summary>
    private readonly Dictionary<Node, int> ready = [];

    /// <summary>The nodes that only move lanes or find places, and so can go along with a store.</summary>
    private readonly Dictionary<Node, Statement> waiting = [];

    /// <summary>For the stores since the last change of buffer, when each element is written.</summary>
    private readonly Dictionary<int, int> written = [];
    private (Buffer Buffer, Node? Origin)? target;

    /// <summary>The last statement that no store may pass, and the last after which a store has been put.</summary>
    private int barrier, latest;

    private Hoisting(Block block)
    {
        statements = block.Statements;
        uses = block.Flatten().Where(statement => statement is not Label).SelectMany(statement => statement.Reads)
            .GroupBy(node => node).ToDictionary(alike => alike.Key, alike => alike.Count());
    }

    /// <summary>Any other arithmetic than floating point may throw, and must then have changed nothing.</summary>
    public static Function Move(Function function) =>
        !function.Arithmetic.IsFloating ? function : function with { Body = Move(function.Body) };

    private static Block Move(Block block) => new Hoisting(block).Reordered();

    private static bool GoesAlong(Node node) =>
        node.IsPure && (node.Sort.IsPosition || node.Op is Op.Negate or Op.ZipLower or Op.ZipUpper or Op.LowerHalf or Op.UpperHalf);

    private Block Reordered()
    {
        var times = statements.Select(TimeOf).ToList();
        var early = Enumerable.Range(0, times.Count).Where(k => times[k] < k).ToLookup(k => times[k], k => statements[k]);
        var ordered = new List<Statement>();
        void Add(Statement statement)
        {
            foreach (var operand in statement.Reads.Where(waiting.ContainsKey))
                Add(waiting[operand]);
            if (statement is Define define)
                waiting.Remove(define.Node);
            ordered.Add(statement is Compound compound ? compound.With(Move(compound.Body)) : statement);
        }

        for (var k = 0; k < times.Count; k++)
        {
            var isMoved = times[k] < k
                || (statements[k] is Define { Node: var node } && GoesAlong(node) && !waiting.ContainsKey(node));
            foreach (var statement in isMoved ? early[k] : early[k].Prepend(statements[k]))
                Add(statement);
        }

        return new Block(ordered);
    }

    private int ReadyAfter(IEnumerable<Node> operands) =>
        operands.Select(node => ready.TryGetValue(node, out var time) ? time : 0).DefaultIfEmpty().Max();

    private bool IsSpentByOneUse(Node node) => ready.ContainsKey(node) && uses[node] == 1 && !GoesAlong(node);

    private int TimeOf(Statement statement, int position)
    {
        switch (statement)
        {
            case Define { Node: var node } when GoesAlong(node):
                (ready[node], waiting[node]) = (ReadyAfter(node.Operands), statement);
                return position;
            case Define { Node: { IsPure: true } node } when node.Op is Op.Add or Op.Subtract || node.Operands.Any(IsSpentByOneUse):
                return ready[node] = ReadyAfter(node.Operands);
            case Define { Node: var node }:
                ready[node] = position;

                // An output may be the same memory as an input.
                barrier = node.IsPure ? barrier : position;
                return position;
            case Store { Buffer: { Kind: BufferKind.Parameter, Container: null } } store:
                return TimeOf(store);
            case Label or Note or Freeze or Spill:
                return position;
            default:
                return barrier = position;
        }
    }

    /// <summary>A store may pass those that are known to write other elements of the same buffer.</summary>
    private int TimeOf(Store store)
    {
        var (origin, start) = Usage.Displaced(store.Index);
        if (target != (store.Buffer, origin))
        {
            (target, barrier) = ((store.Buffer, origin), Math.Max(barrier, latest));
            written.Clear();
        }

        var elements = Enumerable.Range(start, store.Width).ToList();
        var time = elements.Where(written.ContainsKey).Select(element => written[element]).Append(barrier)
            .Append(ReadyAfter(store.Operands)).Max();
        elements.ForEach(element => written[element] = time);
        latest = Math.Max(latest, time);
        return time;
    }
}
