namespace FixedMatrix.Generator.Compiler.Ir;

internal sealed record Parameter(string Name, Passing Passing, Sort Sort, Layout? Layout, string Description)
{
    /// <summary>For a number that is passed by value, the node that stands for it.</summary>
    public Node? Input { get; init; }
}

/// <summary>One variant of a routine. A pass takes a function and gives another.</summary>
/// <param name="Arithmetic">The scalar.</param>
/// <param name="VectorBits">The widest vector that it may use, or 0.</param>
/// <param name="Parameters">What it takes.</param>
/// <param name="Body">What it does.</param>
internal sealed record Function(Arithmetic Arithmetic, int VectorBits, IReadOnlyList<Parameter> Parameters, Block Body)
{
    public Sort ResultSort { get; init; } = Sort.Nothing;

    /// <summary>The struct that it returns, if it returns one.</summary>
    public Layout? ResultLayout { get; init; }

    /// <summary>Whether each operation must be rounded by itself, so that all variants give the same bits.</summary>
    public bool IsReproducible { get; init; }

    /// <summary>Whether its loops were written out.</summary>
    public bool IsUnrolled { get; init; }

    /// <summary>
    /// For a function that is written for one matrix and is yet to be lifted, the lanes of a vector. 1 is the scalar's own.
    /// </summary>
    public int LiftsTo { get; init; }
}
