using System.ComponentModel;
using System.Numerics;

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

/// <summary>For generated code: the same with a <see cref="float"/> matrix in each lane.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SharedKernels(typeof(Vector<float>))]
public static partial class SingleLanesKernels;

/// <summary>For generated code: the same with a <see cref="double"/> matrix in each lane.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SharedKernels(typeof(Vector<double>))]
public static partial class DoubleLanesKernels;

/// <summary>Has the generator fill a class, from the same algorithms that it traces for any other scalar.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SharedKernelsAttribute(Type scalar) : Attribute
{
    public Type Scalar { get; } = scalar;
}
