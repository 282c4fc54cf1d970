namespace FixedMatrix.Generator.Compiler.Targets;

/// <summary>
/// Sizes of a method, in operands. The JIT gives up optimising one with more than 8,000 references to locals, 20,000
/// instructions or 2,000 locals, and stops inlining well before that.
/// </summary>
internal static class JitLimits
{
    public const int LargestWhole = 5000;

    public const int LargestPart = 3000;

    /// <summary>Up to here a kernel gains more from inlining, which spares copying structs, than it costs in code.</summary>
    public const int LargestInlined = 480;

    /// <summary>In vectors, so much for each field of the result, since copying that then costs as much as computing it.</summary>
    public const int InlinedForField = 20;

    /// <summary>The same where each operator is a call.</summary>
    public const int LargestInlinedCalls = 15;
}
