namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>Checks that a function is well formed, at any stage before naming.</summary>
internal sealed class Verifier
{
    private readonly Function function;
    private readonly HashSet<Node> inScope = [];
    private readonly HashSet<Node> defined = [];
    private readonly List<string> faults = [];

    private Verifier(Function function) => this.function = function;

    /// <summary>A sentence for each fault.</summary>
    public static IReadOnlyList<string> Faults(Function function)
    {
        var verifier = new Verifier(function);
        verifier.inScope.UnionWith(function.Parameters.Select(parameter => parameter.Input).OfType<Node>());
        verifier.Visit(function.Body, isInLoop: false);
        return verifier.faults;
    }

    private void Require(bool holds, string fault)
    {
        if (!holds)
            faults.Add(fault);
    }

    private void Visit(Block block, bool isInLoop)
    {
        var own = new List<Node>();
        foreach (var statement in block.Statements)
        {
            foreach (var operand in statement.Reads)
                Require(operand.IsConstant || inScope.Contains(operand), $"A {operand.Op} is used where it is not defined.");
            Check(statement, isInLoop);
            if (statement is Define define)
            {
                inScope.Add(define.Node);
                own.Add(define.Node);
            }
        }

        inScope.ExceptWith(own);
    }

    private void Check(Statement statement, bool isInLoop)
    {
        switch (statement)
        {
            case Define define:
                Require(defined.Add(define.Node), $"A {define.Node.Op} is defined twice.");
                Check(define.Node);
                break;
            case Store store:
                Require(!store.Buffer.IsInput, $"The input {store.Buffer.Name} is written.");
                Require(store.Value.Sort.Kind == store.Buffer.Sort.Kind, $"A {store.Value.Sort} is stored in {store.Buffer.Name}.");
                CheckBounds(store.Buffer, store.Index, store.Width);
                break;
            case Loop loop:
                inScope.Add(loop.Counter);
                Visit(loop.Body, isInLoop: true);
                inScope.Remove(loop.Counter);
                break;
            case Branch branch:
                Require(branch.Condition.Sort == Sort.Condition, $"A branch depends on a {branch.Condition.Sort}.");
                Visit(branch.Body, isInLoop);
                break;
            case Part part:
                // Its nodes stay in scope after it.
                foreach (var inner in part.Body.Statements)
                {
                    Check(inner, isInLoop: false);
                    inScope.UnionWith(inner is Define define ? [define.Node] : []);
                }

                break;
            case Break:
                Require(isInLoop, "A break stands outside every loop.");
                break;
            case Return { Operands: [var result] } when function.ResultLayout is null:
                Require(result.Sort == function.ResultSort, $"A {result.Sort} is returned for a {function.ResultSort}.");
                break;
        }
    }

    private void Check(Node node)
    {
        var sameSort = node.Op switch
        {
            Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate or Op.Abs or Op.Sqrt or Op.Max => node.Operands,
            Op.And or Op.Or or Op.Not or Op.MultiplyAdd or Op.MultiplySubtract or Op.MultiplyAddNegated => node.Operands,
            Op.Blend => node.Operands,
            Op.Select => node.Operands.Skip(1),
            _ => [],
        };
        Require(sameSort.All(operand => operand.Sort == node.Sort), $"The operands of a {node.Op} are not all {node.Sort}.");
        if (node.Op is Op.Less or Op.LessOrEqual or Op.Equal)
            Require(node[0].Sort == node[1].Sort, $"A {node[0].Sort} is compared with a {node[1].Sort}.");
        if (node.Op == Op.Load)
            CheckBounds(node.Buffer!, node[0], node.Sort.Lanes / node.Buffer!.Sort.Lanes);
        if (node.Callee is Routine routine)
            Require(node.Operands.Count == routine.Parameters.Count, $"{routine.Name} gets {node.Operands.Count} arguments.");
    }

    private void CheckBounds(Buffer buffer, Node index, int width)
    {
        Require(index.Sort.IsPosition, $"{buffer.Name} is indexed by a {index.Sort}.");

        // A span of unknown length has none.
        if (index.IsConstant && buffer.Length.IsConstant && buffer.Length.Known > 0)
        {
            Require(
                index.Known >= 0 && index.Known + width <= buffer.Length.Known, $"{buffer.Name}[{index.Known}] is out of bounds.");
        }
    }
}
