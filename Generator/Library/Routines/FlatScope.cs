using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Routines;

/// <summary>What the body of a flat kernel works with.</summary>
internal sealed record FlatScope(Tracer Tracer, Kernel Kernel, FlatSize Size, bool IsTall)
{
    public Dimension Rows => Size.Rows;

    public Dimension Columns => Size.Columns;

    public Sort Wide => Kernel.Arithmetic.Wide;

    /// <summary>The smaller dimension.</summary>
    public Dimension FullRank => IsTall ? Columns : Rows;

    public Dimension TriangleLength => Rows * (Rows + 1) / 2;

    /// <summary>What the planner knows of the matrix here.</summary>
    public Subject Subject => new(Tracer.Setting, Rows, Columns) { Count = Size.Count, Caller = Caller.Of(Kernel) };

    public Plan Plan(Job job) => Planner.Plan(job, Subject);

    /// <summary>Declares the matrix that the kernel is about.</summary>
    public Workspace Matrix() => In("a", Rows, Columns);

    public Workspace In(string name, Dimension rows, Dimension columns, Sort? sort = null) =>
        Declare(name, Passing.ReadFirst, rows, columns, sort);

    /// <summary>Declares an output. It may be the same memory as an input, so read those first.</summary>
    public Workspace Out(string name, Dimension rows, Dimension columns, Sort? sort = null) =>
        Declare(name, Passing.WriteFirst, rows, columns, sort);

    /// <summary>Declares the lower triangle of the matrix, row by row, as one column.</summary>
    public Workspace InTriangle() => In("a", TriangleLength, 1);

    public Workspace OutTriangle() => Out("x", TriangleLength, 1);

    /// <summary>Whether this copy gives a row a known length, and has vectors for it.</summary>
    public bool HasRowVectors => Kernel.HasRowVectors && (Rows.IsKnown || Size.RowLength is not null);

    /// <summary>A square matrix with rows of a known length.</summary>
    public SymbolicMatrix InRows(Workspace a, Sort sort) =>
        Size.RowLength is { } length ? Padding.Pad(a, length, sort) : a.As(sort);

    /// <summary>Writes such a matrix into a square one.</summary>
    public void FromRows(SymbolicMatrix rows, Workspace x)
    {
        if (Size.RowLength is null || rows.Scatter is not null)
            x.Set(rows);
        else
            Padding.Unpad(rows, x);
    }

    /// <summary>Calls another flat kernel on a matrix of the same size.</summary>
    public Value Call(FlatKernel other, params Argument[] arguments) =>
        FlatCalls.Call(Tracer, Kernel, other, Size, arguments);

    /// <summary>Lets another flat kernel do the rest, and returns.</summary>
    public void HandOver(FlatKernel other, params Argument[] arguments)
    {
        Call(other, arguments);
        Kernel.Return();
    }

    private Workspace Declare(string name, Passing passing, Dimension rows, Dimension columns, Sort? sort) =>
        Kernel.View(Kernel.Numbers(name, passing, sort ?? Sort.Number, rows * columns), rows, columns);
}
