using System.Globalization;
using System.Numerics;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Text;

/// <summary>Reads one entry of a scalar that the framework can parse.</summary>
internal static class Numbers<T>
    where T : struct, IEquatable<T>
{
    private const NumberStyles Whole = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
    private const NumberStyles Any = Whole | NumberStyles.AllowExponent;

    /// <summary>Longer words are read as they stand, and so without typographic dashes or a scale.</summary>
    private const int LongestCopied = 64;

    /// <summary>What marks an entry that could not be read: NaN, or zero for a scalar that has none.</summary>
    public static T Failure => IsFloating ? FromDouble(double.NaN) : default;

    private static bool IsFloating => typeof(T) == typeof(float) || typeof(T) == typeof(double);

    /// <summary>Reads a word as if it ended in the exponent, so that a scale adds no rounding.</summary>
    public static Cause? Read(ReadOnlySpan<char> word, ReadOnlySpan<char> exponent, NumberFormatInfo culture, out T value)
    {
        value = default;
        if (IsFloating && Named(word, culture) is { } special)
        {
            value = FromDouble(special);
            return null;
        }

        var isRead = exponent.IsEmpty && TryRead(word, culture, out value);
        if (!isRead && word.Length + exponent.Length is <= LongestCopied and var length)
        {
            Span<char> plain = stackalloc char[length];
            for (var k = 0; k < word.Length; k++)
                plain[k] = IsDash(word[k]) ? '-' : word[k];
            exponent.CopyTo(plain.Slice(word.Length));
            isRead = TryRead(plain, culture, out value);
        }

        if (isRead)
            return IsFloating && double.IsInfinity(ToDouble(value)) ? Cause.OutOfRange : null;
        return Numbers<double>.TryRead(word, culture, out _) ? Cause.OutOfRange : Cause.NotANumber;
    }

    /// <summary>Whether a word is a number or a mistyped one, rather than a label.</summary>
    public static bool StartsLikeOne(ReadOnlySpan<char> word, NumberFormatInfo culture)
    {
        var digits = WithoutSign(word).TrimStart(".,".AsSpan());
        return (!digits.IsEmpty && char.IsDigit(digits[0])) || Named(word, culture) is not null || TryRead(word, culture, out _);
    }

    private static double ToDouble(T value) => typeof(T) == typeof(float) ? As<T, float>(value) : As<T, double>(value);

    private static T FromDouble(double value) => typeof(T) == typeof(float) ? As<float, T>((float)value) : As<double, T>(value);

    // A cast through object would allocate where the JIT does not optimise.
    private static TTo As<TFrom, TTo>(TFrom value) => Entries.First<TFrom, TTo>(ref value);

    private static bool IsDash(char character) => character is '-' or '\u2212' or (>= '\u2010' and <= '\u2014');

    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> word) =>
        IsDash(word[0]) || word[0] == '+' ? word.Slice(1) : word;

    /// <summary>NaN and the infinities, as the culture, MATLAB or NumPy writes them.</summary>
    private static double? Named(ReadOnlySpan<char> word, NumberFormatInfo culture)
    {
        static bool Is(ReadOnlySpan<char> word, string name) => word.Equals(name.AsSpan(), StringComparison.OrdinalIgnoreCase);
        if (Is(word, culture.NegativeInfinitySymbol))
            return double.NegativeInfinity;
        var size = WithoutSign(word);
        if (Is(word, culture.NaNSymbol) || Is(size, "nan"))
            return double.NaN;
        if (Is(word, culture.PositiveInfinitySymbol) || Is(size, "inf") || Is(size, "infinity") || Is(size, "∞"))
            return IsDash(word[0]) ? double.NegativeInfinity : double.PositiveInfinity;
        return null;
    }

    private static bool TryRead(ReadOnlySpan<char> word, NumberFormatInfo culture, out T value)
    {
#if NETSTANDARD2_0
        var digits = word.ToString();
#else
        var digits = word;
#endif
        if (typeof(T) == typeof(float))
            return Give(float.TryParse(digits, Any, culture, out var single), single, out value);
        if (typeof(T) == typeof(double))
            return Give(double.TryParse(digits, Any, culture, out var real), real, out value);
        if (typeof(T) == typeof(decimal))
            return Give(decimal.TryParse(digits, Any, culture, out var money), money, out value);
        if (typeof(T) == typeof(int))
            return Give(int.TryParse(digits, Any, culture, out var integer), integer, out value);
        if (typeof(T) == typeof(long))
            return Give(long.TryParse(digits, Any, culture, out var wide), wide, out value);
#if NET
        if (typeof(T) == typeof(Int128))
            return Give(Int128.TryParse(digits, Any, culture, out var wider), wider, out value);
#endif

        // An exponent would let a few characters ask for any amount of memory.
        return Give(BigInteger.TryParse(digits, Whole, culture, out var big), big, out value);
    }

    private static bool Give<TRead>(bool isRead, TRead read, out T value)
    {
        value = As<TRead, T>(read);
        return isRead;
    }
}
