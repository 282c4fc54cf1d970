namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>A value that loops and branches can change.</summary>
internal sealed class Variable(Kernel kernel, Buffer buffer)
{
    public Buffer Buffer => buffer;

    public Value Value
    {
        get => kernel.Load(buffer, 0);
        set => kernel.Store(buffer, 0, value);
    }
}
