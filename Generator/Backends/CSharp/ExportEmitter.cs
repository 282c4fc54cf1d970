using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes the constants that hold a formula in other languages. The build finds them by their attribute.</summary>
internal static class ExportEmitter
{
    private static readonly string[] Accessibilities = ["public", "internal", "protected", "private"];

    /// <param name="spec">The method.</param>
    /// <param name="export">Gives the file for a language. Null where the formula has an error.</param>
    public static (string Name, string Text) Emit(FormulaSpec spec, Func<Language, (string Name, string Text)>? export)
    {
        var (file, method) = (new SourceFile(spec.Host), spec.Method.Name.TrimStart('@'));
        var modifiers = string.Join(" ", spec.Method.Modifiers.Split(' ').Where(Accessibilities.Contains).Append("const string"));
        return file.Write(FormulaEmitter.PartOf(spec.Method, ".Export"), () =>
        {
            foreach (var language in spec.Exports)
            {
                var (name, text) = export?.Invoke(language) ?? ("", "");
                file.Writer.Summary($"{method} as source text in {language.ToString().ToUpperInvariant()}.");
                if (export is not null)
                    file.Writer.Line($"[{file["ExportedFile"]}({Quoting.Literal(name)})]");
                file.Writer.Line($"{modifiers} {method}{language} =");
                file.Writer.Verbatim($"@\"{text.Replace("\"", "\"\"")}\";\n");
            }
        });
    }
}
