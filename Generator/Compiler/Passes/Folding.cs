using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>
/// Drops the arithmetic on known zeros and ones, and known branches. It moves signs, which is exact, and never
/// reassociates.
/// </summary>
internal sealed class Folding(Stage next, Arithmetic arithmetic) : Stage(next)
{
    public override Node Define(Node node) => node.Op switch
    {
        Op.Add => Sum(node[0], node[1]),
        Op.Subtract => Difference(node[0], node[1]),
        Op.Multiply => Product(node[0], node[1]),
        Op.Divide => Quotient(node[0], node[1]),
        Op.Ratio => Ratio(node[0], node[1]),
        Op.Negate => Negated(node[0]),
        Op.Sin or Op.Tan or Op.Asin when node[0].Is(0) => node[0],
        Op.Cos or Op.Exp when node[0].Is(0) => Node.Of(1, node.Sort),
        Op.Log when node[0].Is(1) => Node.Of(0, node.Sort),
        Op.Abs or Op.IsFinite or Op.IsNaN when node[0].Op == Op.Negate => Define(node.With([node[0][0]])),
        Op.Max when node[0].Is(0) || node[0] == node[1] => node[1],
        Op.Max when node[1].Is(0) => node[0],
        Op.Less or Op.LessOrEqual or Op.Equal => Comparison(node),
        Op.Not when node[0].Op == Op.Not => node[0][0],
        Op.And or Op.Or => Logic(node),
        Op.Select => Choice(node),
        Op.Convert when node.Operands is [{ Op: Op.Convert, Sort.Kind: SortKind.Wide } wide] && wide[0].Sort == node.Sort =>
            wide[0],
        Op.Shuffle when node.Order.SequenceEqual(Enumerable.Range(0, node.Order.Count)) => node[0],
        Op.Splat when node[0] is { Op: Op.Lane } lane && lane[0].Sort == node.Sort =>
            Next.Define(
                new Node(Op.Shuffle, node.Sort, lane[0]) { Order = [.. Enumerable.Repeat(lane.Order[0], node.Sort.Lanes)] }),
        Op.Gather when node.Sort.IsNumeric && node.Operands.All(lane => lane.Is(0)) => Node.Of(0, node.Sort),
        Op.KeepZero when node[0].Is(0) => Copy(node[0], "zero"),
        Op.KeepZero or Op.Round when !node[0].IsConstant => node[0],
        _ => OfConstants(node) ?? Next.Define(node),
    };

    // Folding looks through a negation, so it may be what was negated that needs a name.
    public override void Add(Statement statement)
    {
        Next.Add(statement);
        if (statement is Label { IsHint: false, Node.Op: Op.Negate } label)
            Next.Add(new Label(label.Node[0], "minus" + Labels.Capital(label.Name), isHint: true));
    }

    public override void Nest(Compound header, Action body)
    {
        if (header is not Branch { Condition.IsConstant: true } branch)
            Next.Nest(header, body);
        else if (branch.Condition.Is(1))
            body();
    }

    private static bool IsNegative(Node a) => a.Op == Op.Negate || (a.IsConstant && a.Constant < 0);

    private static bool IsSmallInteger(double x) => Math.Abs(x) <= int.MaxValue && x == Math.Floor(x);

    private Node Sum(Node a, Node b) => (a, b) switch
    {
        _ when a.Is(0) => b,
        _ when b.Is(0) => a,
        _ when IsNegative(b) && !a.IsConstant => Difference(a, Negated(b)),
        ({ Op: Op.Negate }, _) => Difference(b, a[0]),
        _ => Combine(Op.Add, a, b, a.Constant + b.Constant),
    };

    private Node Difference(Node a, Node b) => (a, b) switch
    {
        _ when b.Is(0) => a,
        _ when a.Is(0) => Negated(b),
        _ when IsNegative(b) => Sum(a, Negated(b)),
        _ => Combine(Op.Subtract, a, b, a.Constant - b.Constant),
    };

    private Node Product(Node a, Node b) => (a, b) switch
    {
        _ when a.Is(0) || b.Is(1) => a,
        _ when b.Is(0) || a.Is(1) => b,
        _ when a.Op == Op.Negate || a.Is(-1) => Negated(Product(Negated(a), b)),
        _ when b.Op == Op.Negate || b.Is(-1) => Negated(Product(a, Negated(b))),
        _ => Combine(Op.Multiply, a, b, a.Constant * b.Constant),
    };

