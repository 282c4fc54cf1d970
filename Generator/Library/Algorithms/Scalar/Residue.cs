using System.Numerics;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>A number modulo two primes at once, which is as sharp as one prime of 64 bits and needs no long product.</summary>
internal readonly record struct Residue(ulong First, ulong Second)
{
    private const ulong FirstPrime = 4_294_966_297;
    private const ulong SecondPrime = 4_294_967_291;

    public bool IsZero => First == 0 && Second == 0;

    public static Residue operator +(Residue a, Residue b) =>
        new((a.First + b.First) % FirstPrime, (a.Second + b.Second) % SecondPrime);

    public static Residue operator -(Residue a) => new((FirstPrime - a.First) % FirstPrime, (SecondPrime - a.Second) % SecondPrime);

    public static Residue operator *(Residue a, Residue b) =>
        new(a.First * b.First % FirstPrime, a.Second * b.Second % SecondPrime);

    /// <summary>A constant, read as the decimal fraction that was written, so that 0.1 times 10 is 1.</summary>
    public static Residue Of(double constant)
    {
        if (double.IsNaN(constant) || double.IsInfinity(constant))
            return Arbitrary(int.MinValue, constant.GetHashCode());
        if (constant < 0)
            return -Of(-constant);
        if (constant < 1e15 && constant == Math.Floor(constant))
            return new((ulong)constant % FirstPrime, (ulong)constant % SecondPrime);
        var (top, bottom) = DecimalFraction.Of(constant);
        return Of(top) * Of(bottom).Reciprocal();
    }

    /// <summary>A residue that looks random, and is the same in every build.</summary>
    public static Residue Arbitrary(int seed, int index)
    {
        var bits = Mix(Mix(unchecked((ulong)seed)) ^ (uint)index);
        return new((bits % (FirstPrime - 1)) + 1, (Mix(bits) % (SecondPrime - 1)) + 1);
    }

    public Residue Reciprocal() => new(
        (ulong)BigInteger.ModPow(First, FirstPrime - 2, FirstPrime),
        (ulong)BigInteger.ModPow(Second, SecondPrime - 2, SecondPrime));

    private static Residue Of(BigInteger integer) => new((ulong)(integer % FirstPrime), (ulong)(integer % SecondPrime));

    private static ulong Mix(ulong bits)
    {
        unchecked
        {
            bits += 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return bits ^ (bits >> 31);
        }
    }
}
