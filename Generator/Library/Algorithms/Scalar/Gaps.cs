using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The divisors in the derivatives of a decomposition. One that is within √eps of zero, beside the largest value, may be mostly
/// rounding. Its inverse is NaN, so that no wrong number comes of it.
/// </summary>
internal static class Gaps
{
    public static SymbolicMatrix InvertEach(SymbolicMatrix gaps, Value largest)
    {
        var least = gaps.Kernel.Let("leastGap", largest * LeastShare(gaps.Kernel));
        return gaps.Map(gap => (least < gap.Abs()).Select(1 / gap, double.NaN));
    }

    /// <summary>For a symmetric matrix whose eigenvalues are the gaps.</summary>
    public static SymbolicMatrix Invert(SymbolicMatrix a)
    {
        var (kernel, verdict) = (a.Kernel, new Verdict(a.Kernel));
        var inverse =
            kernel.LetSymmetric("inverse", Cholesky.Factor(a, share: null, verdict).Solve(kernel.Identity(a.Rows, a.Sort)));
        var areWide = kernel.Let("areWide", verdict.Holds & (a.Trace() * inverse.Trace() * LeastShare(kernel) < (int)a.Rows));
        return inverse.Map(entry => areWide.Select(entry, double.NaN));
    }

    private static Value LeastShare(Kernel kernel) => Value.Named("rootOfEpsilon", Math.Sqrt(kernel.Arithmetic.Epsilon));
}
