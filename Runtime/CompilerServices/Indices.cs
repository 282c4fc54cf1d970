using System.ComponentModel;
using System.Runtime.CompilerServices;

#pragma warning disable CA2208 // Each exception names a parameter of the generated indexer.

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: the checks of an indexer. Each returns its index, or throws unless 0 ≤ index &lt; count.</summary>
/// <remarks>Burst allows a string only as a literal in a throw, so each parameter name has a check of its own.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Indices
{
    /// <summary>Checks the row of a matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Row(int row, int count)
    {
        if ((uint)row >= (uint)count)
            ThrowRow();
        return row;
    }

    /// <summary>Checks the column of a matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Column(int column, int count)
    {
        if ((uint)column >= (uint)count)
            ThrowColumn();
        return column;
    }

    /// <summary>Checks the index of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Component(int index, int count)
    {
        if ((uint)index >= (uint)count)
            ThrowComponent();
        return index;
    }

    /// <summary>Checks the number of a coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Coefficient(int k, int count)
    {
        if ((uint)k >= (uint)count)
            ThrowCoefficient();
        return k;
    }

    private static void ThrowRow() =>
        throw new ArgumentOutOfRangeException("row", "Rows count from 0. Pass one from 0 to Rows - 1.");

    private static void ThrowColumn() =>
        throw new ArgumentOutOfRangeException("column", "Columns count from 0. Pass one from 0 to Columns - 1.");

    private static void ThrowComponent() =>
        throw new ArgumentOutOfRangeException("index", "Indices count from 0. Pass one from 0 to Length - 1.");

    private static void ThrowCoefficient() =>
        throw new ArgumentOutOfRangeException("k", "Coefficients count from 0. Pass one from 0 to Degree.");
}
