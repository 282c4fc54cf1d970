using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Parameters that come with a check.</summary>
internal static class Arguments
{
    public static Buffer AtLeast(this Kernel kernel, Buffer span, Value length)
    {
        var actual = kernel.Length(span);
        kernel.Unless(!(actual < length), () => kernel.Call(Service.ThrowTooShort, Sort.Nothing, actual, length));
        return span;
    }

    public static Buffer Exactly(this Kernel kernel, Buffer span, Value length)
    {
        var actual = kernel.Length(span);
        kernel.Unless(actual.EqualTo(length), () => kernel.Call(Service.ThrowWrongLength, Sort.Nothing, actual, length));
        return span;
    }

    /// <summary>An index from 0 to just below the count.</summary>
    public static Value Index(this Kernel kernel, string name, Service check, int count, string description) =>
        kernel.Let($"{name}Index", kernel.Call(check, Sort.Index, kernel.In(name, Sort.Index, description), count));

    /// <summary>A tolerance or a damping: a real number beside a complex scalar, and otherwise the scalar.</summary>
    public static Value NotNegative(this Kernel kernel, string name, string description)
    {
        var value = kernel.In(name, kernel.Arithmetic.IsComplex ? Sort.Real : Sort.Number, description);
        if (!kernel.Arithmetic.IsFloating && !kernel.Arithmetic.IsOrdered)
            return value;

        // The first form refuses NaN too. A scalar of the user's need have no other comparison than <.
        var isAllowed = kernel.Arithmetic.IsFloating ? value >= 0 : !(value < 0);
        kernel.Unless(isAllowed, () => kernel.Call(Service.ThrowNegative, Sort.Nothing, value));
        return value;
    }
}
