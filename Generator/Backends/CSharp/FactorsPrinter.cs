using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>
/// Writes the struct of a factorisation. One that shows its matrix is stored as that. Any other refuses every serializer: its
/// fields change between releases, and hold indices that nothing checks.
/// </summary>
internal sealed class FactorsPrinter(PrintContext context, Layout factors)
{
    private readonly SourceFile file = context.File;
    private readonly CodeWriter writer = context.File.Writer;

    public void Write(string summary)
    {
        writer.Summary(summary);
        if (factors.Parts is [{ IsPublic: true, Layout: { } matrix } only])
            WriteStored(only, matrix);
        else
            WriteRefusing();
    }

    private void WriteStored(LayoutPart part, Layout matrix)
    {
        var (stored, layout) = (file["IStoredEntries"], file["EntryLayout"]);
        file.WriteAttributes(file.NoCoverage(), file["Serializable"], file.JsonConverter());
        writer.Block($"public partial struct {factors.Name} : {stored}", () =>
        {
            WriteField(part, file.Platform.JsonVersion > 0 ? file["JsonInclude"] : null);
            writer.Gap();
            writer.Line($"readonly {layout} {stored}.Describe() => new {layout}<{factors.Name}, {matrix.Name}>(\"{part.Name}\");");
        });
    }

    private void WriteRefusing()
    {
        // From .NET 8 on, the package's interface brings the callbacks of System.Text.Json.
        string[] callbacks = ["OnSerializing", "OnDeserializing"];
        var ofJson = file.Platform is { JsonVersion: > 0, HasJsonConverter: false } ? callbacks : [];
        var bases = ofJson.Select(callback => file[$"IJson{callback}"]).Prepend(file["INotMemberWise"]);
        file.WriteAttributes(file.NoCoverage(), file.XmlRefusal());
        writer.Block($"public partial struct {factors.Name} : {string.Join(", ", bases)}", () =>
        {
            foreach (var part in factors.Parts)
                WriteField(part, attribute: null);
            writer.Gap();
            foreach (var refusal in ofJson.Select(file.JsonRefusal).Concat(callbacks.Select(file.Refusal)))
                writer.Line(refusal);
        });
    }

    private void WriteField(LayoutPart part, string? attribute)
    {
        writer.Summary(part.Summary);
        file.WriteAttributes(attribute);
        writer.Line($"{(part.IsPublic ? "public" : "internal")} {part.Layout?.Name ?? context.Scalar.Number} {part.Name};");
    }
}
