namespace FixedMatrix.Generator.Symbolic;

/// <summary>Drops the arithmetic on known zeros and ones. It moves signs, which is exact, and never reassociates.</summary>
internal static class Folding
{
    public static Value Add(Value a, Value b)
    {
        (a, b) = Unify(a, b);
        return a.Is(0) ? b
            : b.Is(0) ? a
            : IsNegative(b) && !a.IsConstant ? a - -b
            : a.Op == Op.Negate ? b - -a
            : Combine(Op.Add, a, b, a.Constant + b.Constant);
    }

    public static Value Subtract(Value a, Value b)
    {
        (a, b) = Unify(a, b);
        return b.Is(0) ? a
            : a.Is(0) ? -b
            : IsNegative(b) ? a + -b
            : Combine(Op.Subtract, a, b, a.Constant - b.Constant);
    }

    public static Value Multiply(Value a, Value b)
    {
        (a, b) = Unify(a, b);
        return a.Is(0) || b.Is(1) ? a
            : b.Is(0) || a.Is(1) ? b
            : a.Op == Op.Negate || a.Is(-1) ? -(-a * b)
            : b.Op == Op.Negate || b.Is(-1) ? -(a * -b)
            : Combine(Op.Multiply, a, b, a.Constant * b.Constant);
    }

    public static Value Divide(Value a, Value b)
    {
        (a, b) = Unify(a, b);
        return a.Is(0) || b.Is(1) ? a : b.Is(-1) ? -a : Combine(Op.Divide, a, b, a.Constant / b.Constant);
    }

    public static Value Negate(Value a) =>
        a.IsConstant ? a.WithConstant(0 - a.Constant) : a.Op == Op.Negate ? a.Operands[0] : a.Kernel!.Apply(Op.Negate, a.Sort, a);

    public static Value Abs(Value a) =>
        a.IsConstant ? a.WithConstant(Math.Abs(a.Constant))
        : a.Op == Op.Negate ? Abs(a.Operands[0])
        : a.Kernel!.Arithmetic.IsFloating ? a.Kernel.Apply(Op.Abs, a.Sort, a)
        : (a < 0).Select(-a, a);

    /// <summary>The larger of two magnitudes.</summary>
    public static Value Max(Value a, Value b)
    {
        (a, b) = Unify(a, b);
        if (a.Is(0) || a == b)
            return b;
        if (b.Is(0))
            return a;
        if (a.Sort.IsNumeric && (a.Kernel ?? b.Kernel) is { Arithmetic.IsFloating: false })
            return (a < b).Select(b, a);
        return Combine(Op.Max, a, b, Math.Max(a.Constant, b.Constant));
    }

    /// <summary>A comparison of numbers in a vector holds when it holds in every lane; indices compare lane by lane.</summary>
    public static Value Compare(Op op, Value a, Value b)
    {
        (a, b) = Unify(a, b);
        if ((a.IsConstant && b.IsConstant) || (a == b && (op == Op.Less || a.Sort.IsPosition)))
        {
            var holds = op switch { Op.Less => a.Constant < b.Constant, Op.LessOrEqual => a.Constant <= b.Constant, _ => a.Constant == b.Constant };
            return holds ? Value.True : Value.False;
        }

        var kernel = (a.Kernel ?? b.Kernel)!;
        return kernel.Apply(op, a.Sort.IsNumeric ? kernel.Arithmetic.Verdict : a.Sort.IsVector ? a.Sort : Sort.Condition, a, b);
    }

    public static Value Not(Value a) =>
        a.IsConstant ? a.WithConstant(1 - a.Constant) : a.Op == Op.Not ? a.Operands[0] : a.Kernel!.Apply(Op.Not, a.Sort, a);

    /// <summary>Logic on conditions, or on the bits of indices.</summary>
    public static Value Logic(Op op, Value a, Value b)
    {
        (a, b) = Unify(a, b);
        if (a.Sort.Kind != SortKind.Index && (a.IsConstant || b.IsConstant))
        {
            var (known, other) = a.IsConstant ? (a, b) : (b, a);
            return known.Is(op == Op.And ? 0 : 1) ? known : other;
        }

        return a == b ? a : (a.Kernel ?? b.Kernel)!.Apply(op, a.Sort, a, b);
    }

    public static Value Select(Value condition, Value a, Value b)
    {
        (a, b) = Unify(a, b);
        if (condition.IsConstant || a == b || (a.IsConstant && b.Is(a.Constant)))
            return condition.Is(0) ? b : a;
        var kernel = condition.Kernel!;
        var sort = a.Sort == Sort.Literal ? Sort.Index : a.Sort;
        return kernel.Apply(Op.Select, sort, condition, kernel.Convert(a, sort), kernel.Convert(b, sort));
    }

    private static bool IsNegative(Value a) => a.Op == Op.Negate || (a.IsConstant && a.Constant < 0);

    private static Value Combine(Op op, Value a, Value b, double folded)
    {
        var kernel = a.Kernel ?? b.Kernel;
        if (!a.IsConstant || !b.IsConstant)
            return kernel!.Apply(op, a.Sort, a, b);
        if (kernel is null || !a.Sort.IsNumeric || kernel.Arithmetic.IsFloating || (IsSmallInteger(a.Constant) && IsSmallInteger(b.Constant) && IsSmallInteger(folded)))
            return a.WithConstant(folded);
        return kernel.Apply(op, a.Sort, kernel.Let("constant", kernel.Apply(Op.Copy, a.Sort, a)), b);
    }

    private static bool IsSmallInteger(double x) => Math.Abs(x) <= int.MaxValue && x == Math.Floor(x);

    private static (Value A, Value B) Unify(Value a, Value b)
    {
        if (a.Sort == b.Sort || (a.Kernel ?? b.Kernel) is not { } kernel)
            return (a, b);
        var sort = new Sort(Rank(a.Sort) >= Rank(b.Sort) ? a.Sort.Kind : b.Sort.Kind, Math.Max(a.Sort.Lanes, b.Sort.Lanes));
        return (kernel.Convert(a, sort), kernel.Convert(b, sort));
    }

    private static int Rank(Sort sort) => sort.Kind switch
    {
        SortKind.Literal => 0,
        SortKind.Index or SortKind.Condition => 1,
        SortKind.Real or SortKind.Mask or SortKind.Offset => 2,
        SortKind.Number => 3,
        _ => 4,
    };
}
