#if NET
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FixedMatrix.CompilerServices;
using FixedMatrix.Json;

namespace FixedMatrix;

/// <summary>Writes a matrix or a vector as an object of its stored entries, and reads that or arrays of rows.</summary>
/// <remarks>
/// Generated types use it by themselves. A <see cref="JsonSerializerContext"/> cannot see that, so for one,
/// name it in a <see cref="JsonConverterAttribute"/> on the declaration.
/// </remarks>
public sealed class MatrixJsonConverter : JsonConverterFactory
{
    /// <summary>
    /// A modifier for a type info resolver. With it, a <see cref="JsonNumberHandlingAttribute"/> on a class or a member reaches the
    /// entries of the matrices that it holds.
    /// </summary>
    public static void PassNumberHandling(JsonTypeInfo typeInfo)
    {
        ArgumentNullException.ThrowIfNull(typeInfo);
        NumberHandling.PassToMembers(typeInfo);
    }

    /// <summary>Whether the type is a generated one that names no other converter.</summary>
    public override bool CanConvert(Type typeToConvert)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        return typeToConvert.IsValueType
            && typeToConvert.IsAssignableTo(typeof(IStoredEntries))
            && typeToConvert.GetCustomAttributes<JsonConverterAttribute>().All(named => named.ConverterType == GetType());
    }

    /// <inheritdoc/>
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "The default value of a struct needs no constructor.")]
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        ArgumentNullException.ThrowIfNull(options);

        // The serializer takes the first in the list that fits, but the user's own wins wherever it stands.
        if (options.Converters.Contains(this) && UserConverters.Find(typeToConvert, options) is { } own)
            return own;
        if (!typeToConvert.IsValueType || RuntimeHelpers.GetUninitializedObject(typeToConvert) is not IStoredEntries entries)
            throw new ArgumentException($"{typeToConvert} is not a FixedMatrix matrix or vector.", nameof(typeToConvert));
        return entries.Describe().CreateConverter(options);
    }
}
#endif
