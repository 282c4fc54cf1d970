using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>One expression of a <see cref="Graph"/>, however often it is written. A scalar is 1×1.</summary>
internal sealed class GraphNode(int id, NodeKind kind, int rows, int columns, IReadOnlyList<Term> operands)
{
    /// <summary>Counts up in the order of creation, so a node comes after its operands.</summary>
    public int Id { get; } = id;

    public NodeKind Kind { get; } = kind;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public IReadOnlyList<Term> Operands { get; } = operands;

    /// <summary>The pieces of an assembly, one for each operand.</summary>
    public IReadOnlyList<Piece> Pieces { get; init; } = [];

    /// <summary>The value of a number, or of plain arithmetic on numbers.</summary>
    public double? Constant { get; init; }

    /// <summary>The position of an input among those of the formula.</summary>
    public int Position { get; init; }

    /// <summary>The name of a variable.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it is a variable by which something is differentiated, so that each entry may vary by itself.</summary>
    public bool IsIndependent { get; init; }

    /// <summary>
    /// Whether it reads the same when transposed, as h * p * h' + r does for symmetric p and r. What is symmetric only
    /// once terms cancel, as (a + p) - a, is not: rounding may leave its triangles far apart.
    /// </summary>
    public bool IsSymmetric { get; init; }

    /// <summary>Whether it is a variable that has had a part assigned. Its parts are then taken from where they came.</summary>
    public bool IsPatched { get; init; }

    /// <summary>Where an inverse, a function, or the divisor of a quotient is first written, in the text of its passage.</summary>
    public Spot Spot { get; init; }

    /// <summary>The statement that first has it. Null for an input.</summary>
    public Passage? Passage { get; init; }

    public bool IsCondition { get; init; }

    /// <summary>What it is written as, or else the statement that it comes from.</summary>
    public string Quote => Passage!.Quote(OwnSpot);

    private Spot OwnSpot => Spot == default ? Passage!.Spot : Spot;

    public TextException Fault(string message) => Passage!.Place(OwnSpot.Fault(message));
}
