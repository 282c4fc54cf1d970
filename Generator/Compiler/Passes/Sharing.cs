using System.Runtime.CompilerServices;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>Computes a subexpression once.</summary>
internal sealed class Sharing(Stage next) : Stage(next)
{
    private readonly Dictionary<Node, (Node Node, int Scope)> computed = new(new SameComputation());
    private readonly Scopes scopes = new();

    public override Node Define(Node node)
    {
        if (!node.IsPure)
            return Next.Define(node);
        if (computed.TryGetValue(node, out var earlier) && scopes.IsOpen(earlier.Scope))
            return earlier.Node;
        var defined = Next.Define(node);
        computed[node] = (defined, scopes.Current);
        return defined;
    }

    public override void Nest(Compound header, Action body) => Next.Nest(header, () => scopes.Inside(body));

    private sealed class SameComputation : IEqualityComparer<Node>
    {
        public bool Equals(Node a, Node b)
        {
            if (a.Op != b.Op || a.Sort != b.Sort || a.Operands.Count != b.Operands.Count)
                return false;
            if (a.Op is Op.Add or Op.Multiply && Same(a[0], b[1]) && Same(a[1], b[0]))
                return true;
            for (var k = 0; k < a.Operands.Count; k++)
            {
                if (!Same(a[k], b[k]))
                    return false;
            }

            return a.Order.Count == 0 || a.Order.SequenceEqual(b.Order);
        }

        // A sum, so that the order of the operands does not matter.
        public int GetHashCode(Node node)
        {
            var hash = (int)node.Op;
            for (var k = 0; k < node.Operands.Count; k++)
            {
                hash = unchecked(hash
                    + (node[k].IsConstant ? node[k].Constant.GetHashCode() : RuntimeHelpers.GetHashCode(node[k])));
            }

            return hash;
        }

        private static bool Same(Node a, Node b) => a == b || (a.IsConstant && b.IsConstant && a.Constant.Equals(b.Constant));
    }
}
