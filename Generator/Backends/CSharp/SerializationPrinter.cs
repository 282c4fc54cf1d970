using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes what serializers need in order to store and restore a struct, a readonly one too, or to refuse it.</summary>
internal sealed class SerializationPrinter(PrintContext context, Layout layout, StructHost host)
{
    /// <summary>The first System.Text.Json that can use private members, and refuse unknown ones.</summary>
    private const int FirstWithPrivateMembers = 8;

    private readonly SourceFile file = context.File;
    private readonly StructPart part = host.Part;

    public IEnumerable<string?> TypeAttributes =>
    [
        part.IsSerializable ? null : file["Serializable"],
        part.Json == JsonChoice.None ? file.JsonConverter() : null,
        IsStrict && !part.HasUnmappedMemberHandling ? Disallow : null,
        HasDataMembers && !part.HasDataContract ? file["DataContract"] : null,
        (layout.IsReadOnly || context.Scalar.Scalar.IsLostInXml()) && !part.IsXmlSerializable ? file.XmlRefusal() : null,
    ];

    public IEnumerable<string> Interfaces => new[]
    {
        file["IStoredEntries"],
        part is { Json: JsonChoice.None, Properties: JsonProperties.None } && !IsMemberWise ? file["INotMemberWise"] : null,
        RefusesReading ? file["IJsonOnDeserializing"] : null,
    }.OfType<string>();

    /// <summary>What goes before each field, on its line.</summary>
    public string FieldAttributes => MemberAttributes.Join(HasDataMembers ? file["DataMember"] : null, JsonOfField);

    /// <summary>The attribute of the constructor that takes each field, where the serializer must call it.</summary>
    public string? ConstructorAttribute => NeedsConstructor && !RefusesReading ? file["JsonConstructor"] : null;

    private string Disallow => $"{file["JsonUnmappedMemberHandling"]}({file["JsonUnmappedMemberHandling"]}.Disallow)";

    private string Required =>
        $"{file["JsonInclude"]}, {file["JsonRequired"]}, {file["JsonIgnore"]}(Condition = {file["JsonIgnoreCondition"]}.Never)";

    private string? JsonOfField => this switch
    {
        { HasStandIns: true } => file["JsonIgnore"],
        { IsStrict: true } when !layout.IsReadOnly => Required,
        _ => IsMemberWise ? file["JsonInclude"] : null,
    };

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

    /// <summary>Whether it never has the converter, so that attributes must refuse a missing entry and another shape's.</summary>
    private bool IsStrict => part.Json == JsonChoice.MemberWise && file.Platform.JsonVersion >= FirstWithPrivateMembers;

    /// <summary>Only what can be set can be required, so a property stands in for each readonly field.</summary>
    private bool HasStandIns => IsStrict && layout.IsReadOnly && !part.HasJsonConstructor;

    private bool NeedsConstructor =>
        IsMemberWise && layout.IsReadOnly && layout.Fields.Count > 0 && !part.HasJsonConstructor && !HasStandIns;

    private bool CanMarkConstructor =>
        !host.Members.Replaces(host.Key, UserMembers.Constructor, layout.Fields.Select(_ => context.Scalar.Number))
        && (layout.Fields.Count <= StructPrinter.MostConstructorParameters || file.Platform.JsonVersion >= FirstWithPrivateMembers);

    private bool RefusesReading => NeedsConstructor && !CanMarkConstructor;

    public void WriteMembers()
    {
        host.Explicit($"readonly {file["EntryLayout"]} {file["IStoredEntries"]}.Describe() =>");
        file.Writer.Indented($"{Description()};");
        if (RefusesReading)
            host.Explicit(file.JsonRefusal("OnDeserializing"));

        // What implements IXmlSerializable may be no data contract, and then Newtonsoft.Json would leave the fields at zero.
        if (layout.IsReadOnly && part is { IsXmlSerializable: true, HasDataContract: false })
            host.Explicit(file.Refusal("OnDeserializing"));
        foreach (var field in HasStandIns ? layout.Fields : [])
        {
            var accessors = $"get => {field}; set => {file["Entries"]}.At(in {field}, 0) = value;";
            file.Writer.Gap();
            file.WriteAttributes(host.NoCoverage, Required, $"{file["JsonPropertyName"]}(\"{field}\")");
            file.Writer.Line($"private {context.Scalar.Number} Stored{field} {{ {accessors} }}");
        }
    }

    private string Description()
    {
        var scalar = context.Scalar.Number;
        string?[] facts =
        [
            layout.IsVector ? null : $"Shape = ({layout.Rows}, {layout.Columns})",
            layout.IsSymmetric ? "IsSymmetric = true" : null,
            layout.IsDense ? null : $"FromRowMajor = all => new {layout.Name}(new {file["ReadOnlySpan"]}<{scalar}>(all))",
            part.Properties == JsonProperties.None ? null : $"One = {context.Scalar.Constant(1, Sort.Number)}",
            part.Properties == JsonProperties.Written ? "WritesProperties = true" : null,
        ];
        var initializer = string.Join(", ", facts.OfType<string>()) is { Length: > 0 } list ? $" {{ {list} }}" : "";
        return $"new {file["EntryLayout"]}<{layout.Name}, {scalar}>(\"{string.Join(" ", layout.Fields)}\"){initializer}";
    }
}
