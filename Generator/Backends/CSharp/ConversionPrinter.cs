using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes the conversions between float types and their counterparts in System.Numerics.</summary>
internal static class ConversionPrinter
{
    public static void Write(PrintContext context, Layout layout, StructHost host)
    {
        var name = layout switch
        {
            { IsVector: true, Rows: >= 2 and <= 4 } => $"Vector{layout.Rows}",
            { Rows: 4, Columns: 4 } => "Matrix4x4",
            _ => null,
        };
        if (name is null)
            return;
        var (theirs, writer) = (context.File[name], context.File.Writer);

        // Only one direction is implicit, so that an expression that mixes the two types is not ambiguous.
        if (layout.IsDense)
        {
            var fields = string.Join(", ", layout.Fields.Select(field => "source." + field));
            host.Member("operator", [theirs, layout.Name], $"The same entries, from System.Numerics.{name}.", () => writer.Line(
                $"public static implicit operator {layout.Name}({theirs} source) => new {layout.Name}({fields});"));
        }

        var entries = Enumerable.Range(0, layout.Rows * layout.Columns).Select(k => layout[k / layout.Columns, k % layout.Columns])
            .Select(cell =>
                cell.IsConstant ? context.Scalar.Constant(cell.Constant, Sort.Number).Text : "source." + layout.Fields[cell.Slot]);
        host.Member("operator", [layout.Name, theirs], $"The same entries, as a System.Numerics.{name}.", () => writer.Line(
            $"public static explicit operator {theirs}(in {layout.Name} source) => new {theirs}({string.Join(", ", entries)});"));
    }
}
