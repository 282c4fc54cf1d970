using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes equality, hashing and text for a struct.</summary>
internal sealed class EqualityPrinter(PrintContext context, Layout layout, StructHost host)
{
    private const int MostFieldsUnrolled = 16;

    private readonly CodeWriter writer = context.File.Writer;

    /// <summary>Equality in which NaN equals itself. A struct of the user's may box in Equals, so its == serves.</summary>
    public static string Same(ScalarSpec scalar, string a, string b) =>
        scalar.Kind == ScalarKind.Custom ? $"{a} == {b}" : $"{a}.Equals({b})";

    public void WriteEquality()
    {
        var name = layout.Name;
        if (!host.IsRecord)
        {
            host.Member("==", [name, name], "Whether all entries are equal. As for a number, NaN equals nothing.", () =>
                WriteComparison($"public static bool operator ==(in {name} a, in {name} b)", "a.", "b.", (x, y) => $"{x} == {y}"));
            host.Member("!=", [name, name], "Whether any entries differ.", () =>
                writer.Line($"public static bool operator !=(in {name} a, in {name} b) => !(a == b);"));
            var typed = host.Members.Replaces(host.Key, "Equals", [name]) ? "other.Equals(this)" : "Equals(other)";
            host.Member("Equals", ["object"], "Whether the object has this type and equal entries.", () =>
                writer.Line($"public override readonly bool Equals(object? obj) => obj is {name} other && {typed};"));
        }

        host.Member("Equals", [name], "Whether all entries are equal. Here NaN equals NaN.", () =>
            WriteComparison($"public readonly bool Equals({name} other)", "", "other.", (x, y) =>
                Same(context.Scalar.Scalar, x, y)));
        if (host.Part.HasOnlyEqualsByReference)
            host.Explicit($"bool {context.File["IEquatable"]}<{name}>.Equals({name} other) => Equals(in other);");
        var hash = layout.Fields.Count == 0 ? "0" : $"{context.File["Entries"]}.Hash(in {layout.Fields[0]}, {layout.Fields.Count})";
        host.Member("GetHashCode", [], "A hash of the entries.", () =>
            writer.Line($"public override readonly int GetHashCode() => {hash};"));
    }

    public void WriteText(bool isPolynomial)
    {
        var (display, provider) = (context.File["Display"], context.File["IFormatProvider"]);
        var (count, columns) = (layout.Rows * layout.Columns, layout.IsVector ? layout.Rows : layout.Columns);
        var number = context.Scalar.Number;

        // A replacement of the user's may not be readonly, and arguments are typed exactly so that no overload of theirs
        // takes the call.
        var self = host.Members.Signatures.Count > 0 ? $"(({layout.Name})this)." : "";
        void WriteEntries()
        {
            writer.Line($"{number}[] entries = new {number}[{count}];");
            writer.Line($"{self}CopyTo(new {context.File["Span"]}<{number}>(entries));");
        }

        string Formatted(string format, string culture) =>
            isPolynomial
                ? $"{display}.Polynomial(entries, {format}, {culture})"
                : $"{display}.Matrix(entries, {columns}, {format}, {culture})";
        var example = layout.IsVector ? "[1 2 3]" : "[1 2; 3 4]";
        var summary = isPolynomial ? "The polynomial as text, such as x^2 - 5x + 6." : $"The entries as text, such as {example}.";
        host.Member("ToString", [], summary, () =>
            writer.Line($"public override readonly string ToString() => {self}ToString(default(string), default({provider}));"));
        host.Member("ToString", ["string", provider], "The same, with a format and a culture for each number.", () =>
            writer.Block($"public readonly string ToString(string? format, {provider}? formatProvider)", () =>
            {
                WriteEntries();
                writer.Line($"return {Formatted("format", "formatProvider")};");
            }));
        if (layout.IsVector)
            return;
        void WriteRows() => writer.Block("private readonly string[] DebuggerRows", () => writer.Block("get", () =>
        {
            WriteEntries();
            writer.Line($"return {display}.Rows(entries, {columns}, null, null);");
        }));
        var unfolded = $"{context.File["DebuggerBrowsable"]}({context.File["DebuggerBrowsableState"]}.RootHidden)";
        host.Member("DebuggerRows", null, "What a debugger shows: a line for each row.", WriteRows, unfolded);
    }

    private string At(string owner) => $"{context.File["Entries"]}.At(in {owner}{layout.Fields[0]}, i)";

    private void WriteComparison(string header, string left, string right, Func<string, string, string> same)
    {
        if (layout.Fields.Count <= MostFieldsUnrolled)
        {
            writer.Line($"{header} =>");
            var lines = layout.Fields.Select((field, slot) => (Test: same(left + field, right + field), Line: slot / 4))
                .GroupBy(item => item.Line, item => item.Test).ToList();
            foreach (var line in lines)
                writer.Indented((line.Key > 0 ? "&& " : "") + string.Join(" && ", line) + (line.Key == lines.Count - 1 ? ";" : ""));
            if (lines.Count == 0)
                writer.Indented("true;");
            return;
        }

        writer.Block(header, () =>
        {
            writer.Block($"for (int i = 0; i < {layout.Fields.Count}; i++)", () =>
            {
                writer.Line($"if (!({same(At(left), At(right))}))");
                writer.Indented("return false;");
            });
            writer.Line("return true;");
        });
    }
}
