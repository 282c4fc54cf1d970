namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Works out what is known at compile time, for bounds, sizes and exponents. A condition is 0 or 1.</summary>
internal static class Constants
{
    public static double? Of(NodeKind kind, IReadOnlyList<Term> operands)
    {
        if (operands.Count is 0 or > 2)
            return null;
        if (operands[0].Node.Constant is not { } a || operands[operands.Count - 1].Node.Constant is not { } b)
            return null;

        // How a fraction compares may depend on the scalar's rounding.
        double? Truth(bool holds) => a % 1 == 0 && b % 1 == 0 ? Convert.ToInt32(holds) : null;
        return kind switch
        {
            NodeKind.Named => a,
            NodeKind.Negation => -a,
            NodeKind.Sum => a + b,
            NodeKind.Difference => a - b,
            NodeKind.Multiple => a * b,
            NodeKind.Quotient => a / b,
            NodeKind.Abs => Math.Abs(a),
            NodeKind.Floor => Math.Floor(a),
            NodeKind.Minimum or NodeKind.And => Math.Min(a, b),
            NodeKind.Maximum or NodeKind.Or => Math.Max(a, b),
            NodeKind.Not => 1 - a,
            NodeKind.Less => Truth(a < b),
            NodeKind.LessOrEqual => Truth(a <= b),
            NodeKind.Equal => Truth(a == b),
            _ => null,
        };
    }
}
