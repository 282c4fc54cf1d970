using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Parameters that come with a check.</summary>
internal static class Arguments
{
    public static Buffer AtLeast(this Kernel kernel, Buffer span, Value length)
    {
        kernel.Call(Service.RequireLength, Sort.Nothing, kernel.Length(span), length);
        return span;
    }

    /// <summary>A tolerance or a damping: a real number beside a complex scalar, and otherwise the scalar.</summary>
    public static Value NotNegative(this Kernel kernel, string name, string description)
    {
        var value = kernel.In(name, kernel.Arithmetic.IsComplex ? Sort.Real : Sort.Number, description);
        if (kernel.Arithmetic.IsFloating || kernel.Arithmetic.IsOrdered)
            kernel.Call(Service.RequireNotNegative, Sort.Nothing, kernel.Arithmetic.IsFloating ? value >= 0 : !(value < 0), value);
        return value;
    }
}
