using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>Removes the nodes that nothing uses and the stores that nothing reads, by walking a function backwards.</summary>
internal sealed class DeadCode
{
    private readonly HashSet<Statement> kept = [];
    private readonly HashSet<Node> used = [];
    private readonly Liveness scratch = new();
    private Liveness.Mark afterLoop;

    public static Function Remove(Function function)
    {
        var analysis = new DeadCode();
        analysis.Visit(function.Body);
        return function with { Body = analysis.Sweep(function.Body) };
    }

    /// <summary>A guard that is known to fail leaves statements that cannot be reached.</summary>
    private static int Reachable(Block block)
    {
        for (var k = 0; k < block.Statements.Count; k++)
        {
            if (block.Statements[k] is Return or Break)
                return k + 1;
        }

        return block.Statements.Count;
    }

    private bool Visit(Block block)
    {
        var any = false;
        for (var k = Reachable(block) - 1; k >= 0; k--)
        {
            var statement = block.Statements[k];
            if (!IsNeeded(statement))
                continue;
            any = true;
            kept.Add(statement);
            used.UnionWith(statement.Reads);
        }

        return any;
    }

    private bool IsNeeded(Statement statement) => statement switch
    {
        Define define => IsNeeded(define.Node),
        Store store => store.Buffer.Kind != BufferKind.Scratch || scratch.Write(store),
        Branch branch => VisitOptional(branch.Body),
        Loop loop => VisitLoop(loop),
        Break => VisitBreak(),
        _ => statement is Assign or Return,
    };

    private bool IsNeeded(Node node)
    {
        if (node.Op != Op.Call && !used.Contains(node))
            return false;
        if (node.Buffer is { Kind: BufferKind.Scratch } buffer)
            scratch.Read(buffer, node.Op == Op.Load && node[0].IsConstant && node.Sort == buffer.Sort ? node[0].Known : null);
        return true;
    }

    /// <summary>Visits a block that may not run at all.</summary>
    private bool VisitOptional(Block body)
    {
        var after = scratch.Here();
        var any = Visit(body);
        scratch.Join(after);
        return any;
    }

    private bool VisitLoop(Loop loop)
    {
        var outer = afterLoop;
        afterLoop = scratch.Here();
        bool any;
        int live;
        do
        {
            live = scratch.Count;
            any = VisitOptional(loop.Body);
        }
        while (scratch.Count > live);
        afterLoop = outer;
        return any;
    }

    private bool VisitBreak()
    {
        scratch.Join(afterLoop);
        return true;
    }

    private Block Sweep(Block block)
    {
        var survivors = new List<Statement>();
        Note? region = null;
        foreach (var statement in block.Statements.Take(Reachable(block)))
        {
            if (statement is Note note)
            {
                region = note;
            }
            else if (kept.Contains(statement))
            {
                // A note goes with the code of its region.
                if (region is not null)
                    survivors.Add(region);
                region = null;
                survivors.Add(statement is Compound compound ? compound.With(Sweep(compound.Body)) : statement);
            }
            else if (statement is Freeze or Spill || (statement is Label { Node.IsLeaf: false } label && used.Contains(label.Node)))
            {
                survivors.Add(statement);
            }
        }

        return new Block(survivors);
    }
}
