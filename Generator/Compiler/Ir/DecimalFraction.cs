using System.Globalization;
using System.Numerics;

namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>
/// A constant as the decimal fraction that was written, so that 0.1 times 10 is 1 in a scalar that does not round.
/// </summary>
internal static class DecimalFraction
{
    /// <summary>The shortest decimal that reads back as this number, in lowest terms.</summary>
    public static (BigInteger Top, BigInteger Bottom) Of(double constant)
    {
        var parts = constant.ToString("R", CultureInfo.InvariantCulture).Split('E');
        var point = parts[0].IndexOf('.');
        var places = point < 0 ? 0 : parts[0].Length - point - 1;
        var exponent = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - places;
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        var top = digits * BigInteger.Pow(10, Math.Max(exponent, 0));
        var bottom = BigInteger.Pow(10, Math.Max(-exponent, 0));
        var common = BigInteger.GreatestCommonDivisor(top, bottom);
        return (top / common, bottom / common);
    }
}
