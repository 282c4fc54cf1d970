using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>The kernel that a job's code goes into.</summary>
internal sealed record Caller(Arithmetic Arithmetic, InstructionSet Instructions, bool Unrolls, bool HasRowVectors)
{
    public bool HoldsGroup { get; init; }

    /// <summary>Whether it is a formula, which may hand a job on. Any other caller is there to do the job itself.</summary>
    public bool IsFormula { get; init; }

    public static Caller Of(Kernel kernel) =>
        new(kernel.Arithmetic, kernel.Instructions, kernel.Unrolls, kernel.HasRowVectors) { HoldsGroup = kernel.HoldsGroup };
}

/// <summary>The structs of a product.</summary>
internal sealed record ProductLayouts(Layout Left, Layout Right, Layout Result);

/// <summary>All that is known of a matrix for which a job is planned: a struct's own, or one inside a caller.</summary>
internal sealed record Subject(Setting Setting, Dimension Rows, Dimension Columns)
{
    public Structure Structure { get; init; }

    /// <summary>The method that its attribute names.</summary>
    public InverseMethod Declared { get; init; }

    /// <summary>The struct whose member does the job. Null for a matrix inside a formula or a flat kernel.</summary>
    public Layout? Layout { get; init; }

    /// <summary>For a dense or transposed companion, the struct that the user declared.</summary>
    public Subject? Declaration { get; init; }

    /// <summary>The columns of a second matrix.</summary>
    public Dimension Count { get; init; } = 1;

    public ProductLayouts? Product { get; init; }

    /// <summary>Null where the job gets a routine of its own.</summary>
    public Caller? Caller { get; init; }

    /// <summary>Whether the result is tested, and has the precision that the promises need.</summary>
    public bool IsChecked { get; init; } = true;

    public Arithmetic Arithmetic => Caller?.Arithmetic ?? Setting.Arithmetic;

    public Dimension Size => Rows < Columns ? Columns : Rows;

    public bool IsSmall => Size <= ReducedForm.LargestSize;

    public bool IsDefinite => Structure == Structure.PositiveDefinite;

    public bool IsDense => Layout is null or { IsDense: true };

    public bool HasConstants => Layout is { HasConstants: true };

    /// <summary>
    /// Whether short code matters more than the last bit of speed. Loops would change the signs of a deterministic zero.
    /// </summary>
    public bool IsSecondary => Declaration is not null && !Setting.IsDeterministic;

    /// <summary>Whether it is a struct with no known entries, whose rows may go into vectors.</summary>
    public bool FillsVectors => Layout is { HasConstants: false } && Setting.UsesVectors;

    public bool IsInAssembly => Layout is { IsDense: true } && Setting.SharesInAssembly(Rows, Columns);

    /// <summary>The same matrix with a field for every entry.</summary>
    public Subject General =>
        IsDense ? this : this with { Layout = Layout!.Dense, Structure = Structure.General, Declaration = Declaration ?? this };
}
