namespace FixedMatrix.Numerics.Tests;

/// <summary>A number with 32 bits on either side of the point, as lockstep games use. It throws where it overflows.</summary>
internal readonly record struct FixedPoint(long Raw)
{
    private const int Bits = 32;

    public double Value => Math.ScaleB(Raw, -Bits);

    public static explicit operator FixedPoint(int value) => new((long)value << Bits);

    public static FixedPoint operator +(FixedPoint a, FixedPoint b) => new(checked(a.Raw + b.Raw));

    public static FixedPoint operator -(FixedPoint a, FixedPoint b) => new(checked(a.Raw - b.Raw));

    public static FixedPoint operator -(FixedPoint a) => new(-a.Raw);

    public static FixedPoint operator *(FixedPoint a, FixedPoint b) => new(checked((long)(((Int128)a.Raw * b.Raw) >> Bits)));

    public static FixedPoint operator /(FixedPoint a, FixedPoint b) => new(checked((long)(((Int128)a.Raw << Bits) / b.Raw)));

    public static bool operator <(FixedPoint a, FixedPoint b) => a.Raw < b.Raw;

    public static bool operator >(FixedPoint a, FixedPoint b) => a.Raw > b.Raw;

    public static FixedPoint Of(double value) => new((long)Math.ScaleB(value, Bits));
}
