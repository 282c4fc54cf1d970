namespace FixedMatrix.Numerics.Tests;

/// <summary>A user's own floating-point number, of which the generator knows only the operators.</summary>
internal readonly record struct Boxed(double Value)
{
    public static implicit operator Boxed(double value) => new(value);

    public static Boxed operator +(Boxed a, Boxed b) => a.Value + b.Value;

    public static Boxed operator -(Boxed a, Boxed b) => a.Value - b.Value;

    public static Boxed operator -(Boxed a) => -a.Value;

    public static Boxed operator *(Boxed a, Boxed b) => a.Value * b.Value;

    public static Boxed operator /(Boxed a, Boxed b) => b.Value == 0 ? throw new DivideByZeroException() : a.Value / b.Value;

    public static bool operator <(Boxed a, Boxed b) => a.Value < b.Value;

    public static bool operator >(Boxed a, Boxed b) => a.Value > b.Value;
}
