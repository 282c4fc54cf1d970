using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The inverse of a 2×2 float matrix in one vector. A fused multiply-add recovers the rounding error of one product, so
/// the determinant is within eps however much its terms cancel, with no wider scalar.
/// </summary>
internal static class KahanInverse
{
    public static SymbolicMatrix Of(SymbolicMatrix a, Verdict verdict)
    {
        var kernel = a.Kernel;
        var entries = kernel.Let("entries", Windows.Pick(kernel, a.Storage!, [new(0), new(1), new(2), new(3)]));
        var opposites = kernel.Let("opposites", kernel.Shuffle(entries, lane => 3 - lane));
        Value ExactlyLess(Value subtrahend) => kernel.Apply(Op.MultiplySubtract, entries.Sort, entries, opposites, subtrahend);
        Value OfOtherTerm(Value terms) => kernel.Shuffle(terms, lane => lane ^ 1);

        kernel.Note("Kahan's determinant. It has the other sign in the lanes off the diagonal, as the adjugate has.");
        var terms = kernel.Let("terms", entries * opposites);
        var errors = kernel.Let("errors", ExactlyLess(terms));
        var determinant = kernel.Let("determinant", ExactlyLess(OfOtherTerm(terms)) - OfOtherTerm(errors));
        var x = kernel.Let("x", kernel.Shuffle(entries, lane => lane % 3 == 0 ? 3 - lane : lane) / determinant);

        kernel.Note("Twice the largest square bounds its terms, and overflows if it does. It must be well clear of their rounding.");
        var bound = kernel.Let("bound", (entries + entries) * entries);
        verdict.Require((bound * Value.Named("margin", ReducedForm.Margin(a))) + NumberRange.Tiny(a) < determinant.Abs());
        return new SymbolicMatrix(kernel, 2, 2, Sort.Number, (i, j) => kernel.Lane(x, (2 * i.Known) + j.Known)) { Packed = [x] };
    }
}
