namespace FixedMatrix;

/// <summary>Makes a partial struct a matrix of any shape, with the fastest methods that keep the promises of accuracy.</summary>
/// <param name="rows">The number of rows, from 1 to 32.</param>
/// <param name="columns">The number of columns, from 1 to 32.</param>
/// <param name="scalar">The type of an entry; <see cref="float"/> unless given.</param>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class FixedMatrixAttribute(int rows, int columns, Type? scalar = null) : MatrixAttribute(rows, columns, scalar);
