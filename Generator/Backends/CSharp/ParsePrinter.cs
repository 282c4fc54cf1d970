using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes the members that read a struct from text. The package does the reading.</summary>
internal sealed class ParsePrinter(PrintContext context, Layout layout, StructHost host)
{
    private readonly CodeWriter writer = context.File.Writer;
    private readonly string provider = context.File["IFormatProvider"];

    public void Write()
    {
        var name = layout.Name;
        var (what, example) = layout.IsVector ? ("vector", "[1 2 3]") : ("matrix", "[1 2; 3 4]");
        var summary = $"Reads a {what} such as {example}, as ToString, MATLAB, NumPy or a spreadsheet writes it. "
            + "Anything else is a FormatException that names the cause.";
        Member("Parse", 1, 2, summary, $"{name} Parse(string text, {provider}? provider = null)", Read("Parse", "provider", ""));

        const string Tries = "The same, with false for text that cannot be read.";
        Member(
            "TryParse", 2, 2, Tries, $"bool TryParse(string? text, out {name} result)", Read("TryParse", "null", ", out result"));
        Member(
            "TryParse",
            3,
            3,
            "The same in another culture.",
            $"bool TryParse(string? text, {provider}? provider, out {name} result)",
            Read("TryParse", "provider", ", out result"));
    }

    private void Member(string name, int leastArguments, int mostArguments, string summary, string header, string body)
    {
        if (host.Host.IsClaimed(host.Key, name, leastArguments, mostArguments, takesText: true))
            return;
        writer.Summary(summary);
        context.File.WriteAttributes(host.NoCoverage);
        writer.Line($"public static {header} =>");
        writer.Indented($"{body};");
    }

    private string Read(string method, string culture, string output) =>
        $"{context.File["MatrixText"]}.{method}<{layout.Name}, {context.Scalar.Number}>(text, {culture}, new({Form()}){output})";

    /// <summary>The arguments of the package's description of a struct.</summary>
    private string Form()
    {
        if (layout.IsVector)
            return $"{layout.Rows}";
        var size = $"{layout.Rows}, {layout.Columns}";
        if (layout.IsDense)
            return size;
        var cells = Enumerable.Range(0, layout.Rows * layout.Columns).Select(k => layout[k / layout.Columns, k % layout.Columns]);
        var pattern = string.Join(" ", cells.Select(cell => cell.IsConstant ? ScalarSyntax.Digits(cell.Constant) : "x"));
        return $"{size}, isSymmetric: {(layout.IsSymmetric ? "true" : "false")}{(layout.HasConstants ? $", \"{pattern}\"" : "")}";
    }
}
