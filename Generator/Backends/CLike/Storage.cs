using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CLike;

/// <summary>What stands behind a name: an array, a small vector or matrix of the language's own, or one value.</summary>
/// <param name="Type">The type of an element of the array, or of the whole.</param>
/// <param name="Length">The length of the array.</param>
/// <param name="Small">The layout of the vector or the matrix.</param>
internal sealed record Storage(string Type, int? Length = null, Layout? Small = null)
{
    public static Storage Of(Dialect dialect, Sort sort, Layout? layout) => (layout, dialect.SmallTypes) switch
    {
        (null, _) => new(dialect.TypeOf(sort)),
        ({ IsScattered: true, FitsShaderType: true }, { } small) =>
            new(layout.IsVector ? small.Vector(layout.Rows) : small.Matrix(layout.Rows, layout.Columns), Small: layout),
        _ => new(dialect.TypeOf(sort), layout.Fields.Count),
    };

    public string Declarator(string name) => Length is null ? name : $"{name}[{Length}]";

    /// <summary>The parameter that takes it.</summary>
    public string Parameter(Dialect dialect, string name, Passing passing)
    {
        if (!dialect.HasPointers)
            return $"{(passing.Assigns() ? "out " : passing.Writes() ? "inout " : "")}{dialect.Precise(Type)} {Declarator(name)}";
        return passing == Passing.Value
            ? $"{Type} {name}"
            : $"{(passing.Writes() ? "" : "const ")}{Type} {(Length is null ? "*" : "")}{Declarator(name)}";
    }

    /// <summary>One element, as a variable. Only an array has any at an index that is not known.</summary>
    public Code Element(Dialect dialect, string name, Node index, Func<Node, Code> print) => this switch
    {
        { Length: not null } => $"{name}[{print(index)}]",
        { Small.IsVector: true } => $"{name}.{"xyzw"[index.Known]}",
        { Small.Columns: var columns } => name + dialect.SmallTypes!.Entry(index.Known / columns, index.Known % columns),
        _ => dialect.HasPointers ? Code.Prefix("*", name) : name,
    };
}
