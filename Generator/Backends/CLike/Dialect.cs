using System.Text.RegularExpressions;
using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CLike;

/// <summary>All that differs between C and the shader languages, for one scalar.</summary>
internal sealed record Dialect
{
    /// <summary>Of its files.</summary>
    public required string Extension { get; init; }

    public int Bits { get; init; } = 32;

    public string Number => Bits == 32 ? "float" : "double";

    /// <summary>The unsigned integer with as many bits.</summary>
    public string Unsigned { get; init; } = "uint";

    /// <summary>What ends a literal of the scalar, and the name of a function of it.</summary>
    public string Suffix { get; init; } = "";

    public IReadOnlyList<string> Includes { get; init; } = [];

    /// <summary>What stands before each function.</summary>
    public string Linkage { get; init; } = "";

    /// <summary>What asks for full precision in a signature, where the default may be less.</summary>
    public string Precision { get; init; } = "";

    /// <summary>The statements that do so for the rest of a function.</summary>
    public IReadOnlyList<string> Prologue { get; init; } = [];

    /// <summary>Whether an output is a pointer, and not a parameter marked <c>out</c> or <c>inout</c>.</summary>
    public bool HasPointers { get; init; }

    /// <summary>The functions that it has and that are accurate. For any other elementary one the text brings our own.</summary>
    public required IReadOnlyDictionary<Op, string> Functions { get; init; }

    /// <summary>The body of a function from a number x to its bits.</summary>
    public required IReadOnlyList<string> ToBits { get; init; }

    /// <summary>The reverse.</summary>
    public required IReadOnlyList<string> FromBits { get; init; }

    public Func<string, Code, Code> Cast { get; init; } = (type, operand) => $"{type}({operand})";

    /// <summary>What follows the declaration of an array, so that no compiler warns that it may be unset.</summary>
    public string ArrayInitializer { get; init; } = "";

    /// <summary>Its types for small vectors and matrices. Without them, those are arrays too.</summary>
    public SmallTypes? SmallTypes { get; init; }

    /// <summary>The names that a variable may not have, beside those of <see cref="Functions"/>.</summary>
    public required Regex Reserved { get; init; }

    public string TypeOf(Sort sort) => sort.Kind switch
    {
        SortKind.Number or SortKind.Real => Number,
        SortKind.Condition => "bool",
        SortKind.Nothing => "void",
        SortKind.Index or SortKind.Offset => "int",
        _ => throw new InvalidOperationException($"The planner asked for {sort}, which the target lacks."),
    };

    /// <summary>A type as it stands in a signature.</summary>
    public string Precise(string type) => type is "bool" or "void" ? type : Precision + type;
}

/// <param name="Vector">The type of a length.</param>
/// <param name="Matrix">The type of some rows and columns.</param>
/// <param name="Entry">The subscripts of a row and a column.</param>
internal sealed record SmallTypes(Func<int, string> Vector, Func<int, int, string> Matrix, Func<int, int, string> Entry);
