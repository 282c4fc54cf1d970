using System.ComponentModel;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: which entries a text must have, and which of them the struct stores.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct TextForm
{
    /// <summary>A vector.</summary>
    public TextForm(int length)
        : this(1, length) => IsVector = true;

    /// <summary>A matrix.</summary>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="isSymmetric">Whether it stores only its lower triangle.</param>
    /// <param name="pattern">Each entry, row by row and parted by spaces: x, or its constant.</param>
    public TextForm(int rows, int columns, bool isSymmetric = false, string? pattern = null) =>
        (Rows, Columns, IsSymmetric, Pattern) = (rows, columns, isSymmetric, pattern);

    internal int Rows { get; }

    internal int Columns { get; }

    internal bool IsVector { get; }

    internal bool IsSymmetric { get; }

    internal string? Pattern { get; }
}
