namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>The types that generated code may call by their short names, with the namespace of each.</summary>
internal static class FrameworkNames
{
    /// <summary>A keyword only where nothing else has that name.</summary>
    public const string NativeInteger = "nint";

    public static IReadOnlyDictionary<string, string> Namespaces { get; } = new (string Namespace, string Names)[]
    {
        ("System", "Math MathF Span ReadOnlySpan IEquatable IFormattable IFormatProvider Int128"),
        ("System", "ArgumentException ArgumentOutOfRangeException Obsolete Serializable"),
        ("System.Diagnostics", "DebuggerDisplay DebuggerBrowsable DebuggerBrowsableState"),
        ("System.Diagnostics.CodeAnalysis", "ExcludeFromCodeCoverage"),
        ("System.Numerics", "BitOperations Complex BigInteger Vector Vector2 Vector3 Vector4 Matrix4x4 Quaternion"),
        ("System.Runtime.CompilerServices", "MethodImpl MethodImplOptions Unsafe OverloadResolutionPriority SkipLocalsInit"),
        ("System.Runtime.Intrinsics", "Vector128 Vector256 Vector512"),
        ("System.Runtime.Intrinsics.Wasm", "PackedSimd"),
        ("System.Runtime.Intrinsics.X86", "Sse Sse2 Avx Avx2 Fma"),
        ("System.Runtime.Serialization", "DataContract DataMember OnSerializing OnDeserializing StreamingContext"),
        ("System.Text.Json.Serialization", "JsonConverter JsonConstructor JsonInclude IJsonOnSerializing IJsonOnDeserializing"),
        ("System.Text.Json.Serialization", "JsonIgnore JsonIgnoreCondition JsonPropertyName JsonRequired JsonUnmappedMemberHandling"),
        ("System.Xml.Serialization", "XmlInclude"),
        ("FixedMatrix", "MatrixStructure MatrixJsonConverter SingularMatrixException"),
        ("FixedMatrix.CompilerServices", "Indices Lockstep IStoredEntries EntryLayout MatrixJson MatrixText"),
        ("FixedMatrix.CompilerServices", "INotMemberWise Refusals IWouldLoseMyEntriesInXmlSoStoreAnArray"),
        ("FixedMatrix.CompilerServices", "SingleLanesKernels DoubleLanesKernels VectorExponents Angles Preparation ExportedFile"),
        ("FixedMatrix.CompilerServices", "SingleKernels DoubleKernels Single4By4Kernels Double4By4Kernels Simd512"),
        ("FixedMatrix.CompilerServices", "Entries Checks Display Scalars Simd Careful Eigenvalues Four FormulaName CalledFormula"),
    }.SelectMany(group => group.Names.Split(' ').Select(name => (name, group.Namespace)))
        .ToDictionary(entry => entry.name, entry => entry.Namespace);

    public static string Qualified(string name) => $"global::{Namespaces[name]}.{name}";
}
