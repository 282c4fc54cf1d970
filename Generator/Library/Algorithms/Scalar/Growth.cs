using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Watches the entries that partial pivoting leaves in its unbounded factor. They can double at each step, and their
/// rounding errors with them, and then the norms of A and of its inverse prove nothing.
/// </summary>
internal sealed class Growth(Kernel kernel, Sort sort)
{
    /// <summary>So few doublings stay within the limit.</summary>
    private const int HarmlessSteps = 4;

    /// <summary>Against ‖A‖F. A random 32×32 matrix has between 2 and 3.</summary>
    private const double Limit = 8;

    private readonly Variable squares = kernel.Variable("growth", kernel.Constant(0, sort));

    private bool hasWatched;

    public void Watch(Value step, Value entry)
    {
        if (step.IsConstant && step.Known < HarmlessSteps)
            return;
        squares.Value += entry.AbsSquared();
        hasWatched = true;
    }

    public Value IsSmall(Value normSquared)
    {
        if (!hasWatched)
            return Value.True;
        kernel.Note("The pivots must not have grown.");

        // Strictly less, which fails where both squares overflow or both underflow.
        return squares.Value < normSquared * Value.Named("maxGrowthSquared", Limit * Limit * kernel.Arithmetic.HeadroomOf(sort));
    }
}
