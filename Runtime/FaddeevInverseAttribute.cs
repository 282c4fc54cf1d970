namespace FixedMatrix;

/// <summary>
/// Makes a partial struct a square matrix that is inverted by the Faddeev recurrence. In floating point the result is
/// checked, and redone by the projector method if the check fails.
/// </summary>
/// <param name="size">The number of rows and columns, from 1 to 32.</param>
/// <param name="scalar">The type of an entry; <see cref="float"/> unless given.</param>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class FaddeevInverseAttribute(int size, Type? scalar = null) : MatrixAttribute(size, size, scalar);
