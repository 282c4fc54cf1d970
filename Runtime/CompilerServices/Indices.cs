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

    /// <summary>Checks both indices of a symmetric matrix, and gives the number of the field that holds that entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int InTriangle(int row, int column, int count)
    {
        var lower = Math.Max(Row(row, count), Column(column, count));
        return (lower * (lower + 1) / 2) + Math.Min(row, column);
    }

    /// <summary>Checks the first row of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BlockRow(int row, int count)
    {
        if ((uint)row >= (uint)count)
            ThrowBlockRow();
        return row;
    }

    /// <summary>Checks the first column of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int BlockColumn(int column, int count)
    {
        if ((uint)column >= (uint)count)
            ThrowBlockColumn();
        return column;
    }

    /// <summary>Checks the first entry of a segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SegmentStart(int start, int count)
    {
        if ((uint)start >= (uint)count)
            ThrowSegmentStart();
        return start;
    }

    private static void ThrowBlockRow() =>
        throw new ArgumentOutOfRangeException("row", "The block would stick out. Pass a row from 0 to Rows less the block's rows.");

    private static void ThrowBlockColumn() => throw new ArgumentOutOfRangeException(
        "column", "The block would stick out. Pass a column from 0 to Columns less the block's columns.");

    private static void ThrowSegmentStart() => throw new ArgumentOutOfRangeException(
        "start", "The segment would stick out. Pass a start from 0 to Length less the segment's length.");

    private static void ThrowRow() =>
        throw new ArgumentOutOfRangeException("row", "Rows count from 0. Pass one from 0 to Rows - 1.");

    private static void ThrowColumn() =>
        throw new ArgumentOutOfRangeException("column", "Columns count from 0. Pass one from 0 to Columns - 1.");

    private static void ThrowComponent() =>
        throw new ArgumentOutOfRangeException("index", "Indices count from 0. Pass one from 0 to Length - 1.");

    private static void ThrowCoefficient() =>
        throw new ArgumentOutOfRangeException("k", "Coefficients count from 0. Pass one from 0 to Degree.");
}
