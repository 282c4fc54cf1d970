#if NET
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Json;

/// <summary>
/// A matrix as an object of the user's own properties, which the serializer handles as it would without a converter. Nothing says
/// that they hold every entry, so each text is read into zeros and into ones, and counts only if the results agree.
/// </summary>
internal sealed class PropertyForm<TMatrix, T>
    where TMatrix : struct
    where T : struct
{
    private const string NeedsReflection = "It asks for the contract that the converter hides.";

    private readonly EntryLayout<TMatrix, T> layout;
    private readonly JsonTypeInfo<TMatrix> intoZeros;
    private readonly JsonTypeInfo<TMatrix> intoOnes;

    /// <summary>The names of what the user's constructor takes. The serializer would pass zero for one that is missing.</summary>
    private readonly HashSet<string> arguments;

    [RequiresUnreferencedCode(NeedsReflection), RequiresDynamicCode(NeedsReflection)]
    private PropertyForm(EntryLayout<TMatrix, T> layout, T one, JsonSerializerOptions options)
    {
        this.layout = layout;
        var ones = default(TMatrix);
        layout.FieldsOf(ref ones).Fill(one);
        (intoZeros, intoOnes) = (Contract(default, options), Contract(ones, options));
        arguments = new(
            intoZeros.Properties.Where(IsArgument).Select(property => property.Name),
            options.PropertyNameCaseInsensitive ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
    }

    /// <summary>Null for a type without such properties, and in a program without reflection.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Trimming turns reflection off.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "So does NativeAOT.")]
    public static PropertyForm<TMatrix, T>? Of(EntryLayout<TMatrix, T> layout, JsonSerializerOptions options) =>
        JsonSerializer.IsReflectionEnabledByDefault && layout.One is { } one ? new(layout, one, options) : null;

    /// <summary>Null unless the properties give the matrix back.</summary>
    public JsonElement? Write(TMatrix value)
    {
        var json = JsonSerializer.SerializeToElement(value, intoZeros);
        return Read(json) is { } restored && AreSame(restored, value) ? json : null;
    }

    /// <summary>Null unless the text decides every entry.</summary>
    public TMatrix? Read(JsonElement json)
    {
        if (!arguments.IsSubsetOf(json.EnumerateObject().Select(member => member.Name)))
            return null;
        var result = json.Deserialize(intoZeros);
        return AreSame(result, json.Deserialize(intoOnes)) ? result : null;
    }

    [RequiresUnreferencedCode(NeedsReflection)]
    private static bool IsArgument(JsonPropertyInfo property) => typeof(TMatrix)
        .GetConstructors(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance)
        .Where(constructor => constructor.IsDefined(typeof(JsonConstructorAttribute)))
        .SelectMany(constructor => constructor.GetParameters())
        .Any(parameter =>
            string.Equals(parameter.Name, (property.AttributeProvider as MemberInfo)?.Name, StringComparison.OrdinalIgnoreCase));

    [RequiresUnreferencedCode(NeedsReflection), RequiresDynamicCode(NeedsReflection)]
    private static JsonTypeInfo<TMatrix> Contract(TMatrix start, JsonSerializerOptions options)
    {
        void Modify(JsonTypeInfo contract)
        {
            if (contract.Type != typeof(TMatrix))
                return;
            foreach (var field in contract.Properties.Where(member => member.AttributeProvider is FieldInfo).ToList())
                contract.Properties.Remove(field);

            // It has none where the user's constructor takes the properties.
            if (contract.CreateObject is not null)
                contract.CreateObject = () => start;
        }

        var resolver = new DefaultJsonTypeInfoResolver { Modifiers = { Modify } };
        var own = new JsonSerializerOptions(options) { TypeInfoResolver = resolver };

        // A converter in the options comes before the one in the type's attribute.
        var builtIn = JsonTypeInfo.CreateJsonTypeInfo<TMatrix>(new JsonSerializerOptions()).Converter;
        own.Converters.Insert(0, builtIn);
        return (JsonTypeInfo<TMatrix>)own.GetTypeInfo(typeof(TMatrix));
    }

    private bool AreSame(TMatrix a, TMatrix b) => layout.FieldsOf(ref a).SequenceEqual(layout.FieldsOf(ref b));
}
#endif
