using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// A kernel that takes its matrices as consecutive numbers, and is written for any size. For float and double the package
/// holds it, so a user's project only calls it. For another scalar it is traced into that project, at the size needed.
/// </summary>
internal sealed record FlatKernel(string Name, string Summary, Action<FlatScope> Body)
{
    /// <summary>Square sizes up to this get a copy that is written out, and never reach the one with loops.</summary>
    public int LargestUnrolled { get; init; }

    /// <summary>Whether it exists at that size alone. It then takes no size, and the user's assembly holds it, once.</summary>
    public bool HasOneSize { get; init; }

    /// <summary>The vectors for which those copies have variants.</summary>
    public Widths Widths { get; init; }

    /// <summary>Whether it takes matrices that are not square. It then has a twin for those with more rows than columns.</summary>
    public bool TakesOblong { get; init; }
}

/// <summary>What the body of a flat kernel works with.</summary>
internal sealed record FlatScope(Tracer Tracer, Kernel Kernel, Dimension Rows, Dimension Columns, bool IsTall)
{
    public Sort Wide => Kernel.Arithmetic.Wide;

    /// <summary>The smaller dimension.</summary>
    public Dimension FullRank => IsTall ? Columns : Rows;

    /// <summary>Declares the matrix that the kernel is about.</summary>
    public SymbolicMatrix Matrix() => In("a", Rows, Columns);

    public SymbolicMatrix In(string name, Dimension rows, Dimension columns, Sort? sort = null) =>
        Declare(name, Passing.ReadFirst, rows, columns, sort);

    /// <summary>Declares an output. It may be the same memory as an input, so read those first.</summary>
    public Workspace Out(string name, Dimension rows, Dimension columns, Sort? sort = null) =>
        Declare(name, Passing.WriteFirst, rows, columns, sort);

    /// <summary>Calls another flat kernel on a matrix of the same size.</summary>
    public Value Call(FlatKernel other, params Argument[] arguments) =>
        FlatCalls.Call(Tracer, Kernel, other, Rows, Columns, arguments);

    private Workspace Declare(string name, Passing passing, Dimension rows, Dimension columns, Sort? sort) =>
        Kernel.View(Kernel.Numbers(name, passing, sort ?? Sort.Number, rows * columns), rows, columns);
}
