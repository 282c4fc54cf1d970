namespace FixedMatrix.Generator.Compiler.Targets;

/// <summary>A kind of machine, for which a kernel may have a variant of its own.</summary>
/// <param name="Name">What the variant is called.</param>
/// <param name="VectorBits">Its widest vector, or 0.</param>
internal sealed record InstructionSet(string Name, int VectorBits)
{
    /// <summary>The bits within which a shuffle is cheap on every machine.</summary>
    public const int TileBits = 128;

    public static InstructionSet Scalar { get; } = new("Scalar", 0);

    /// <summary>Arm64, older x64, and NativeAOT by default.</summary>
    public static InstructionSet Vector128 { get; } = new("Vector128", 128);

    public static InstructionSet Vector256 { get; } = new("Vector256", 256) { HasAvx2 = true, SelectsSlowly = true };

    public static InstructionSet Vector512 { get; } = new("Vector512", 512) { HasAvx2 = true };

    /// <summary>Widest first, which is the order in which a call tries them.</summary>
    public static IReadOnlyList<InstructionSet> All { get; } = [Vector512, Vector256, Vector128, Scalar];

    /// <summary>Whether it has x86's fused multiply-add, and shuffles in an order known only at run time.</summary>
    public bool HasAvx2 { get; private init; }

    /// <summary>Whether a select by a mask takes three instructions, where a blend of known lanes takes one.</summary>
    public bool SelectsSlowly { get; private init; }

    public bool HasVectors => VectorBits > 0;

    public static InstructionSet Of(int vectorBits) => All.First(instructions => instructions.VectorBits == vectorBits);
}
