using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.CSharp;

/// <summary>Writes what serializers need in order to store a struct and to restore it, a readonly one too.</summary>
internal sealed class SerializationPrinter(PrintContext context, Layout layout, StructHost host)
{
    /// <summary>The first System.Text.Json that can call a private constructor.</summary>
    private const int FirstWithPrivateConstructors = 8;

    private readonly SourceFile file = context.File;
    private readonly StructPart part = host.Part;

    public IEnumerable<string> TypeAttributes
    {
        get
        {
            if (part.Json == JsonChoice.None && file.Platform.HasJsonConverter)
                yield return $"{file["JsonConverter"]}(typeof({file["MatrixJsonConverter"]}))";
            else if (part.Json == JsonChoice.None)
                yield return file["MatrixJson"];
            if (HasDataMembers && !part.HasDataContract)
                yield return file["DataContract"];
        }
    }

    public IEnumerable<string> Interfaces =>
        RefusesReading ? [file["IStoredEntries"], file["IJsonOnDeserializing"]] : [file["IStoredEntries"]];

    /// <summary>What goes before each field, on its line.</summary>
    public string FieldAttributes =>
        MemberAttributes.Join(HasDataMembers ? file["DataMember"] : null, IsMemberWise ? file["JsonInclude"] : null);

    /// <summary>The attribute of the constructor that takes each field, where the serializer must call it.</summary>
    public string? ConstructorAttribute => NeedsConstructor && !RefusesReading ? file["JsonConstructor"] : null;

    // Newtonsoft.Json sets a readonly field only if it is a data member, and needs no reference for that.
    private bool HasDataMembers =>
        file.Platform.HasDataContracts && (part.HasDataContract || (layout.IsReadOnly && !part.SerializesItself));

    /// <summary>Whether System.Text.Json may have to go field by field, without the converter.</summary>
    private bool IsMemberWise => file.Platform.JsonVersion > 0 && part.Json switch
    {
        JsonChoice.MemberWise => true,
        JsonChoice.None => !file.Platform.HasJsonConverter,
        _ => false,
    };

    private bool NeedsConstructor => IsMemberWise && layout.IsReadOnly && layout.Fields.Count > 0 && !part.HasJsonConstructor;

    private bool CanMarkConstructor =>
        !host.Members.Replaces(host.Key, UserMembers.Constructor, layout.Fields.Select(_ => context.Scalar.Number))
        && (layout.Fields.Count <= StructPrinter.MostConstructorParameters
            || file.Platform.JsonVersion >= FirstWithPrivateConstructors);

    private bool RefusesReading => NeedsConstructor && !CanMarkConstructor;

    public void WriteMembers()
    {
        var entryLayout = file["EntryLayout"];
        host.Explicit($"readonly {entryLayout} {file["IStoredEntries"]}.Describe() => {entryLayout}.{Description()};");
        if (!RefusesReading)
            return;
        const string Message = "System.Text.Json cannot set the entries of this readonly matrix. Give it a converter.";
        var refusal = $"throw new {file["NotSupportedException"]}(\"{Message}\")";
        host.Explicit($"void {file["IJsonOnDeserializing"]}.OnDeserializing() => {refusal};");
    }

    private string Description()
    {
        var types = $"<{layout.Name}, {context.Scalar.Number}>";
        var fields = $"\"{string.Join(" ", layout.Fields)}\"";
        if (layout.IsVector)
            return $"Vector{types}({fields})";
        var construct = layout.IsDense
            ? ""
            : $", all => new {layout.Name}(new {file["ReadOnlySpan"]}<{context.Scalar.Number}>(all))";
        return $"Matrix{types}({layout.Rows}, {layout.Columns}, {fields}{construct})";
    }
}
