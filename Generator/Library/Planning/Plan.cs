using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>Where the code of a method is.</summary>
internal enum Placement
{
    /// <summary>In the member, or the caller, that has the job.</summary>
    Inline,

    /// <summary>In a private kernel of the type or the formula.</summary>
    OwnKernel,

    /// <summary>In the kernel of the type's dense form.</summary>
    DenseKernel,

    /// <summary>In the kernel of the checked job, which is told to skip its tests.</summary>
    CheckedKernel,

    /// <summary>In a flat kernel, of which the caller gets a copy because the package has none for it.</summary>
    Copy,

    /// <summary>In a flat kernel that the user's assembly holds once.</summary>
    Assembly,

    /// <summary>In a flat kernel of the package.</summary>
    Package,

    /// <summary>Nowhere: on this machine the attempt is skipped.</summary>
    Absent,
}

/// <summary>What follows when the last attempt declines, in this order. Without any, that is a failure.</summary>
[Flags]
internal enum Fallbacks
{
    None = 0,

    /// <summary>The last attempt again, with rows and columns scaled by powers of two.</summary>
    Balanced = 1,

    Careful = 2,

    /// <summary>An element of a group is redone by itself.</summary>
    Alone = 4,

    /// <summary>Where there is no careful path, the same method in even units, with no test.</summary>
    Rescaled = 8,
}

/// <summary>An attempt as it is on one kind of machine.</summary>
internal sealed record Variant(Method Method, Placement Placement = Placement.Inline)
{
    public InstructionSet Instructions { get; init; } = InstructionSet.Scalar;

    /// <summary>For a flat kernel, the copies that it has.</summary>
    public Copies? Copies { get; init; }

    public bool IsFlat => Copies is not null;
}

/// <summary>One method at a job.</summary>
/// <param name="Method">The method, in its scalar form.</param>
/// <param name="Tuning">How the routine that holds it is traced.</param>
/// <param name="Variants">One for each instruction set of that routine, widest first.</param>
internal sealed record Attempt(Method Method, Tuning Tuning, EquatableArray<Variant> Variants)
{
    /// <summary>Whether a method that can also do without computes a float in double.</summary>
    public bool Widens { get; init; }

    /// <summary>The variant for the least of the machines, which inside a caller is the only one.</summary>
    public Variant Plain => Variants[Variants.Count - 1];

    public Variant On(Kernel kernel) => Variants.FirstOrDefault(variant => variant.Instructions == kernel.Instructions) ?? Plain;
}

/// <summary>How a job is done: the attempts in turn, and then the fallbacks.</summary>
internal sealed record Plan(EquatableArray<Attempt> Attempts, Fallbacks Fallbacks)
{
    public Plan(Attempt only, Fallbacks fallbacks = Fallbacks.None)
        : this(new EquatableArray<Attempt>([only]), fallbacks)
    {
    }

    public Attempt First => Attempts[0];

    /// <summary>Its method is stable.</summary>
    public Attempt Last => Attempts[Attempts.Count - 1];
}
