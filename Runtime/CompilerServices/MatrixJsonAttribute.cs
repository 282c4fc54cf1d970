using System.ComponentModel;

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code in a library for an older framework: in a program on .NET 8 or later, it names the JSON converter.
/// </summary>
/// <remarks>
/// Such a library cannot see System.Text.Json, but runs against the build of this package that the program chose.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Struct)]
#if NET
public sealed class MatrixJsonAttribute() : System.Text.Json.Serialization.JsonConverterAttribute(typeof(MatrixJsonConverter));
#else
public sealed class MatrixJsonAttribute : Attribute;
#endif
