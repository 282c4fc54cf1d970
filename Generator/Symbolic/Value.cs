namespace FixedMatrix.Generator.Symbolic;

/// <summary>A number, index or condition that a kernel computes. Operators on it record the computation.</summary>
internal sealed class Value
{
    public Value(Kernel? kernel, Op op, Sort sort, params Value[] operands)
    {
        Kernel = kernel;
        Op = op;
        Sort = sort;
        Operands = operands;
    }

    public static Value True => new(null, Op.Constant, Sort.Condition) { Constant = 1 };

    public static Value False => new(null, Op.Constant, Sort.Condition);

    /// <summary>Null for a literal.</summary>
    public Kernel? Kernel { get; }

    public Op Op { get; }

    public Sort Sort { get; }

    public Value[] Operands { get; }

    public double Constant { get; init; }

    /// <summary>The lane numbers of a shuffle.</summary>
    public int[] Order { get; init; } = [];

    /// <summary>The buffer of a load or an address.</summary>
    public Buffer? Buffer { get; init; }

    /// <summary>The callee: a <see cref="Routine"/> or a <see cref="Service"/>.</summary>
    public object? Callee { get; init; }

    public Passing Passing { get; init; }

    /// <summary>Counts up in the order of creation.</summary>
    public int Id { get; set; }

    /// <summary>The name of a step, which is always shown.</summary>
    public string? Name { get; set; }

    /// <summary>What to call the value if it turns out to need a name.</summary>
    public string? Hint { get; set; }

    public bool IsConstant => Op == Op.Constant;

    /// <summary>The value of an index that is known now.</summary>
    public int Known => IsConstant ? (int)Constant : throw new InvalidOperationException("The index is known only at run time.");

    /// <summary>An index counted from 1 for use in a name, or nothing inside a loop.</summary>
    public string Ordinal => IsConstant ? $"{Known + 1}" : "";

    public static implicit operator Value(double literal) => new(null, Op.Constant, Sort.Literal) { Constant = literal };

    public static Value operator +(Value a, Value b) => Folding.Add(a, b);

    public static Value operator -(Value a, Value b) => Folding.Subtract(a, b);

    public static Value operator *(Value a, Value b) => Folding.Multiply(a, b);

    public static Value operator /(Value a, Value b) => Folding.Divide(a, b);

    public static Value operator -(Value a) => Folding.Negate(a);

    public static Value operator <(Value a, Value b) => Folding.Compare(Op.Less, a, b);

    public static Value operator >(Value a, Value b) => b < a;

    public static Value operator <=(Value a, Value b) => Folding.Compare(Op.LessOrEqual, a, b);

    public static Value operator >=(Value a, Value b) => b <= a;

    public static Value operator !(Value a) => Folding.Not(a);

    public static Value operator &(Value a, Value b) => Folding.Logic(Op.And, a, b);

    public static Value operator |(Value a, Value b) => Folding.Logic(Op.Or, a, b);

    public bool Is(double constant) => IsConstant && Constant == constant;

    public Value EqualTo(Value other) => Folding.Compare(Op.Equal, this, other);

    /// <summary>This condition choosing between two values.</summary>
    public Value Select(Value whenTrue, Value whenFalse) => Folding.Select(this, whenTrue, whenFalse);

    public Value Abs() => Folding.Abs(this);

    public Value Max(Value other) => Folding.Max(this, other);

    public Value Sqrt() => IsConstant ? WithConstant(Math.Sqrt(Constant)) : Kernel!.Apply(Op.Sqrt, Sort, this);

    /// <summary>The root and the reciprocal do not wait for each other.</summary>
    public Value InverseSqrt() => Sqrt() * (1 / this);

    public Value Sign() => IsConstant ? WithConstant(Constant < 0 ? -1 : 1) : Kernel!.Apply(Op.Sign, Sort, this);

    public Value Conjugate() => !IsConstant && Kernel!.Arithmetic.IsComplex ? Kernel.Apply(Op.Conjugate, Sort, this) : this;

    /// <summary>|x|².</summary>
    public Value AbsSquared() => this * Conjugate();

    public Value IsFinite() => Abs() < double.PositiveInfinity;

    public Value WithConstant(double constant) => new(Kernel, Op.Constant, Sort) { Constant = constant };
}
