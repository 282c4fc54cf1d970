using Place = (FixedMatrix.Generator.Symbolic.Buffer Buffer, int Index);

namespace FixedMatrix.Generator.Symbolic;

/// <summary>Removes the values that nothing uses and the stores that nothing reads, by walking a kernel backwards.</summary>
internal sealed class DeadCode
{
    private const int Everywhere = -1;

    private readonly HashSet<Statement> kept = [];
    private readonly HashSet<Value> used = [];
    private HashSet<Place> read = [];
    private HashSet<Place> readAfterLoop = [];

    public static void Remove(Kernel kernel)
    {
        var analysis = new DeadCode();
        CutAfterReturn(kernel.Body);
        analysis.Visit(kernel.Body);
        analysis.Sweep(kernel.Body);
    }

    // A guard that is known to fail leaves statements that cannot be reached.
    private static void CutAfterReturn(Block block)
    {
        var end = block.Statements.FindIndex(statement => statement is Return or Break) + 1;
        if (end > 0)
            block.Statements.RemoveRange(end, block.Statements.Count - end);
        foreach (var compound in block.Statements.OfType<Compound>())
            CutAfterReturn(compound.Body);
    }

    private bool Visit(Block block)
    {
        var any = false;
        for (var k = block.Statements.Count - 1; k >= 0; k--)
        {
            var statement = block.Statements[k];
            if (!IsNeeded(statement))
                continue;
            any = true;
            kept.Add(statement);
            foreach (var operand in statement.Operands)
                used.Add(operand);
        }

        return any;
    }

    private bool IsNeeded(Statement statement) => statement switch
    {
        Define define => IsNeeded(define.Value),
        Store store => store.Buffer.Kind != BufferKind.Scratch || IsRead(store),
        Branch branch => VisitBranch(branch),
        Loop loop => VisitLoop(loop),
        Break => VisitBreak(),
        _ => statement is not Note,
    };

    private bool IsNeeded(Value value)
    {
        if (value.Op != Op.Call && !used.Contains(value))
            return false;
        if (value.Buffer is { Kind: BufferKind.Scratch } buffer)
            read.Add((buffer, value.Op == Op.Load && value.Operands[0].IsConstant && value.Sort == buffer.Sort ? value.Operands[0].Known : Everywhere));
        return true;
    }

    private bool IsRead(Store store)
    {
        var isRead = read.Contains((store.Buffer, Everywhere));
        if (!store.Index.IsConstant)
            return isRead || read.Any(place => place.Buffer == store.Buffer);
        for (var lane = 0; lane < store.Value.Sort.Lanes / store.Buffer.Sort.Lanes; lane++)
            isRead |= read.Remove((store.Buffer, store.Index.Known + lane));
        return isRead;
    }

    private bool VisitBranch(Branch branch)
    {
        var skipped = new HashSet<Place>(read);
        var any = Visit(branch.Body);
        read.UnionWith(skipped);
        return any;
    }

    private bool VisitLoop(Loop loop)
    {
        var outer = readAfterLoop;
        readAfterLoop = [.. read];
        bool any;
        HashSet<Place> before;
        do
        {
            before = [.. read];
            any = Visit(loop.Body);
            read.UnionWith(before);
        }
        while (read.Count > before.Count);
        readAfterLoop = outer;
        return any;
    }

    private bool VisitBreak()
    {
        read = [.. readAfterLoop];
        return true;
    }

    private void Sweep(Block block)
    {
        var survivors = new List<Statement>();
        Note? pending = null;
        foreach (var statement in block.Statements)
        {
            if (statement is Note note)
            {
                pending = note;
            }
            else if (kept.Contains(statement))
            {
                survivors.AddRange(pending is null ? [statement] : [pending, statement]);
                pending = null;
                if (statement is Compound compound)
                    Sweep(compound.Body);
            }
        }

        block.Statements = survivors;
    }
}
