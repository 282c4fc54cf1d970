using System.ComponentModel;

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code: rare and iterative work on <see cref="float"/> matrices of any size. Nothing here checks bounds.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SharedKernels(typeof(float))]
public static partial class SingleKernels;

/// <summary>For generated code: the same on <see cref="double"/> matrices.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SharedKernels(typeof(double))]
public static partial class DoubleKernels;

/// <summary>Has the generator fill a class, from the same algorithms that it traces for any other scalar.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SharedKernelsAttribute(Type scalar) : Attribute
{
    public Type Scalar { get; } = scalar;
}
