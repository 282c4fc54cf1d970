using System.Runtime.InteropServices;

namespace FixedMatrix.Benchmarks;

/// <summary>Calls the library that the run script builds from eigen.cpp.</summary>
internal static class Eigen
{
    private static readonly nint Library = NativeLibrary.Load(Path.GetFullPath("obj/libeigen.so"));

    public enum Operation
    {
        Inverse,
        Solve,
        Determinant,
        Product,
        PseudoInverse,
    }

    public static unsafe Action Of<T>(Operation operation, int size, T[] from, T[]? to = null)
        where T : unmanaged
    {
        var run = (delegate* unmanaged<Operation, void*, void*, int, void>)NativeLibrary.GetExport(
            Library, $"{(typeof(T) == typeof(float) ? "float" : "double")}{size}");
        to ??= new T[from.Length];
        return () =>
        {
            fixed (T* source = from, target = to)
                run(operation, source, target, from.Length / size / size);
        };
    }
}
