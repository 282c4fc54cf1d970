using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>
/// Makes a ratio the quotient that is at hand, or else a product with a reciprocal, which sharing then computes once.
/// </summary>
internal sealed class Reciprocals(Stage next) : Stage(next)
{
    private readonly Dictionary<(Node Dividend, Node Divisor), (Node Quotient, int Scope)> quotients = [];
    private readonly Scopes scopes = new();

    public override Node Define(Node node)
    {
        if (node.Op != Op.Ratio)
        {
            var defined = Next.Define(node);
            if (node.Op == Op.Divide)
                quotients[(node[0], node[1])] = (defined, scopes.Current);
            return defined;
        }

        if (quotients.TryGetValue((node[0], node[1]), out var known) && scopes.IsOpen(known.Scope))
            return known.Quotient;
        var reciprocal = Next.Define(new Node(Op.Divide, node.Sort, Node.Of(1, node.Sort), node[1]));
        Next.Add(new Label(reciprocal, "reciprocal", isHint: true));
        return Next.Define(new Node(Op.Multiply, node.Sort, node[0], reciprocal));
    }

    public override void Nest(Compound header, Action body) => Next.Nest(header, () => scopes.Inside(body));
}
