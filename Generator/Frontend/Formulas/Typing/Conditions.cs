using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Compares scalars, and joins conditions.</summary>
internal sealed class Conditions(Graph graph, ScalarSpec scalar)
{
    public Phrase Operate(Phrase left, string sign, Phrase right)
    {
        var condition = sign switch
        {
            "&&" or "||" => graph.Reduce(
                sign == "&&" ? NodeKind.And : NodeKind.Or, left.AsCondition($"'{sign}'").Term, right.AsCondition($"'{sign}'").Term),
            "==" => Equal(left, right),
            "!=" => Not(Equal(left, right)),
            _ => Order(sign, left.AsValue(), right.AsValue()),
        };
        return new Phrase(condition, left.Spot.Through(right.Spot));
    }

    public Phrase Deny(Phrase operand, Expression.Denied denial)
    {
        var condition = operand.AsCondition("'!'").Term;
        return new Phrase(denial.IsOpposite ? Not(condition) : condition, denial.Signs.Through(operand.Spot));
    }

    /// <summary>A choice between two conditions.</summary>
    public Phrase Choose(Phrase condition, Phrase first, Phrase second) => new(
        Either(condition.Term, first.Term, second.AsCondition("Beside a condition, this side").Term),
        condition.Spot.Through(second.Spot));

    private static Term Scalar(Phrase side) => side is { Term.IsScalar: true, IsUnsized: false }
        ? side.Term
        : throw side.Spot.Fault($"Only scalars can be compared, and this is {side.Shape}: compare its norm( ), or an entry");

    private Term Not(Term condition) => graph.Reduce(NodeKind.Not, condition);

    private Term Either(Term condition, Term first, Term second) =>
        graph.Reduce(NodeKind.Or, graph.Reduce(NodeKind.And, condition, first), graph.Reduce(NodeKind.And, Not(condition), second));

    private Term Equal(Phrase left, Phrase right) => left.Term.Node.IsCondition && right.Term.Node.IsCondition
        ? Either(left.Term, right.Term, Not(right.Term))
        : graph.Reduce(NodeKind.Equal, Scalar(left.AsValue()), Scalar(right.AsValue()));

    private Term Order(string sign, Phrase left, Phrase right)
    {
        if (!scalar.IsOrdered)
        {
            throw left.Spot.Through(right.Spot).Fault(
                $"{scalar.PlainName} has no order, so it cannot be compared: use a real scalar");
        }

        var (first, second) = (Scalar(left), Scalar(right));
        var kind = sign.Length == 1 ? NodeKind.Less : NodeKind.LessOrEqual;
        return sign[0] == '<' ? graph.Reduce(kind, first, second) : graph.Reduce(kind, second, first);
    }
}
