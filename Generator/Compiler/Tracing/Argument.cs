namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>Whatever can be handed to a routine.</summary>
internal sealed record Argument(Value? Value, Buffer? Buffer, SymbolicMatrix? Matrix)
{
    public bool IsAsStored { get; private init; }

    /// <summary>The fields of a struct, where otherwise all the entries of its matrix would go.</summary>
    public static Argument Fields(Buffer buffer) => new(null, buffer, null) { IsAsStored = true };

    public static implicit operator Argument(Value value) => new(value, null, null);

    public static implicit operator Argument(double literal) => new(literal, null, null);

    public static implicit operator Argument(Dimension size) => new(size, null, null);

    public static implicit operator Argument(Buffer buffer) => new(null, buffer, null);

    public static implicit operator Argument(Variable variable) => new(null, variable.Buffer, null);

    public static implicit operator Argument(SymbolicMatrix matrix) => new(null, matrix.Storage, matrix);
}
