using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes what makes a struct a value: fields, constructors, the indexer and copying.</summary>
internal sealed class StructPrinter(PrintContext context, Layout layout, StructHost host)
{
    public const int MostConstructorParameters = 64;

    private readonly CodeWriter writer = context.File.Writer;
    private readonly string scalar = context.Scalar.Number;
    private readonly int count = layout.Rows * layout.Columns;

    private string SourceName => layout.IsVector ? "values" : "rowMajor";

    public void WriteFields(Func<int, string> describe, string attributes)
    {
        for (var slot = 0; slot < layout.Fields.Count; slot++)
        {
            writer.Summary(describe(slot));
            writer.Line($"{attributes} public {(layout.IsReadOnly ? "readonly " : "")}{scalar} {layout.Fields[slot]};".TrimStart());
        }
    }

    public void WriteConstant(string name, int value, string summary)
    {
        if (host.Members.Replaces(host.Key, name))
            return;
        writer.Summary(summary);
        writer.Line($"public const int {name} = {value};");
    }

    /// <param name="serializerAttribute">Where a serializer needs the constructor that takes each field, its mark.</param>
    public void WriteConstructors(string? serializerAttribute)
    {
        var isPublic = layout.Fields.Count is > 0 and <= MostConstructorParameters;
        if (isPublic || serializerAttribute is not null)
        {
            var summary = layout.IsVector ? "Takes each entry in turn." : "Takes the stored entries, row by row.";
            var types = layout.Fields.Select(_ => scalar);
            host.Member(UserMembers.Constructor, types, summary, () => WriteFieldConstructor(isPublic), serializerAttribute);
        }

        var span = $"{context.File["ReadOnlySpan"]}<{scalar}>";
        var remark = layout switch
        {
            { IsSymmetric: true } => " The upper triangle is ignored.",
            { HasConstants: true } => " The constants of the pattern must match.",
            _ => "",
        };
        host.Member(
            UserMembers.Constructor,
            [span],
            $"Copies exactly {count} entries{(layout.IsVector ? "" : ", row by row")}.{remark}",
            () => writer.Block($"public {host.Name}({span} {SourceName})", WriteSpanConstructor));
    }

    public void WriteCopyTo()
    {
        var span = $"{context.File["Span"]}<{scalar}>";
        host.Member("CopyTo", [span], $"Writes all {count} entries{(layout.IsVector ? "" : ", row by row")}.", () =>
            writer.Block($"public readonly void CopyTo({span} destination)", () =>
        {
            if (!layout.IsDense)
            {
                writer.Line($"(({layout.Dense.Name})this).CopyTo(destination);");
                return;
            }

            writer.Line($"if (destination.Length < {count})");
            writer.Indented($"{Throws.TooShort(context.File, "destination", count)};");
            writer.Line($"{layout.Name} source = this;");
            writer.Line($"{context.File["Entries"]}.CopyTo(in source.{layout.Fields[0]}, {count}, destination);");
        }));
    }

    public void WriteIndexer()
    {
        var parameters = layout.IsVector ? "int index" : "int row, int column";
        var mirror = layout is { IsSymmetric: true, IsReadOnly: false } ? " Setting it sets its mirror too." : "";
        var summary = $"An entry, counted from 0.{mirror}";
        host.Member(UserMembers.Indexer, parameters.Split(',').Select(_ => "int"), summary, () =>
        {
            if (layout.HasConstants)
                WritePatternIndexer(parameters);
            else if (layout.IsReadOnly)
                writer.Line($"public readonly {scalar} this[{parameters}] => {At("", Place())};");
            else
                writer.Block($"public {scalar} this[{parameters}]", WriteAccessors);
        });

        void WriteAccessors()
        {
            writer.Line($"readonly get => {At("", Place())};");
            writer.Line($"set => {At("", Place())} = value;");
        }
    }

