using System.ComponentModel;
using System.Globalization;
using FixedMatrix.Text;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: reads a struct whose fields are all of one scalar. Nothing here checks that they are.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MatrixText
{
    /// <summary>Reads the text, or throws a <see cref="FormatException"/> that names the row and the cause.</summary>
    public static TStruct Parse<TStruct, T>(string text, IFormatProvider? provider, TextForm form)
        where TStruct : struct
        where T : struct, IEquatable<T>
    {
        var (source, culture) = (text ?? throw new ArgumentNullException(nameof(text)), NumberFormatInfo.GetInstance(provider));
        TStruct result = default;
        var fault = EntryReader<T>.Read(source, culture, form, ref Entries.First<TStruct, T>(ref result));
        return fault is null ? result : throw new FormatException(fault.Value.Describe(source, culture, form, typeof(T)));
    }

    /// <summary>The same, with false and a result of NaN or zeros for text that cannot be read.</summary>
    public static bool TryParse<TStruct, T>(string? text, IFormatProvider? provider, TextForm form, out TStruct result)
        where TStruct : struct
        where T : struct, IEquatable<T>
    {
        result = default;
        ref var first = ref Entries.First<TStruct, T>(ref result);
        if (text is not null && EntryReader<T>.Read(text, NumberFormatInfo.GetInstance(provider), form, ref first) is null)
            return true;
        for (var slot = new Slots(form).Count - 1; slot >= 0; slot--)
            Entries.At(in first, slot) = Numbers<T>.Failure;
        return false;
    }
}
