namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// Inverts one transform as an affine type and as a general one, with a scalar that counts the arithmetic done on it.
/// </summary>
internal static partial class AffineInverse
{
    [ThreadStatic]
    private static int operations;

    /// <summary>Returns the largest difference between the two inverses, or infinity if the pattern saved nothing.</summary>
    public static double Run(TextWriter output)
    {
        var transform = new Affine(0, 2, 0, -3, 0, 0, 0, 0, 4, 10, 20, 30);
        operations = 0;
        Affine inverse = transform.Inverse();
        var affineCost = operations;
        operations = 0;
        var general = ((Affine.Dense)transform).Inverse();
        output.WriteLine(
            $"Inverse {inverse}\nIt takes {affineCost} operations as an affine matrix, and {operations} as a general one.");
        return affineCost < operations
            ? Enumerable.Range(0, 16).Max(k => Math.Abs(inverse[k / 4, k % 4].Value - general[k / 4, k % 4].Value))
            : double.PositiveInfinity;
    }

    private static Counted Count(double result)
    {
        operations++;
        return new Counted(result);
    }

    [FaddeevInverse(4, typeof(Counted), Pattern = "x x x 0; x x x 0; x x x 0; x x x 1", Operations = MatrixOperations.Inverse)]
    private partial struct Affine;

    private readonly record struct Counted(double Value)
    {
        public static implicit operator Counted(int value) => new(value);

        public static Counted operator +(Counted a, Counted b) => Count(a.Value + b.Value);

        public static Counted operator -(Counted a, Counted b) => Count(a.Value - b.Value);

        public static Counted operator -(Counted a) => new(-a.Value);

        public static Counted operator *(Counted a, Counted b) => Count(a.Value * b.Value);

        public static Counted operator /(Counted a, Counted b) => Count(a.Value / b.Value);

        public override string ToString() => $"{Value + 0:G4}";
    }
}
