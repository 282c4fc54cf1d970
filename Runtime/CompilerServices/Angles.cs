using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: takes the whole turns out of very large angles, exactly, by Payne and Hanek's method.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Angles
{
    private const int WordBits = 32;
    private const int FractionBits = 52;

    /// <summary>The bits of 1/2π after the point.</summary>
    private static readonly uint[] TurnsInRadian =
    [
        0x28BE60DB, 0x9391054A, 0x7F09D5F4, 0x7D4D3770, 0x36D8A566, 0x4F10E410, 0x7F9458EA, 0xF7AEF158, 0x6DC91B8E,
        0x909374B8, 0x01924BBA, 0x82746487, 0x3F877AC7, 0x2C4A69CF, 0xBA208D7D, 0x4BAED121, 0x3A671C09, 0xAD17DF90,
        0x4E64758E, 0x60D4CE7D, 0x272117E2, 0xEF7E4A0E, 0xC7FE25FF, 0xF7816603, 0xFBCBC462, 0xD6829B47, 0xDB4D9FB3,
        0xC9F2C26D, 0xD3D18FD9, 0xA797FA8B, 0x5D49EEB1, 0xFAF97C5E, 0xCF41CE7D, 0xE294A4BA, 0x9AFED7EC, 0x47E35742,
    ];

    /// <summary>Wraps each <see cref="float"/> of a vector.</summary>
    public static T WrapSingles<T>(T angles)
        where T : struct
    {
        for (var lane = 0; lane < Unsafe.SizeOf<T>() / sizeof(float); lane++)
        {
            ref var angle = ref Entries.At(in Entries.First<T, float>(ref angles), lane);
            angle = (float)Wrap(angle);
        }

        return angles;
    }

    /// <summary>Wraps a <see cref="double"/>, or each of a vector.</summary>
    public static T WrapDoubles<T>(T angles)
        where T : struct
    {
        for (var lane = 0; lane < Unsafe.SizeOf<T>() / sizeof(double); lane++)
        {
            ref var angle = ref Entries.At(in Entries.First<T, double>(ref angles), lane);
            angle = Wrap(angle);
        }

        return angles;
    }

    /// <summary>The same angle between −π and π.</summary>
    private static double Wrap(double angle)
    {
        if (double.IsInfinity(angle) || !(Math.Abs(angle) > Math.PI))
            return double.IsInfinity(angle) ? double.NaN : angle;
        var bits = BitConverter.DoubleToInt64Bits(Math.Abs(angle));
        var digits = (ulong)(bits & ((1L << FractionBits) - 1)) | (1UL << FractionBits);
        var exponent = (int)(bits >> FractionBits) - 1023 - FractionBits;

        // Earlier bits give whole turns, and so does whatever overflows 64 bits here.
        var (first, second, third) = (Word(exponent), Word(exponent + WordBits), Word(exponent + (2 * WordBits)));
        var (upper, lower) = (digits >> WordBits, digits & uint.MaxValue);
        var turns = unchecked((digits * ((first << WordBits) | second))
            + (upper * third)
            + ((lower * third) >> WordBits)
            + ((upper * Word(exponent + (3 * WordBits))) >> WordBits));
        return Math.Sign(angle) * (unchecked((long)turns) * (Math.PI / (1UL << 63)));
    }

    /// <summary>The 32 bits of 1/2π that follow so many after the point.</summary>
    private static ulong Word(int skipped)
    {
        static ulong At(int index) => index < 0 ? 0 : TurnsInRadian[index];
        var (index, shift) = (skipped >> 5, skipped & (WordBits - 1));
        return (((At(index) << WordBits) | At(index + 1)) << shift) >> WordBits;
    }
}
