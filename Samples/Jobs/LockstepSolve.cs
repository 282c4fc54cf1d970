namespace FixedMatrix.Samples.Jobs;

/// <summary>The impulses at three contacts, in fixed point, so that every player's machine gets the same bits.</summary>
internal static partial class LockstepSolve
{
    /// <summary>Returns the largest distance from the same solve in floating point.</summary>
    public static double Run(TextWriter output)
    {
        var mass = new Contacts(
            (Fixed)9, (Fixed)2, (Fixed)1, (Fixed)2, (Fixed)7, (Fixed)3, (Fixed)1, (Fixed)3, (Fixed)8) / (Fixed)4;
        var impulses = mass.Solve(new Contacts.Vector((Fixed)1, (Fixed)(-2), (Fixed)3));
        var expected = (new Mat3(9, 2, 1, 2, 7, 3, 1, 3, 8) / 4).Solve(new Mat3.Vector(1, -2, 3));
        output.WriteLine($"Impulses {impulses}, whose raw bits are {impulses.X.Raw:X} {impulses.Y.Raw:X} {impulses.Z.Raw:X}");
        return Enumerable.Range(0, 3).Max(k => Math.Abs(impulses[k].Value - expected[k]));
    }

    [ProjectorInverse(3, typeof(Fixed), Operations = MatrixOperations.Inverse)]
    private partial struct Contacts;

    /// <summary>A 32.32 fixed-point number. With &lt; and &gt;, pivots are chosen by size.</summary>
    private readonly record struct Fixed(long Raw)
    {
        public double Value => Raw / (double)(1L << 32);

        public static explicit operator Fixed(int value) => new((long)value << 32);

        public static Fixed operator +(Fixed a, Fixed b) => new(checked(a.Raw + b.Raw));

        public static Fixed operator -(Fixed a, Fixed b) => new(checked(a.Raw - b.Raw));

        public static Fixed operator -(Fixed a) => new(checked(-a.Raw));

        public static Fixed operator *(Fixed a, Fixed b) => new(checked((long)((Int128)a.Raw * b.Raw >> 32)));

        public static Fixed operator /(Fixed a, Fixed b) => new(checked((long)(((Int128)a.Raw << 32) / b.Raw)));

        public static bool operator <(Fixed a, Fixed b) => a.Raw < b.Raw;

        public static bool operator >(Fixed a, Fixed b) => a.Raw > b.Raw;

        public override string ToString() => $"{Value:F6}";
    }
}
