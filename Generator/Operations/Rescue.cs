using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Hands a system that a fast kernel declined to the careful, unit-free routine.</summary>
internal static class Rescue
{
    /// <summary>A⁻¹·B, or A⁻¹ without B, and whether it exists. In lockstep the accepted lanes of an attempt are kept.</summary>
    public static (SymbolicMatrix X, Value Succeeded) Solve(SymbolicMatrix a, SymbolicMatrix? b, Structure structure, (SymbolicMatrix X, Value Accepted)? attempt = null)
    {
        var kernel = a.Kernel;
        var (matrix, right) = (kernel.Let("matrix", a.Narrow()), b is null ? kernel.Scratch("none", Sort.Number, 0) : kernel.Let("right", b.Narrow()).Storage!);
        var x = kernel.Workspace("careful", a.Rows, b?.Columns ?? a.Rows, Sort.Number);
        List<Argument> arguments = [matrix, right, x, a.Rows, (int)structure];
        if (kernel.Arithmetic.IsLockstep)
        {
            x.Set(attempt!.Value.X);
            arguments.Add(kernel.Convert(attempt.Value.Accepted, kernel.Arithmetic.Verdict));
        }

        return (x, kernel.Let("succeeded", kernel.Call(Procedure.CarefulSolve, kernel.Arithmetic.Verdict, [.. arguments])));
    }

    /// <summary>Balances a matrix in place, and returns the power of two by which it was also multiplied.</summary>
    public static Value Balance(Workspace a, int largestExponent)
    {
        var scale = a.Kernel.Workspace("multiple", 1, 1, a.Sort);
        a.Kernel.Call(Procedure.Balance, Sort.Nothing, a, a.Rows, largestExponent, scale);
        return scale[0];
    }

    /// <summary>In lockstep, a last parameter for the lanes that need no care. One matrix alone is here because it needs it.</summary>
    public static Value AcceptedLanes(Kernel kernel) =>
        kernel.Arithmetic.IsLockstep ? kernel.In("accepted", kernel.Arithmetic.Verdict) : Value.False;

    /// <summary>The attempt, made good where it was not accepted.</summary>
    public static (SymbolicMatrix X, Value Succeeded) Repair(SymbolicMatrix a, SymbolicMatrix? b, Structure structure, SymbolicMatrix attempt, Value accepted)
    {
        var kernel = a.Kernel;
        var x = kernel.Workspace("solution", attempt.Narrow());
        var succeeded = kernel.Variable("solved", kernel.Convert(accepted, kernel.Arithmetic.Verdict));
        kernel.Unless(accepted, () =>
        {
            kernel.Note("Badly scaled or nearly singular: decide in balanced units.");
            var careful = Solve(a, b, structure, (x, accepted));
            x.Set(careful.X);
            succeeded.Value = careful.Succeeded;
        });
        return (x.Freeze(), succeeded.Value);
    }
}
