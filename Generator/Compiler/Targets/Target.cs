namespace FixedMatrix.Generator.Compiler.Targets;

/// <summary>The vectors for which a kernel has a variant, beside its scalar one.</summary>
[Flags]
internal enum Widths
{
    None = 0,
    Vector128 = 128,
    Vector256 = 256,
    Vector512 = 512,
    Usual = Vector128 | Vector256,
    Wide = Vector256 | Vector512,
    All = Vector128 | Wide,
}

/// <summary>What generated code has to work with.</summary>
internal sealed record Target
{
    public static Target Shader { get; } = new();

    public static Target C { get; } = new() { FinishesLoops = true };

    public static Target NetStandard { get; } =
        new() { FinishesLoops = true, HasStrictArithmetic = true, HasWiderScalar = true, HasCarefulPath = true, HasPackage = true };

    public static Target Net { get; } = NetStandard with { HasNarrowFunctions = true, Widths = Widths.All };

    /// <summary>Whether a loop surely runs to its end. Some drivers allow a shader only so many turns in all.</summary>
    public bool FinishesLoops { get; init; }

    /// <summary>Whether its compiler keeps to IEEE 754.</summary>
    public bool HasStrictArithmetic { get; init; }

    /// <summary>Whether a float may be computed in double.</summary>
    public bool HasWiderScalar { get; init; }

    /// <summary>Whether it has the elementary functions for floats too, which are quicker.</summary>
    public bool HasNarrowFunctions { get; init; }

    /// <summary>Whether a result that fails its test can be redone with care. If not, that is a failure.</summary>
    public bool HasCarefulPath { get; init; }

    /// <summary>Whether the package's kernels can be called. If not, each is traced beside its caller.</summary>
    public bool HasPackage { get; init; }

    public Widths Widths { get; init; }
}
