namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>A matrix type that needs no Elements.</summary>
/// <param name="Matrix">Its metadata name.</param>
/// <param name="Size">Its number of rows.</param>
/// <param name="Entry">The member at a row and a column, counted from 0, as the engine's documentation numbers them.</param>
/// <param name="Vector">The metadata name of its vector.</param>
/// <param name="Components">The members of the vector, a letter each.</param>
/// <param name="IsRowMajor">Whether its memory holds just the entries, row by row.</param>
internal sealed record KnownEngine(
    string Matrix, int Size, Func<int, int, string> Entry, string Vector, string Components = "XYZW", bool IsRowMajor = false);

internal static class KnownEngines
{
    public static IReadOnlyList<KnownEngine> All { get; } =
    [
        new("System.Numerics.Matrix4x4", 4, Numbered, "System.Numerics.Vector4", IsRowMajor: true),
        new("Microsoft.Xna.Framework.Matrix", 4, Numbered, "Microsoft.Xna.Framework.Vector4"),
        new("Stride.Core.Mathematics.Matrix", 4, Numbered, "Stride.Core.Mathematics.Vector4"),
        new("Jitter2.LinearMath.JMatrix", 3, Numbered, "Jitter2.LinearMath.JVector"),
        new("Godot.Basis", 3, (row, column) => $"Row{row}.{"XYZ"[column]}", "Godot.Vector3"),
        new("Godot.Projection", 4, (row, column) => $"{"XYZW"[column]}.{"XYZW"[row]}", "Godot.Vector4"),
        new("UnityEngine.Matrix4x4", 4, (row, column) => $"m{row}{column}", "UnityEngine.Vector4", "xyzw"),
        .. from n in Enumerable.Range(2, 3)
           select new KnownEngine($"Silk.NET.Maths.Matrix{n}X{n}`1", n, Numbered, $"Silk.NET.Maths.Vector{n}D`1"),
        .. from n in Enumerable.Range(2, 3)
           from scalar in new[] { "float", "double", "int" }
           select new KnownEngine(
               $"Unity.Mathematics.{scalar}{n}x{n}",
               n,
               (row, column) => $"c{column}.{"xyzw"[row]}",
               $"Unity.Mathematics.{scalar}{n}",
               "xyzw"),
    ];

    private static string Numbered(int row, int column) => $"M{row + 1}{column + 1}";
}
