using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>
/// A pass that rewrites a function statement by statement, and hands what it makes to the next. Several can so share one
/// walk, in which each sees at once what the others found: a forwarded zero folds, and a folded index forwards.
/// </summary>
internal abstract class Stage(Stage? next)
{
    protected Stage Next => next ?? throw new InvalidOperationException("The last stage must record.");

    /// <summary>Runs the function through the stages that are built in front of the one that records.</summary>
    public static Function Run(Function function, Func<Stage, Stage> stages)
    {
        var recorder = new Recorder();
        var walk = new Walk(stages(recorder));
        return function with { Body = recorder.Blocks.Collect(() => walk.Visit(function.Body)) };
    }

    /// <summary>The node to be used in the place of a constant or an input.</summary>
    public virtual Node Leaf(Node leaf) => leaf;

    /// <summary>Returns the node to be used in its place.</summary>
    public virtual Node Define(Node node) => Next.Define(node);

    public virtual void Add(Statement statement) => Next.Add(statement);

    /// <param name="header">A loop or a branch, whose own body is to be ignored.</param>
    /// <param name="body">Sends the body through the stages.</param>
    public virtual void Nest(Compound header, Action body) => Next.Nest(header, body);

    private sealed class Recorder() : Stage(null)
    {
        public BlockBuilder Blocks { get; } = new();

        public override Node Define(Node node)
        {
            Blocks.Add(new Define(node));
            return node;
        }

        public override void Add(Statement statement) => Blocks.Add(statement);

        public override void Nest(Compound header, Action body) => Blocks.Add(header.With(Blocks.Collect(body)));
    }

    private sealed class Walk(Stage first)
    {
        private readonly Dictionary<Node, Node> replacements = [];

        public void Visit(Block block)
        {
            foreach (var statement in block.Statements)
            {
                switch (statement)
                {
                    case Define { Node: var node }:
                        replacements[node] = first.Define(node.With(Replace(node.Operands)));
                        break;
                    case Compound compound:
                        first.Nest(compound.With(compound.Body, Replace(compound.Operands)), () => Visit(compound.Body));
                        break;
                    default:
                        first.Add(statement.With(Replace(statement.Operands)));
                        break;
                }
            }
        }

        private Node[] Replace(IReadOnlyList<Node> operands)
        {
            var replaced = new Node[operands.Count];
            for (var k = 0; k < replaced.Length; k++)
                replaced[k] = operands[k].IsLeaf ? first.Leaf(operands[k]) : replacements[operands[k]];
            return replaced;
        }
    }
}
