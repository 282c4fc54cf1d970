using System.Globalization;
using System.Text.RegularExpressions;
using FixedMatrix.Generator.Specs;

namespace FixedMatrix.Generator.Reading;

/// <summary>The numbers in patterns and formulas.</summary>
internal static class NumberText
{
    private static readonly Regex Form = new(@"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,4})?\z", RegexOptions.CultureInvariant);

    /// <summary>Null for what is no number. A typographic minus and a C# suffix are allowed.</summary>
    public static double? Parse(string text)
    {
        var plain = text.Replace('−', '-');
        plain = plain.Length > 1 && "fFdDmM".Contains(plain[plain.Length - 1]) ? plain.Substring(0, plain.Length - 1) : plain;
        if (plain.Length > 400 || !Form.IsMatch(plain))
            return null;
        return !double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? double.PositiveInfinity : value == 0 ? 0 : value;
    }

    /// <summary>Why the scalar cannot hold the number, or null if it can.</summary>
    public static string? Objection(double value, string text, ScalarSpec scalar)
    {
        var (size, digits) = (Math.Abs(value), string.Concat(text.TakeWhile(character => character is not ('e' or 'E')).Where(char.IsDigit)).Trim('0'));
        if (digits.Length == 0)
            return null;
        var isFraction = size <= int.MaxValue && Enumerable.Range(0, 10).Select(places => (decimal)size * (decimal)Math.Pow(10, places)).Any(top => top is >= 1 and <= int.MaxValue && top % 1 == 0);
        var (fits, range) = scalar.Kind switch
        {
            ScalarKind.Integer => (size <= int.MaxValue && size % 1 == 0 && size >= 1 && digits.Length <= 10, "a whole number that fits an int"),
            ScalarKind.Decimal or ScalarKind.Custom => (isFraction && digits.Length <= 10, "a number of at most 9 digits"),
            _ when scalar.Bits == 32 => (size is >= 1e-37 and <= 1e38, "a number from 1e-37 to 1e38 in size"),
            _ => (size is >= 1e-307 and <= 1e308, "a number from 1e-307 to 1e308 in size"),
        };
        return fits ? null : $"The scalar cannot hold this constant: write 0 or {range}";
    }
}
