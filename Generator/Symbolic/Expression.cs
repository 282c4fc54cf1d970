namespace FixedMatrix.Generator.Symbolic;

/// <summary>Compares values by what they compute, so that a subexpression is computed once.</summary>
internal sealed class Expression(Value value) : IEquatable<Expression>
{
    private readonly Value value = value;

    public bool Equals(Expression? other)
    {
        if (other?.value is not { } b || value.Op != b.Op || value.Sort != b.Sort || value.Operands.Length != b.Operands.Length)
            return false;
        if (value.Op is Op.Add or Op.Multiply && Same(value.Operands[0], b.Operands[1]) && Same(value.Operands[1], b.Operands[0]))
            return true;
        for (var k = 0; k < b.Operands.Length; k++)
        {
            if (!Same(value.Operands[k], b.Operands[k]))
                return false;
        }

        return value.Order.SequenceEqual(b.Order);
    }

    public override bool Equals(object? obj) => Equals(obj as Expression);

    public override int GetHashCode()
    {
        var hash = (int)value.Op;
        foreach (var operand in value.Operands)
            hash = unchecked(hash + (operand.IsConstant ? operand.Constant.GetHashCode() : (operand.Id + 7919) * operand.Id * 31));
        return hash;
    }

    private static bool Same(Value a, Value b) => a == b || (a.IsConstant && b.IsConstant && a.Constant.Equals(b.Constant));
}
