using FixedMatrix.CompilerServices;

namespace FixedMatrix.Text;

/// <summary>Decides whether a matrix that is read in full fits a symmetric type.</summary>
internal static class Mirrors<T>
    where T : struct
{
    /// <summary>The share by which rounding may have parted the two triangles.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>Whether two entries are equal, but for rounding that is small beside them or beside the diagonal.</summary>
    public static bool Agree(T upper, T lower, T diagonal)
    {
        if (EqualityComparer<T>.Default.Equals(upper, lower))
            return true;
        if (typeof(T) != typeof(float) && typeof(T) != typeof(double))
            return false;
        var size = Math.Max(Math.Abs(ToDouble(lower)), Math.Abs(ToDouble(diagonal)) * Tolerance);
        return Math.Abs(ToDouble(upper) - ToDouble(lower)) < size * Tolerance;
    }

    private static double ToDouble(T value) =>
        typeof(T) == typeof(float) ? Entries.First<T, float>(ref value) : Entries.First<T, double>(ref value);
}