    private Node Quotient(Node a, Node b) => (a, b) switch
    {
        _ when a.Is(0) || b.Is(1) => a,
        _ when b.Is(-1) => Negated(a),
        _ => Combine(Op.Divide, a, b, a.Constant / b.Constant),
    };

    private Node Ratio(Node a, Node b) => a switch
    {
        _ when a.Is(0) || b.IsConstant => Quotient(a, b),
        _ when a == b => Node.Of(1, a.Sort),
        _ when a.Op == Op.Negate || a.Is(-1) => Negated(Ratio(Negated(a), b)),
        _ => Next.Define(new Node(a.Is(1) ? Op.Divide : Op.Ratio, a.Sort, a, b)),
    };

    private Node Negated(Node a) => a.Op switch
    {
        Op.Constant => Node.Of(0 - a.Constant, a.Sort),
        Op.Negate => a[0],
        _ => Next.Define(new Node(Op.Negate, a.Sort, a)),
    };

    private Node Comparison(Node node)
    {
        var (a, b) = (node[0], node[1]);

        // NaN is not equal to itself, but it is not less either.
        if (a == b && (node.Op == Op.Less || a.Sort.IsPosition))
            return Node.Of(node.Op == Op.Less ? 0 : 1, node.Sort);
        if (node.Op == Op.Less && a.Op == Op.Abs && b.Is(0))
            return Node.Of(0, node.Sort);
        return OfConstants(node) ?? Next.Define(node);
    }

    private Node Logic(Node node)
    {
        var (a, b) = (node[0], node[1]);
        if (a == b)
            return a;
        if (node.Sort.Kind == SortKind.Index || !(a.IsConstant || b.IsConstant))
            return OfConstants(node) ?? Next.Define(node);
        var (known, other) = a.IsConstant ? (a, b) : (b, a);
        return known.Is(node.Op == Op.And ? 0 : 1) ? known : other;
    }

    private Node Choice(Node node)
    {
        var (condition, a, b) = (node[0], node[1], node[2]);
        if (condition.IsConstant)
            return condition.Is(0) ? b : a;
        return a == b || (a.IsConstant && b.Is(a.Constant)) ? a : Next.Define(node);
    }

    /// <summary>
    /// A double holds the result for floating point and for small integers. Any other scalar must work it out itself.
    /// </summary>
    private Node Combine(Op op, Node a, Node b, double folded)
    {
        if (!a.IsConstant || !b.IsConstant)
            return Next.Define(new Node(op, a.Sort, a, b));
        var isExact = IsSmallInteger(a.Constant) && IsSmallInteger(b.Constant) && IsSmallInteger(folded);
        if (!a.Sort.IsNumeric || arithmetic.IsFloating || isExact)
            return Node.Of(folded, a.Sort);
        return Next.Define(new Node(op, a.Sort, Copy(a, "constant"), b));
    }

    private Node Copy(Node constant, string name)
    {
        var copy = Next.Define(new Node(Op.Copy, constant.Sort, constant));
        Next.Add(new Label(copy, name));
        return copy;
    }

    private Node? OfConstants(Node node)
    {
        if (node.Operands.Count == 0 || !node[0].IsConstant || !node.Operands.All(operand => operand.IsConstant))
            return null;
        var first = node[0];
        var rounded = arithmetic.Round(first.Constant, first.Sort);
        var value = node.Op switch
        {
            Op.Convert or Op.Round or Op.WidenLower or Op.WidenUpper when node.Operands.All(other => other.Is(first.Constant)) =>
                rounded,
            Op.Splat or Op.Shuffle or Op.Lane or Op.Conjugate or Op.KeepZero or Op.All => first.Constant,
            Op.IsFinite => Math.Abs(rounded) < double.PositiveInfinity ? 1 : 0,
            Op.IsNaN => double.IsNaN(rounded) ? 1 : 0,
            Op.Sqrt => Math.Sqrt(first.Constant),
            Op.Sign => first.Constant < 0 ? -1 : 1,
            Op.Convert => null,
            _ => IndexArithmetic.Evaluate(node.Op, [.. node.Operands.Select(operand => operand.Constant)]),
        };
        return value is { } constant ? Node.Of(constant, node.Sort, node.Op == Op.Splat ? first.Name : null) : null;
    }
}
