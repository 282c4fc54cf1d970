using System.Globalization;
using System.Text.RegularExpressions;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The numbers in patterns and formulas.</summary>
internal static class NumberText
{
    private const int LongestNumber = 400;
    private const int DigitsOfInt = 10;

    private static readonly Regex Form = new(
        @"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,4})?\z", RegexOptions.CultureInvariant);

    /// <summary>Null for what is no number. Any dash serves as a minus, and a C# suffix is allowed.</summary>
    public static double? Parse(string text)
    {
        var plain = Typography.WithPlainDashes(SplitSuffix(text).Number);
        if (plain.Length > LongestNumber || !Form.IsMatch(plain))
            return null;

        // Before .NET Core 3, a number out of range fails to parse.
        if (!double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            return double.PositiveInfinity;

        // A negative zero becomes a plain one.
        return value == 0 ? 0 : value;
    }

    public static (string Number, string Suffix) SplitSuffix(string text)
    {
        var last = text.Length - 1;
        return last > 0 && "fFdDmM".Contains(text[last]) ? (text.Substring(0, last), text.Substring(last)) : (text, "");
    }

    /// <summary>Throws at the word unless the scalar can hold its value.</summary>
    public static void RequireFit(double value, Word word, ScalarSpec scalar) => RequireFit(value, word.Text, word.Spot, scalar);

    /// <summary>The same for a constant of C#, which floating point may also have at the ends of its range, or infinite.</summary>
    public static void RequireFit(double value, Spot spot, ScalarSpec scalar)
    {
        var held = scalar.Bits == 32 ? (float)value : value;
        if (scalar.Bits == 0 || (held == 0) != (value == 0) || double.IsInfinity(held) != double.IsInfinity(value))
            RequireFit(value, value.ToString("R", CultureInfo.InvariantCulture), spot, scalar);
    }

    private static void RequireFit(double value, string written, Spot spot, ScalarSpec scalar)
    {
        var mantissa = written.TakeWhile(character => character is not ('e' or 'E'));
        var digits = string.Concat(mantissa.Where(char.IsDigit)).Trim('0').Length;
        var size = Math.Abs(value);
        var (fits, range) = scalar.Kind switch
        {
            ScalarKind.Integer => (digits <= DigitsOfInt && IsPositiveInt(size), "a whole number that fits an int"),
            ScalarKind.Decimal or ScalarKind.Custom =>
                (digits <= DigitsOfInt && IsRatioOfInts(size), "a number of at most 9 digits"),
            _ when scalar.Bits == 32 => (size is >= 1e-37 and <= 1e38, "a number from 1e-37 to 1e38 in size"),
            _ => (size is >= 1e-307 and <= 1e308, "a number from 1e-307 to 1e308 in size"),
        };
        var isZero = digits == 0 && value == 0;
        if (!isZero && !fits)
            throw spot.Fault($"The scalar cannot hold this constant: write 0 or {range}");
    }

    private static bool IsPositiveInt(double size) => size is >= 1 and <= int.MaxValue && size % 1 == 0;

    private static bool IsRatioOfInts(double size) => size <= int.MaxValue && Enumerable.Range(0, DigitsOfInt)
        .Select(places => (decimal)size * (decimal)Math.Pow(10, places))
        .Any(numerator => numerator is >= 1 and <= int.MaxValue && numerator % 1 == 0);
}
