using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Hands a system that a fast kernel declined to the careful, unit-free routine.</summary>
internal static class CarefulPath
{
    /// <summary>Takes A and its structure, writes the inverse, and returns whether it exists.</summary>
    public static FlatKernel Inverse { get; } = LastWord("InvertCarefully", hasRight: false);

    /// <summary>Takes A, its structure and b, writes x, and returns whether it exists.</summary>
    public static FlatKernel Solution { get; } = LastWord("SolveCarefully", hasRight: true);

    /// <summary>Takes A and maybe b. It runs the fallbacks of a plan, and without any it marks the output as failed.</summary>
    /// <param name="type">The type.</param>
    /// <param name="fallbacks">Those of the plan.</param>
    /// <param name="right">The struct of b and of x, or null for an inverse.</param>
    /// <param name="result">The struct of the output.</param>
    /// <param name="tryBalanced">Takes A, b and the output, and returns from the kernel if it finds the result.</param>
    public static Routine LastResort(
        MatrixType type, Fallbacks fallbacks, Layout? right, Layout result, Action<Kernel, Buffer, Buffer?, Buffer> tryBalanced)
    {
        var summary = fallbacks == Fallbacks.None
            ? "Clears the output."
            : "Retries and the careful path, for a matrix that is badly scaled or nearly singular.";
        return type.Kernel(right is null ? "InvertAsLastResort" : "SolveAsLastResort", summary, Tuning.Loops, kernel =>
        {
            var (a, b, output) = (kernel.In("a", type.Own), right is null ? null : kernel.In("b", right), kernel.Out("x", result));
            if (fallbacks.HasFlag(Fallbacks.Balanced))
                tryBalanced(kernel, a, b, output);
            if (!fallbacks.HasFlag(Fallbacks.Careful))
            {
                kernel.Fail(output);
                return;
            }

            var (x, structure) = (result.IsDense ? output : kernel.Local("full", result.Dense), (int)type.Structure);
            var succeeded = b is null
                ? type.Call(kernel, Inverse, a, structure, x)
                : type.Call(kernel, Solution, a, structure, b, x);
            if (x != output)
                kernel.Assign(output, x);
            kernel.Return(kernel.Let("succeeded", succeeded));
        });
    }

    /// <summary>Balances a matrix in place, and returns the power of two by which it was also multiplied.</summary>
    public static Value Balance(Workspace a, int largestExponent)
    {
        var scale = a.Kernel.Workspace("multiple", 1, 1, a.Sort);
        a.Kernel.Call(Procedure.Balance, Sort.Nothing, a, a.Rows, largestExponent, scale);
        return scale[0];
    }

    /// <summary>An attempt at A⁻¹·B, or at A⁻¹ without B, made good where it was not accepted.</summary>
    public static Attempted Repair(
        SymbolicMatrix a, SymbolicMatrix? b, Structure structure, SymbolicMatrix attempt, Value accepted)
    {
        var kernel = a.Kernel;
        var x = kernel.Workspace("solution", attempt.Narrow());
        var succeeded = kernel.Variable("exists", kernel.Let("accepted", accepted));
        kernel.Unless(accepted, () =>
        {
            var isSettled = accepted;
            if (kernel.Arithmetic.IsLockstep)
            {
                isSettled = kernel.Let("isSettled", accepted | IsHopeless(a, structure));
                x.Set(x.Map(entry => accepted.Select(entry, double.NaN)));
            }

            kernel.Unless(kernel.Arithmetic.IsLockstep ? isSettled : Value.False, () =>
            {
                kernel.Note("Badly scaled or nearly singular: decide in balanced units.");
                var careful = Solve(a, b, (int)structure, (x, isSettled));
                x.Set(careful.X);
                succeeded.Value = kernel.Arithmetic.IsLockstep ? accepted | (careful.Succeeded & !isSettled) : careful.Succeeded;
            });
        });
        return new Attempted(x.Freeze(), Outcome.Of(succeeded.Value));
    }

    /// <summary>Whether a matrix surely has no inverse, by a test that costs far less than one.</summary>
    public static Value IsHopeless(SymbolicMatrix a, Structure structure)
    {
        var kernel = a.Kernel;
        kernel.Note(structure == Structure.PositiveDefinite
            ? "A diagonal that is not positive needs no second look."
            : "A matrix that is zero or holds NaN needs no second look.");
        return kernel.Let("isHopeless", structure == Structure.PositiveDefinite
            ? !kernel.Fold("isPositive", Value.True, 0, a.Rows, (others, k) => others & (a[k, k] > 0))
            : !(a.Total("size", entry => entry.Abs()) > 0));
    }

    private static FlatKernel LastWord(string name, bool hasRight) =>
        new(name, "A retry, and then the careful path.", PackageCopies.Loops, scope =>
        {
            var (kernel, a, structure) = (scope.Kernel, scope.Matrix(), scope.Kernel.In("structure", Sort.Index));
            var b = hasRight ? scope.In("b", a.Rows, 1) : null;
            var output = scope.Out("x", a.Rows, b?.Columns ?? a.Rows);

            // The careful path starts with the same, but it must be handed copies.
            if (b is null && scope.Tracer.Scalar.IsReal)
            {
                var decision = kernel.Variable("decision", Retry.Undecided);
                var isDefinite = kernel.Let("isDefinite", structure.EqualTo((int)Structure.PositiveDefinite));
                kernel.If(isDefinite, () => decision.Value = scope.Call(Retry.Definite, a, output));
                kernel.If(!isDefinite, () =>
                    decision.Value = scope.Call(Retry.General, a, structure.EqualTo((int)Structure.Symmetric), output));
                kernel.If(decision.Value > Retry.Undecided, () =>
                    kernel.Return(decision.Value.EqualTo(Retry.Accepted)));
            }

            var (x, succeeded) = Solve(a, b, structure, attempt: null);
            output.Set(x);
            kernel.Return(succeeded);
        });

    /// <summary>The solution, and whether it exists. In lockstep the accepted lanes of the attempt are kept.</summary>
    private static (SymbolicMatrix X, Value Succeeded) Solve(
        SymbolicMatrix a, SymbolicMatrix? b, Value structure, (SymbolicMatrix X, Value Accepted)? attempt)
    {
        var kernel = a.Kernel;
        Workspace Unpadded(string name, Dimension rows, Dimension columns) =>
            kernel.View(kernel.Scratch(name, Sort.Number, rows * columns), rows, columns);
        Buffer Copy(string name, SymbolicMatrix matrix)
        {
            var copy = Unpadded(name, matrix.Rows, matrix.Columns);
            copy.Set(matrix.Narrow());
            return copy.Freeze().Storage!;
        }

        var (matrix, right) = (Copy("matrix", a), b is null ? kernel.Scratch("none", Sort.Number, 0) : Copy("right", b));
        var x = Unpadded("careful", a.Rows, b?.Columns ?? a.Rows);
        List<Argument> arguments = [matrix, right, x, a.Rows, structure];
        if (kernel.Arithmetic.IsLockstep)
        {
            x.Set(attempt!.Value.X);
            arguments.Add(attempt.Value.Accepted);
        }

        return (x, kernel.Let("succeeded", kernel.Call(Procedure.CarefulSolve, Sort.Condition, [.. arguments])));
    }
}
