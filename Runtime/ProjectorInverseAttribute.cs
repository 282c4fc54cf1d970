namespace FixedMatrix;

/// <summary>
/// Makes a partial struct a square matrix that is inverted by Jánki's projector method, taking the largest pivot.
/// </summary>
/// <param name="size">The number of rows and columns, from 1 to 32.</param>
/// <param name="scalar">The type of an entry; <see cref="float"/> unless given.</param>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class ProjectorInverseAttribute(int size, Type? scalar = null) : MatrixAttribute(size, size, scalar);