    public void WriteCoefficientIndexer() => host.Member(UserMembers.Indexer, ["int"], "The coefficient a(k), with a(0) = 1.", () =>
        writer.Line($"public readonly {scalar} this[int k] => "
            + $"{Checked("Coefficient", "k", count + 1)} == 0 ? {Constant(1)} : {At("", "k - 1")};"));

    /// <summary>The number of the field, or with a pattern that of the entry.</summary>
    private string Place() => layout switch
    {
        { IsVector: true } => Checked("Component", "index", count),
        { IsTriangle: true } => Checked("InTriangle", "row, column", layout.Rows),
        _ => $"{Checked("Row", "row", layout.Rows)} * {layout.Columns} + {Checked("Column", "column", layout.Columns)}",
    };

    private void WritePatternIndexer(string parameters)
    {
        string Get(Cell cell) => $"return {(cell.IsConstant ? Constant(cell.Constant) : layout.Fields[cell.Slot])};";
        string Set(Cell cell) => cell.IsConstant
            ? $"if ({EqualityPrinter.Same(context.Scalar.Scalar, "value", Constant(cell.Constant))}) return; "
                + $"{Throws.BreaksPattern(context.File, "value")};"
            : $"{layout.Fields[cell.Slot]} = value; return;";

        var isSettable = layout is { IsSymmetric: true, IsReadOnly: false };
        writer.Block($"public {(isSettable ? "" : "readonly ")}{scalar} this[{parameters}]", () =>
        {
            writer.Block(isSettable ? "readonly get" : "get", () => WriteSwitch(Get));
            if (isSettable)
                writer.Block("set", () => WriteSwitch(Set));
        });
    }

    private void WriteSwitch(Func<Cell, string> statement) => writer.Block($"switch ({Place()})", () =>
    {
        var cases = Enumerable.Range(0, count).GroupBy(k => layout[k / layout.Columns, k % layout.Columns])
            .OrderBy(group => group.Count()).ToList();
        foreach (var group in cases)
        {
            var labels = group == cases[cases.Count - 1] ? "default:" : string.Join(" ", group.Select(k => $"case {k}:"));
            writer.Line($"{labels} {statement(group.Key)}");
        }
    });

    private void WriteFieldConstructor(bool isPublic)
    {
        var parameters = string.Join(", ", layout.Fields.Select(field => $"{scalar} {field.ToLowerInvariant()}"));
        writer.Block($"{(isPublic ? "public" : "private")} {host.Name}({parameters})", () =>
        {
            foreach (var field in layout.Fields)
                writer.Line($"{field} = {field.ToLowerInvariant()};");
        });
    }

    private void WriteSpanConstructor()
    {
        writer.Line($"if ({SourceName}.Length != {count})");
        writer.Indented($"{Throws.WrongLength(context.File, SourceName, count)};");
        if (layout.IsDense)
        {
            writer.Line($"{layout.Name} copy = default;");
            writer.Line($"{context.File["Entries"]}.CopyFrom({SourceName}, in copy.{layout.Fields[0]});");
            writer.Line("this = copy;");
            return;
        }

        writer.Line($"this = FromFreeEntries(new {layout.Dense.Name}(rowMajor));");
        if (!layout.HasConstants)
            return;
        var entry = $"rowMajor[row * {layout.Columns} + column]";
        writer.Block($"for (int row = 0; row < {layout.Rows}; row++)", () =>
        {
            writer.Block($"for (int column = 0; column {(layout.IsSymmetric ? "<= row" : $"< {layout.Columns}")}; column++)", () =>
            {
                writer.Line($"if (!({EqualityPrinter.Same(context.Scalar.Scalar, "this[row, column]", entry)}))");
                writer.Indented($"{Throws.BreaksPattern(context.File, SourceName)};");
            });
        });
    }

    private string Constant(double value) => context.Scalar.Constant(value, Sort.Number).Text;

    private string Checked(string check, string index, int limit) => $"{context.File["Indices"]}.{check}({index}, {limit})";

    private string At(string owner, string index) => $"{context.File["Entries"]}.At(in {owner}{layout.Fields[0]}, {index})";
}
