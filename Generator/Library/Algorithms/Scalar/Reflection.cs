using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>I − τ·v·vᴴ, which gathers a vector into its first entry. v is that vector with another first entry.</summary>
/// <param name="Head">The first entry of v.</param>
/// <param name="Tau">τ.</param>
/// <param name="Image">The entry into which the vector is gathered.</param>
internal sealed record Reflection(Value Head, Value Tau, Value Image)
{
    /// <summary>
    /// For a vector with this first entry and this squared length. One that is too short to tell is only turned around.
    /// </summary>
    public static Reflection Of(Value first, Value lengthSquared)
    {
        var kernel = lengthSquared.Kernel!;
        var isEmpty = kernel.Let("isEmpty", lengthSquared < Value.Named("tiny", kernel.Arithmetic.TinyOf(lengthSquared.Sort)));
        var length = kernel.Let("length", lengthSquared.Sqrt());
        var signedLength = kernel.Let("signedLength", first.Sign() * length);
        return new Reflection(
            kernel.Hint("head", isEmpty.Select(1, first + signedLength)),
            kernel.Hint("tau", isEmpty.Select(2, 1 / (length * (length + first.Abs())))),
            -signedLength);
    }
}
