namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>A list of statements, and the scope of the nodes that they define.</summary>
internal sealed class Block(IReadOnlyList<Statement> statements)
{
    public IReadOnlyList<Statement> Statements { get; } = statements;

    /// <summary>Every statement at any depth, in order.</summary>
    public List<Statement> Flatten()
    {
        var all = new List<Statement>();
        AddTo(all);
        return all;
    }

    /// <summary>Every node that is defined at any depth, in order.</summary>
    public IEnumerable<Node> Nodes() => Flatten().OfType<Define>().Select(define => define.Node);

    private void AddTo(List<Statement> all)
    {
        foreach (var statement in Statements)
        {
            all.Add(statement);
            (statement as Compound)?.Body.AddTo(all);
        }
    }
}

/// <summary>Collects statements into nested blocks.</summary>
internal sealed class BlockBuilder
{
    private List<Statement> current = [];

    /// <summary>How many blocks are open.</summary>
    public int Depth { get; private set; }

    public void Add(Statement statement) => current.Add(statement);

    /// <summary>The block of what the action adds.</summary>
    public Block Collect(Action body)
    {
        var outer = current;
        current = [];
        Depth++;
        body();
        Depth--;
        var block = new Block(current);
        current = outer;
        return block;
    }
}
