using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code: four values in a row. Nested, it is stack memory for scalars that <c>stackalloc</c> refuses.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StructLayout(LayoutKind.Sequential)]
[SuppressMessage("Design", "CA1051", Justification = "Generated code takes the address of the first field.")]
public struct Four<T>
{
    /// <summary>The first value.</summary>
    public T First;

    internal T Second;
    internal T Third;
    internal T Fourth;
}
