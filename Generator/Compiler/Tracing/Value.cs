using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>A number, index or condition that a kernel computes. Operators on it record the computation.</summary>
/// <param name="kernel">Where it was recorded. A literal has none.</param>
/// <param name="node">What was recorded.</param>
internal sealed class Value(Kernel? kernel, Node node)
{
    public static Value True { get; } = new(null, Node.Of(1, Sort.Condition));

    public static Value False { get; } = new(null, Node.Of(0, Sort.Condition));

    public Kernel? Kernel { get; } = kernel;

    public Node Node { get; } = node;

    public Sort Sort => Node.Sort;

    /// <summary>Whether it was written as a constant, or is an index made of such. Only folding finds other constants.</summary>
    public bool IsConstant => Node.IsConstant;

    /// <summary>The value of an index that is known now.</summary>
    public int Known => Node.Known;

    /// <summary>An index counted from 1 for use in a name, or nothing inside a loop.</summary>
    public string Ordinal => IsConstant ? $"{Known + 1}" : "";

    private bool IsRelaxed => Kernel is { Arithmetic.IsRelaxed: true };

    public static implicit operator Value(double literal) => new(null, Node.Of(literal, Sort.Literal));

    public static Value operator +(Value a, Value b) => Combine(Op.Add, a, b);

    public static Value operator -(Value a, Value b) => Combine(Op.Subtract, a, b);

    public static Value operator *(Value a, Value b) => Combine(Op.Multiply, a, b);

    public static Value operator /(Value a, Value b) => Combine(Op.Divide, a, b);

    public static Value operator -(Value a) => Apply(Op.Negate, a.Sort, a);

    public static Value operator <(Value a, Value b) => Compare(Op.Less, a, b);

    public static Value operator >(Value a, Value b) => b < a;

    public static Value operator <=(Value a, Value b) => Compare(Op.LessOrEqual, a, b);

    public static Value operator >=(Value a, Value b) => b <= a;

    public static Value operator !(Value a) => Apply(Op.Not, a.Sort, a);

    public static Value operator &(Value a, Value b) => Combine(Op.And, a, b);

    public static Value operator |(Value a, Value b) => Combine(Op.Or, a, b);

    public static Value Of(bool known) => known ? True : False;

    /// <summary>A floating-point literal that generated code declares by this name.</summary>
    public static Value Named(string name, double literal) => new(null, Node.Of(literal, Sort.Literal, name));

    public bool Is(double constant) => Node.Is(constant);

    /// <summary>The ordinal, or the name of the counter that stands for it inside a loop.</summary>
    public string OrdinalOr(string counter) => IsConstant ? Ordinal : counter;

    public Value EqualTo(Value other) => Compare(Op.Equal, this, other);

    /// <summary>This condition choosing between two values.</summary>
    public Value Select(Value whenTrue, Value whenFalse)
    {
        var (a, b) = Unify(whenTrue, whenFalse);
        if (IsConstant)
            return Is(0) ? b : a;
        var sort = a.Sort == Sort.Literal ? Sort.Index : a.Sort;
        return Apply(Op.Select, sort, this, Kernel!.Convert(a, sort), Kernel.Convert(b, sort));
    }

    public Value Abs() => HasOnlyOperators(this) ? (this < 0).Select(-this, this) : Apply(Op.Abs, Sort, this);

    /// <summary>The larger of two magnitudes.</summary>
    public Value Max(Value other)
    {
        var (a, b) = Unify(this, other);
        return HasOnlyOperators(a) && !a.Is(0) ? (a < b).Select(b, a) : Apply(Op.Max, a.Sort, a, b);
    }

    /// <summary>The smaller of two indices, as an offset that spares its accesses their bounds checks.</summary>
    public Value AtMost(Value last) => Kernel!.Offset((this < last).Select(this, last));

    public Value Sqrt() => Apply(Op.Sqrt, Sort, this);

    /// <summary>The root and the reciprocal do not wait for each other.</summary>
    public Value InverseSqrt() => Sqrt() * (1 / this);

    /// <summary>The normal power of two that brings it nearest to the range from 1 to 2.</summary>
    public Value UnitScale() => Apply(Op.UnitScale, Sort, this);

    /// <summary>The e for which <see cref="UnitScale"/> is 2⁻ᵉ.</summary>
    public Value Exponent() => Apply(Op.Exponent, Sort, this);

    /// <summary>A function of this number alone. Outside lanes, an elementary one may need a wide number.</summary>
    public Value Through(Op function) => Apply(function, Sort, this);

    public Value Sign() => Apply(Op.Sign, Sort, this);

    public Value Conjugate() => Kernel is { Arithmetic.IsComplex: true } ? Apply(Op.Conjugate, Sort, this) : this;

    /// <summary>|x|².</summary>
    public Value AbsSquared() => this * Conjugate();

    /// <summary>The same number, but +0 for −0.</summary>
    public Value WithPlainZero() => this + Kernel!.Apply(Op.KeepZero, Sort, Kernel.Constant(0, Sort));

    /// <summary>The result of a reduction as a plain number. As it comes, it may be repeated so as to multiply a row.</summary>
    public Value AsScalar() => Sort.IsVector ? Kernel!.Lane(this, 0) : this;

    public Value IsFinite() => IsRelaxed ? Apply(Op.IsFinite, Sort.Condition, this) : Abs() < double.PositiveInfinity;

    public Value IsNaN() => IsRelaxed ? Apply(Op.IsNaN, Sort.Condition, this) : !Compare(Op.LessOrEqual, this, this);

    /// <summary>Zero where it is finite, and otherwise NaN.</summary>
    public Value Residue() => IsRelaxed ? IsFinite().Select(Kernel!.Constant(0, Sort), double.NaN) : this - this;

    private static bool HasOnlyOperators(Value value) => value is { Sort.IsNumeric: true, Kernel.Arithmetic.IsFloating: false };

    /// <summary>Known indices are worked out at once, since they decide which loops are written out.</summary>
    private static Value Apply(Op op, Sort sort, params Value[] operands)
    {
        Kernel? kernel = null;
        var areKnown = true;
        foreach (var operand in operands)
        {
            kernel ??= operand.Kernel;
            areKnown &= operand.IsConstant && !operand.Sort.IsNumeric;
        }

        if (areKnown && IndexArithmetic.Evaluate(op, Array.ConvertAll(operands, operand => operand.Node.Constant)) is { } known)
            return new(kernel, Node.Of(known, sort));
        return kernel!.Apply(op, sort, operands);
    }

    private static Value Combine(Op op, Value first, Value second)
    {
        var (a, b) = Unify(first, second);
        return Apply(op, a.Sort, a, b);
    }

    /// <summary>A comparison of numbers in a vector holds when it holds in every lane; indices compare lane by lane.</summary>
    private static Value Compare(Op op, Value first, Value second)
    {
        var (a, b) = Unify(first, second);
        return Apply(op, a.Sort is { IsNumeric: false, IsVector: true } ? a.Sort : Sort.Condition, a, b);
    }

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
        SortKind.Real or SortKind.Offset => 2,
        SortKind.Number => 3,
        _ => 4,
    };
}
