using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// A head start for Jacobi's methods at size 3. One eigenvalue of a symmetric 3×3 matrix always stands well apart, so
/// it and its axis come accurately in closed form, and a single rotation is left to do.
/// </summary>
internal static class ThreeAxes
{
    /// <summary>The Chebyshev interpolant of 2·cos(acos(r)/3) on [0, 1], constant term first.</summary>
    private static readonly double[] Fit = [1.73205212, 0.33323771, -0.09505003, 0.04379925, -0.0179329, 0.0038946];

    public static bool Serves(SymbolicMatrix a) => a.Rows == 3 && !a.Kernel.Arithmetic.IsComplex;

    /// <summary>Unless the matrix is diagonal already, hands over a rotation whose last row is an eigenvector.</summary>
    public static void Guess(SymbolicMatrix s, Action<SymbolicMatrix> use)
    {
        var kernel = s.Kernel;
        var offDiagonal = kernel.Let("offDiagonal", s[1, 0].AbsSquared() + s[2, 0].AbsSquared() + s[2, 1].AbsSquared());
        var diagonal = kernel.Let("diagonal", s[0, 0].AbsSquared() + s[1, 1].AbsSquared() + s[2, 2].AbsSquared());

        // The axis has the square of this size, which a float may not hold.
        var least = kernel.Arithmetic.BitsOf(s.Sort) == 32 ? Math.Sqrt(kernel.Arithmetic.TinyOf(s.Sort)) : 0;
        kernel.If((diagonal * Math.Pow(kernel.Arithmetic.Epsilon / 4, 2)) + least < offDiagonal, () =>
        {
            var frame = kernel.Workspace("frame", 3, 3, s.Sort);
            kernel.Tuned(unrolls: true, () =>
            {
                var b = Centred(s);
                var centredSize = b.Diagonal().NormSquared("centredSize");
                var eigenvalue = OutlyingEigenvalue(b, kernel.Let("spreadSquared", (centredSize + (2 * offDiagonal)) * (1.0 / 6)));
                frame.Set(Frame(Axis(kernel.LetSymmetric("shifted", b.AddToDiagonal(-eigenvalue)))));
            });
            use(frame.Freeze());
        });
    }

    /// <summary>The matrix less its mean eigenvalue.</summary>
    public static SymbolicMatrix Centred(SymbolicMatrix s)
    {
        var kernel = s.Kernel;
        kernel.Note("Take away the mean eigenvalue. Differences keep the trace at zero when all three are close.");
        Value Above(int i, int other) => s[i, i] - s[other % 3, other % 3];
        Value AboveMean(int i) => (Above(i, i + 1) + Above(i, i + 2)) * (1.0 / 3);
        var centred = kernel.Let("centred", kernel.Vector(3, s.Sort, i => AboveMean(i.Known)));
        return kernel.Matrix(3, 3, s.Sort, (i, j) => i.Known == j.Known ? centred[i] : s[i, j]).MirrorLower();
    }

    /// <param name="b">A centred matrix.</param>
    /// <param name="spreadSquared">A sixth of its squared norm.</param>
    public static Value OutlyingEigenvalue(SymbolicMatrix b, Value spreadSquared)
    {
        var (kernel, minors) = (b.Kernel, new Minors(b));
        var (determinant, spread) = (minors.Of(minors.All, minors.All), kernel.Let("spread", spreadSquared.Sqrt()));
        kernel.Note("In units of the spread it is ±x, where x³ − 3x = 2r and x ≥ √3. Newton's steps sharpen a fit of six digits.");
        var r = kernel.Let("r", determinant.Abs() * (0.5 / (spreadSquared * spreadSquared)) * spread);
        var rSquared = kernel.Let("rSquared", r * r);
        Value Pair(int k) => Fit[k] + (r * Fit[k + 1]);
        var x = kernel.Let("root", Pair(0) + (rSquared * Pair(2)) + (rSquared * rSquared * Pair(4)));
        for (var step = kernel.Arithmetic.Bits == 32 ? 1 : 2; step > 0; step--)
            x = kernel.Let("root", ((x * x * x) + r) / ((x * x * 1.5) - 1.5));
        return kernel.Let("outlier", determinant.Sign() * spread * x);
    }

    /// <summary>The direction of length 1 that a matrix of rank 2 sends to zero.</summary>
    public static SymbolicMatrix Axis(SymbolicMatrix shifted)
    {
        var kernel = shifted.Kernel;
        var adjugate = ReducedForm.Cofactors(shifted).Adjugate.MirrorLower();
        kernel.Note("Each column of the resolvent adjugate lies along the axis. Add them with signs that agree.");
        var partial = kernel.Let("partial", adjugate.Column(0) + (adjugate.Column(1) * adjugate[1, 0].Sign()));
        var along = kernel.Let("along", partial + (adjugate.Column(2) * partial[2].Sign()));
        return kernel.Let("axis", along * kernel.Let("inverseLength", along.NormSquared("lengthSquared").InverseSqrt()));
    }

    /// <summary>A rotation whose last row is this axis.</summary>
    public static SymbolicMatrix Frame(SymbolicMatrix axis)
    {
        var kernel = axis.Kernel;
        kernel.Note("Complete it to a right-handed frame.");
        var (x, y, z) = (axis[0], axis[1], axis[2]);
        var side = kernel.Let("side", z.Sign());
        var bend = kernel.Let("bend", 1 / (side + z));
        var cross = kernel.Let("cross", x * y * bend);
        Value[,] rows =
            { { 1 - (side * x * x * bend), -(side * cross), -(side * x) }, { -cross, side - (y * y * bend), -y }, { x, y, z } };
        return kernel.Matrix(3, 3, axis.Sort, (i, j) => rows[i.Known, j.Known]);
    }
}
