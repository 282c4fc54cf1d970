#if NET
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FixedMatrix.Json;

/// <summary>Tells what a name in an object may be, where it is none of the type's fields.</summary>
internal sealed class OtherNames
{
    private const int LargestSize = 32;

    private readonly HashSet<string> entries;
    private readonly HashSet<string> properties;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Without a property, reading is only stricter.")]
    public OtherNames(Type type, string[] fields, JsonSerializerOptions options)
    {
        string Written(string name) => options.PropertyNamingPolicy?.ConvertName(name) ?? name;
        entries = new(Family(fields.FirstOrDefault("M")).Select(Written), StringComparer.OrdinalIgnoreCase);
        properties = new(
            type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Select(property => property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? Written(property.Name)),
            options.PropertyNameCaseInsensitive ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
    }

    /// <summary>Whether it is an entry of another shape or structure, or one of this type in another case.</summary>
    public bool IsEntry(string name) => entries.Contains(name);

    /// <summary>Whether it is a property of the user's, which a serializer may have written beside the fields.</summary>
    public bool IsProperty(string name) => properties.Contains(name);

    /// <summary>The fields of every matrix, polynomial or vector, whichever this field belongs to.</summary>
    private static IEnumerable<string> Family(string field)
    {
        var places = Enumerable.Range(1, LargestSize);
        return field[0] switch
        {
            'M' => places.SelectMany(i => places.SelectMany(j => new[] { $"M{i}{j}", $"M{i}_{j}" })),
            'A' => places.Select(k => $"A{k}"),
            'X' or 'V' => places.Select(k => $"V{k}").Concat(["X", "Y", "Z", "W"]),
            _ => [],
        };
    }
}
#endif
