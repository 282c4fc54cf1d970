using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Hands a system that a fast kernel declined to the careful, unit-free routine.</summary>
internal static class Rescue
{
    /// <summary>Takes A and its structure, writes the inverse, and returns whether it exists.</summary>
    public static FlatKernel Inverse { get; } = LastWord("InvertCarefully", hasRight: false);

    /// <summary>Takes A, its structure and b, writes x, and returns whether it exists.</summary>
    public static FlatKernel Solution { get; } = LastWord("SolveCarefully", hasRight: true);

    /// <summary>
    /// Takes A and maybe b. It is the careful path, or for a scalar that has none, the zeros that mark a failure.
    /// </summary>
    public static Routine LastResort(MatrixType type, Layout result, bool hasRight)
    {
        var summary = type.Arithmetic.IsFloating
            ? "The second chances and the last word, for a matrix that is badly scaled or nearly singular."
            : "Clears the output.";
        return type.Kernel(hasRight ? "SolveAsLastResort" : "InvertAsLastResort", summary, Tuning.Loops, kernel =>
        {
            var (a, b) = (kernel.In("a", type.Own), hasRight ? kernel.In("b", result) : null);
            var output = kernel.Out("x", result);
            if (!type.Arithmetic.IsFloating)
            {
                kernel.Fail(output);
                return;
            }

            TryInOtherUnits(type, kernel, a, b, output);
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

    /// <summary>In lockstep, a parameter for the lanes that need no care. One matrix alone is here because it needs it.</summary>
    public static Value AcceptedLanes(Kernel kernel) =>
        kernel.Arithmetic.IsLockstep ? kernel.In("accepted", Sort.Condition) : Value.False;

    /// <summary>An attempt at A⁻¹·B, or at A⁻¹ without B, made good where it was not accepted.</summary>
    public static (SymbolicMatrix X, Value Succeeded) Repair(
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
        return (x.Freeze(), succeeded.Value);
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

    /// <summary>Mixed units are common, so a dense type tries its own fast kernel again, on the balanced matrix.</summary>
    private static void TryInOtherUnits(MatrixType type, Kernel caller, Buffer matrix, Buffer? right, Buffer output)
    {
        if (type is not { Scalar.IsReal: true, Own.IsDense: true, IsSecondary: false, Size: > ReducedForm.LargestSize })
            return;
        var invert = type.Kernel("TryInvertInOtherUnits", "The fast method, after scaling by powers of two.", Tuning.Loops, kernel =>
        {
            var (a, x, kernels) = (kernel.In("a", type.Own), kernel.Out("x", type.Own), new InverseKernels(type));
            var (balanced, y) = (kernel.Local("balanced", type.Own), kernel.Local("inverse", type.Own));
            var (rows, columns) = (kernel.Local("rows", type.Input), kernel.Local("columns", type.Input));
            kernel.Guard(type.Call(kernel, SecondChances.Equilibrate, a, Value.False, Value.True, balanced, rows, columns));
            kernel.Guard(kernels.Attempt(kernel, kernels.Stable, balanced, y));
            kernel.Return(type.Call(kernel, SecondChances.Unscale, y, rows, columns, x));
        });
        if (right is null)
        {
            caller.If(caller.Call(invert, matrix, output), () => caller.Return(Value.True));
            return;
        }

        var inverse = caller.Local("inverse", type.Own);
        caller.If(NumberRange.IsClearOfUnderflow(caller.Read(right)), () => caller.If(caller.Call(invert, matrix, inverse), () =>
            caller.If(new SolveKernels(type).Refine(caller, matrix, inverse, right, output), () => caller.Return(Value.True))));
    }

    private static FlatKernel LastWord(string name, bool hasRight) => new(name, "Second chance, then careful path.", scope =>
    {
        var (kernel, a, structure) = (scope.Kernel, scope.Matrix(), scope.Kernel.In("structure", Sort.Index));
        var b = hasRight ? scope.In("b", a.Rows, 1) : null;
        var output = scope.Out("x", a.Rows, b?.Columns ?? a.Rows);

        // The careful path starts with the same, but it must be handed copies.
        if (b is null && scope.Tracer.Scalar.IsReal)
        {
            var decision = kernel.Variable("decision", SecondChances.Undecided);
            var isDefinite = kernel.Let("isDefinite", structure.EqualTo((int)Structure.PositiveDefinite));
            kernel.If(isDefinite, () => decision.Value = scope.Call(SecondChances.Definite, a, output));
            kernel.If(!isDefinite, () =>
                decision.Value = scope.Call(SecondChances.General, a, structure.EqualTo((int)Structure.Symmetric), output));
            kernel.If(decision.Value > SecondChances.Undecided, () =>
                kernel.Return(decision.Value.EqualTo(SecondChances.Accepted)));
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
