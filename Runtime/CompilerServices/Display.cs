using System.ComponentModel;
using System.Text;

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code: matrices and polynomials as text. Spaces part the entries, since a comma may be a decimal mark.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Display
{
    /// <summary>A matrix as <c>[1 2; 3 4]</c>.</summary>
    public static string Matrix<T>(T[] rowMajor, int columns, string? format, IFormatProvider? provider) =>
        $"[{string.Join("; ", Rows(rowMajor, columns, format, provider))}]";

    /// <summary>Each row as a line of text.</summary>
    public static string[] Rows<T>(T[] rowMajor, int columns, string? format, IFormatProvider? provider) =>
        [.. Enumerable.Range(0, rowMajor.Length / columns).Select(row =>
            string.Join(" ", rowMajor.Skip(row * columns).Take(columns).Select(entry => Format(entry, format, provider))))];

    /// <summary>A monic polynomial as <c>x^3 - 13x^2 - 9x - 3</c>, from the coefficients after the leading 1.</summary>
    public static string Polynomial<T>(T[] coefficients, string? format, IFormatProvider? provider)
    {
        var text = new StringBuilder(Power(coefficients.Length));
        for (var k = 0; k < coefficients.Length; k++)
        {
            var (term, power) = (Format(coefficients[k], format, provider), Power(coefficients.Length - 1 - k));
            var size = term.TrimStart('-', '−');
            if (size == "0")
                continue;
            var isPlain = size.All(character => char.IsDigit(character) || character is '.' or ',');
            text.Append(size.Length < term.Length ? " - " : " + ");
            text.Append(power.Length == 0 ? size : size == "1" ? "" : isPlain ? size : $"({size})").Append(power);
        }

        return text.ToString();
    }

    private static string Power(int exponent) => exponent switch { 0 => "", 1 => "x", _ => $"x^{exponent}" };

    private static string Format<T>(T entry, string? format, IFormatProvider? provider)
    {
#if !NET
        // Older runtimes drop the last digits unless they are asked for, and the text would not read back.
        format ??= entry is float or double ? "R" : null;
#endif
        return entry is IFormattable formattable ? formattable.ToString(format, provider) : entry?.ToString() ?? "";
    }
}
