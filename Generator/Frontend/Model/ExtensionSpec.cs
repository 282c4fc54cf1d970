namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>Another library's type, and the member that holds each entry, row by row.</summary>
internal sealed record EngineType(string TypeName, EquatableArray<string> Members)
{
    /// <summary>Whether its memory is known to hold just the entries, in that order. Only the framework promises that.</summary>
    public bool IsConsecutive => TypeName.StartsWith("global::System.Numerics.", StringComparison.Ordinal);
}

/// <summary>A class to be filled with extension methods.</summary>
/// <param name="Shape">The matrix that does the work.</param>
/// <param name="Matrix">The engine's matrix.</param>
/// <param name="Vector">The engine's vector, or null to use the generated one.</param>
/// <param name="HasOurLayout">Whether the engine's matrix is row-major in memory, so that it need not be copied.</param>
/// <param name="IsPublic">Whether the engine's matrix may appear in a public signature.</param>
/// <param name="Host">The class.</param>
internal sealed record ExtensionSpec(
    ShapeSpec Shape, EngineType Matrix, EngineType? Vector, bool HasOurLayout, bool IsPublic, HostSpec Host) : IHosted
{
    public const string MatrixName = "Matrix";
}
