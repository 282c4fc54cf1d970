using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Tracing;

/// <summary>Whatever can be handed to a routine.</summary>
internal sealed record Argument(Value? Value, Buffer? Buffer, SymbolicMatrix? Matrix)
{
    public static implicit operator Argument(Value value) => new(value, null, null);

    public static implicit operator Argument(double literal) => new(literal, null, null);

    public static implicit operator Argument(Dimension size) => new(size, null, null);

    public static implicit operator Argument(Buffer buffer) => new(null, buffer, null);

    public static implicit operator Argument(Variable variable) => new(null, variable.Buffer, null);

    public static implicit operator Argument(SymbolicMatrix matrix) => new(null, matrix.Storage, matrix);
}
