using System.Runtime.InteropServices;

namespace FixedMatrix.Promises;

/// <summary>Calls the members that every shape has.</summary>
/// <param name="rows">The number of rows.</param>
/// <param name="columns">The number of columns.</param>
/// <param name="make">
/// Builds the struct from all its entries. Without it the struct is just those, which also tests its layout.
/// </param>
public class Adapter<T, TMatrix, TInput, TOutput, TPseudoInverse>(int rows, int columns, Func<T[], TMatrix>? make = null)
    : Subject(typeof(TMatrix).Name, rows, columns, typeof(T) == typeof(float))
    where T : struct
    where TMatrix : struct, IMatrix<T, TInput, TOutput, TPseudoInverse>
    where TInput : struct
    where TOutput : struct
    where TPseudoInverse : struct
{
    public override ISquareSubject? Square => this as ISquareSubject;

    public override Grid Stored(Grid a) => Read(Make(a), Columns);

    public override (Grid X, int Rank) PseudoInverse(Grid a)
    {
        var (x, rank) = Call(a, m => (m.PseudoInverse(), m.Rank()));
        return (Read(x, Rows), rank);
    }

    public override (Grid Solution, Grid Damped, Grid Projection) LeastSquares(Grid a, Grid b, double damping, Grid z)
    {
        var (right, weight, vector) = (Cast<TOutput>(b), Cast<T>(Grid.Diagonal([damping])), Cast<TInput>(z));
        var (solution, damped, projection) = Call(a, m =>
            (m.SolveLeastSquares(right), m.SolveDamped(right, weight), m.ProjectOntoNullSpace(vector)));
        return (Read(solution, 1), Read(damped, 1), Read(projection, 1));
    }

    public override Grid SingularValues(Grid a)
    {
        var values = new T[Math.Min(Rows, Columns)];
        return Widen(Call(a, m =>
        {
            m.SingularValues(values);
            return values;
        }), 1);
    }

    protected TMatrix Make(Grid a) => make is null ? Cast<TMatrix>(a) : make(Narrow(a));

    protected TStruct Cast<TStruct>(Grid a)
        where TStruct : struct => MemoryMarshal.Cast<T, TStruct>(Narrow(a).AsSpan()).ToArray().Single();

    protected Grid Read<TStruct>(TStruct value, int width)
        where TStruct : struct
    {
        if (value is not TMatrix own)
            return Widen(MemoryMarshal.Cast<TStruct, T>(new[] { value }.AsSpan()).ToArray(), width);
        var entries = new T[Rows * Columns];
        own.CopyTo(entries);
        return Widen(entries, width);
    }

    /// <summary>Calls generated members, and counts what they allocate.</summary>
    protected TResult Call<TResult>(Grid a, Func<TMatrix, TResult> members)
    {
        var matrix = Make(a);
        var before = AllocatedSoFar();
        var result = members(matrix);
        Allocated += AllocatedSoFar() - before;
        return result;
    }

    private static long AllocatedSoFar() =>
#if NET
        GC.GetAllocatedBytesForCurrentThread();
#else
        0;
#endif

    private static Grid Widen(T[] entries, int width) =>
        Grid.Of(width, [.. entries.Select(x => x is float single ? single : (double)(object)x)]);

    private T[] Narrow(Grid a) => [.. a.Entries.Select(x => IsSingle ? (T)(object)(float)x : (T)(object)x)];
}
