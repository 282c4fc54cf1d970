using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>The attributes and callbacks that matrices and factors both show to serializers.</summary>
internal static class SerializerMarks
{
    public static string JsonConverter(this SourceFile file) =>
        file.Platform.HasJsonConverter ? $"{file["JsonConverter"]}(typeof({file["MatrixJsonConverter"]}))" : file["MatrixJson"];

    /// <summary>A callback of System.Text.Json that throws.</summary>
    public static string JsonRefusal(this SourceFile file, string callback) =>
        $"readonly void {file[$"IJson{callback}"]}.{callback}() => throw {file["Refusals"]}.Of(this);";

    /// <summary>The same for Newtonsoft.Json and DataContractSerializer.</summary>
    public static string Refusal(this SourceFile file, string callback) =>
        $"[{file[callback]}] private readonly void Refuse{callback}({file["StreamingContext"]} _) => "
        + $"throw {file["Refusals"]}.Of(this);";

    /// <summary>Makes XmlSerializer throw, for a struct that it would read as zeros.</summary>
    public static string? XmlRefusal(this SourceFile file) => file.Platform.HasXmlSerializer
        ? $"{file["XmlInclude"]}(typeof({file["IWouldLoseMyEntriesInXmlSoStoreAnArray"]}))"
        : null;

    /// <summary>Whether it is one of the framework's scalars of which XmlSerializer writes an empty element.</summary>
    public static bool IsLostInXml(this ScalarSpec scalar) =>
        scalar.Kind != ScalarKind.Custom && scalar.TypeName.StartsWith("global::", StringComparison.Ordinal);
}
