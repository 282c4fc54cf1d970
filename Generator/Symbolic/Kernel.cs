namespace FixedMatrix.Generator.Symbolic;

/// <summary>Records what an algorithm computes. This part holds values; the others hold control, memory, matrices and calls.</summary>
/// <param name="arithmetic">The scalar.</param>
/// <param name="vectorBits">The widest vector to use, or 0 for none.</param>
/// <param name="unrolls">Whether loops with known bounds are written out.</param>
internal sealed partial class Kernel(Arithmetic arithmetic, int vectorBits, bool unrolls)
{
    private readonly Dictionary<Expression, (Value Value, Block Scope)> shared = [];
    private Block? inner;
    private int valueCount;

    public Arithmetic Arithmetic { get; } = arithmetic;

    public int VectorBits { get; } = vectorBits;

    public bool Unrolls { get; private set; } = unrolls;

    public Block Body { get; } = new(null);

    private Block Current => inner ?? Body;

    public Value Constant(double constant, Sort sort) => new(this, Op.Constant, sort) { Constant = constant };

    /// <summary>Names a step.</summary>
    public Value Let(string name, Value value)
    {
        if (value.Kernel != this || value.Op is Op.Constant or Op.Input)
            return value;
        value.Name ??= name;

        // Folding looks through a negation, so it may be what was negated that needs a name.
        if (value.Op == Op.Negate)
            value.Operands[0].Hint ??= $"minus{char.ToUpperInvariant(name[0])}{name.Substring(1)}";
        return value;
    }

    public void Note(string text) => Current.Statements.Add(new Note(text));

    public Value Widen(Value value) => Convert(value, Arithmetic.Wide with { Lanes = value.Sort.Lanes });

    public Value Narrow(Value value) => Convert(value, Sort.Number with { Lanes = value.Sort.Lanes });

    public Value Convert(Value value, Sort sort)
    {
        if (value.Sort == sort)
            return value;
        if (value.IsConstant)
            return Constant(value.Sort.Kind == SortKind.Number && Arithmetic.Bits == 32 ? (float)value.Constant : value.Constant, sort);
        if (!value.Sort.IsVector && sort.IsVector)
            return Apply(Op.Splat, sort, Convert(value, sort.Element));
        var isRoundTrip = value.Op == Op.Convert && value.Sort.Kind == SortKind.Wide && value.Operands[0].Sort == sort;
        return isRoundTrip ? value.Operands[0] : Apply(Op.Convert, sort, value);
    }

    /// <summary>Division by one number, many times: floating point multiplies by the reciprocal.</summary>
    public Func<Value, Value> DivisionBy(Value divisor, string reciprocalName)
    {
        if (!Arithmetic.IsFloating)
            return x => x / divisor;
        var reciprocal = Let(reciprocalName, 1 / divisor);
        return x => x * reciprocal;
    }

    /// <summary>The larger one where the scalar has sizes, and otherwise any that is not zero.</summary>
    public Value IsBetterPivot(Value candidate, Value current) =>
        candidate.Is(0) ? Value.False
        : Arithmetic.IsFloating || Arithmetic.IsOrdered ? current.Abs() < candidate.Abs()
        : current.EqualTo(0);

    public Value Apply(Op op, Sort sort, params Value[] operands) => Share(new Value(this, op, sort, operands));

    /// <summary>Lane k of the result is lane order[k] of the vector.</summary>
    public Value Shuffle(Value vector, int[] order) =>
        vector.IsConstant || order.SequenceEqual(Enumerable.Range(0, order.Length))
            ? vector
            : Share(new Value(this, Op.Shuffle, vector.Sort, vector) { Order = order });

    public Value Lane(Value vector, int lane) =>
        !vector.Sort.IsVector ? vector
        : vector.IsConstant ? Constant(vector.Constant, vector.Sort.Element)
        : Share(new Value(this, Op.Lane, vector.Sort.Element, vector) { Order = [lane] });

    public Value Gather(Sort sort, IEnumerable<Value> lanes)
    {
        Value[] operands = [.. lanes.Select(lane => Convert(lane, sort.Element))];
        return sort.IsNumeric && operands.All(lane => lane.Is(0)) ? Constant(0, sort) : Apply(Op.Gather, sort, operands);
    }

    /// <summary>Combines all lanes, and leaves the result in each.</summary>
    public Value AcrossLanes(string name, Value vector, Func<Value, Value, Value> combine, int groupSize = 1)
    {
        for (var distance = vector.Sort.Lanes / 2; distance >= groupSize; distance /= 2)
            vector = Let(name, combine(vector, Shuffle(vector, [.. Enumerable.Range(0, vector.Sort.Lanes).Select(lane => lane ^ distance)])));
        return vector;
    }

    private Value Share(Value value)
    {
        var key = new Expression(value);
        if (shared.TryGetValue(key, out var earlier) && earlier.Scope.IsOpen)
            return earlier.Value;
        shared[key] = (value, Current);
        return Record(value);
    }

    private Value Record(Value value)
    {
        value.Id = ++valueCount;
        Current.Statements.Add(new Define(value));
        return value;
    }
}
