using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The rotation nearest to a 3×3 matrix, with no iteration. One right singular vector stands well apart and comes in closed
/// form. Once it is carried to its left one, a turn about that axis is all that is left to find.
/// </summary>
internal static class PolarRotation
{
    /// <summary>In a kernel that writes its loops out.</summary>
    public static SymbolicMatrix Of(SymbolicMatrix stored)
    {
        var kernel = stored.Kernel;
        var a = kernel.Let("scaled", stored * Scaling.UnitScale(stored));
        var (right, isLargest) = RightFrame(kernel.LetSymmetric("gram", a.Transpose() * a));
        var images = kernel.Let("image", right * a.Transpose());
        var left = kernel.Let("left", ThreeAxes.Frame(LeftAxis(images, isLargest, right.Transpose().Column(2))));

        kernel.Note("Between the two frames a 2×2 block is left, whose nearest rotation is along (m11 + m22, m21 − m12).");
        var block = left * images.Transpose();
        var (x, y) = (kernel.Let("x", block[0, 0] + block[1, 1]), kernel.Let("y", block[1, 0] - block[0, 1]));
        var turn = UnitOr(kernel.Vector(2, a.Sort, k => k.Is(0) ? x : y), kernel.Identity(2, a.Sort).Column(0), "turn");
        Value[,] entries = { { turn[0], -turn[1], 0 }, { turn[1], turn[0], 0 }, { 0, 0, 1 } };
        var turned = kernel.Let("turned", kernel.Matrix(3, 3, a.Sort, (i, j) => entries[i.Known, j.Known]) * right);
        return left.Transpose() * turned;
    }

    /// <summary>A frame whose last row is the outlying eigenvector, and whether that belongs to the largest eigenvalue.</summary>
    private static (SymbolicMatrix Frame, Value IsLargest) RightFrame(SymbolicMatrix gram)
    {
        var kernel = gram.Kernel;
        var centred = ThreeAxes.Centred(gram);
        kernel.Note("A nudge far below the rounding gives a multiple of the identity an axis too.");
        var nudge = Value.Named("nudge", Math.Pow(kernel.Arithmetic.Epsilon, 2));
        var nudged = kernel.LetSymmetric("nudged", kernel.Matrix(3, 3, gram.Sort, (i, j) =>
            (i.Known, j.Known) == (1, 0) ? centred[i, j] + (centred[i, j].Sign() * nudge) : centred[i, j]));
        var b = kernel.LetSymmetric("b", nudged * Scaling.UnitScale(nudged));
        var eigenvalue = ThreeAxes.OutlyingEigenvalue(b, kernel.Let("spreadSquared", b.NormSquared("squares") * (1.0 / 6)));
        var axis = ThreeAxes.Axis(kernel.LetSymmetric("shifted", b.AddToDiagonal(-eigenvalue)));
        return (kernel.Let("right", ThreeAxes.Frame(axis)), kernel.Let("isLargest", eigenvalue > 0));
    }

    private static SymbolicMatrix LeftAxis(SymbolicMatrix images, Value isLargest, SymbolicMatrix rightAxis)
    {
        images.Kernel.Note("The largest vector's image is accurate. The smallest's is the normal of the other two.");
        SymbolicMatrix Image(int k) => images.Transpose().Column(k);
        return UnitOr(Image(2).Zip(Geometry.Cross(Image(0), Image(1)), isLargest.Select), rightAxis, "leftAxis");
    }

    /// <summary>The direction of a vector, or another where it has none.</summary>
    private static SymbolicMatrix UnitOr(SymbolicMatrix rule, SymbolicMatrix otherwise, string name)
    {
        var (kernel, v) = (rule.Kernel, rule.Kernel.Let("direction", rule));
        var lengthSquared = v.NormSquared("lengthSquared");
        var isEmpty = kernel.Let("isEmpty", lengthSquared < NumberRange.Tiny(v));
        return kernel.Let(name, otherwise.Zip(v * kernel.Let("inverseLength", lengthSquared.InverseSqrt()), isEmpty.Select));
    }
}
