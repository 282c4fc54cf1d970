using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Runs the methods of <see cref="PolynomialTables"/>, and redoes a floating-point result that fails its tests.</summary>
internal static class PolynomialKernels
{
    public static FlatKernel CarefulDeterminant { get; } = Careful(Procedure.Determinant, _ => (1, 1));

    public static FlatKernel CarefulAdjugate { get; } = Careful(Procedure.Adjugate, n => (n, n));

    public static FlatKernel CarefulCoefficients { get; } = Careful(Procedure.Coefficients, n => (n, 1));

    /// <summary>Takes A and whether it is symmetric.</summary>
    public static FlatKernel Determinant { get; } = new("DeterminantOf", "The determinant.", scope =>
    {
        var (a, isSymmetric) = (scope.Matrix(), scope.Kernel.In("isSymmetric", Sort.Condition));
        var job = new Job(scope.Rows, Structure.General, scope.Kernel.Arithmetic) { CanDivide = scope.Tracer.Scalar.CanDivide };
        var method = PolynomialTables.Determinant(job);
        var knowing = method with { Compute = input => method.Compute(input with { IsSymmetric = isSymmetric }) };
        scope.Kernel.Return(Run(knowing, CarefulDeterminant, scope, a)[0]);
    })
    {
        LargestUnrolled = 8,
    };

    /// <summary>The same above 4×4, with rows in vectors.</summary>
    public static FlatKernel DeterminantByRows { get; } = new("DeterminantByRows", "Elimination, with a row in vectors.", scope =>
    {
        var (kernel, a, isSymmetric) = (scope.Kernel, scope.Matrix(), scope.Kernel.In("isSymmetric", Sort.Condition));
        if (!scope.HasRowVectors)
        {
            kernel.Return(scope.Call(Determinant, a, isSymmetric));
            return;
        }

        var verdict = new Verdict(kernel);
        var method = PolynomialTables.Determinant(new Job(scope.Rows, Structure.General, kernel.Arithmetic));
        var determinant =
            method.Compute(new PolynomialInput(scope.InRows(a, scope.Wide), verdict, null) { IsSymmetric = isSymmetric });
        kernel.Unless(verdict.Holds, () =>
        {
            var redone = kernel.Workspace("careful", 1, 1, Sort.Number);
            scope.Call(CarefulDeterminant, a, redone);
            kernel.Return(redone[0]);
        });
        kernel.Return(kernel.Narrow(determinant[0]));
    })
    {
        SmallestUnrolled = ReducedForm.LargestSize + 1,
        LargestUnrolled = 8,
        Widths = Widths.Vector256 | Widths.Vector512,
        RowLengths = FlatKernel.LargeRows,
        Fuses = true,
    };

    public static FlatKernel Adjugate { get; } = new("AdjugateOf", "The adjugate.", scope =>
    {
        var (a, x) = (scope.Matrix(), scope.Out("x", scope.Rows, scope.Rows));
        var method = PolynomialTables.Adjugate(new Job(scope.Rows, Structure.General, scope.Kernel.Arithmetic));
        x.Set(Run(method, CarefulAdjugate, scope, a));
    })
    {
        LargestUnrolled = ReducedForm.LargestSize,
        LargestUnrolledOnLanes = 0,
    };

    /// <summary>The result of a method on a struct.</summary>
    public static SymbolicMatrix Run(PolynomialMethod method, FlatKernel careful, MatrixType type, Kernel kernel, Buffer a) =>
        Run(method, kernel.Read(a), type, arguments => type.Call(kernel, careful, [a, .. arguments]));

    /// <summary>The same in a flat kernel.</summary>
    public static SymbolicMatrix Run(PolynomialMethod method, FlatKernel careful, FlatScope scope, SymbolicMatrix a) =>
        scope.Kernel.Tuned(scope.Kernel.Unrolls || a.Rows <= ReducedForm.LargestSize, () =>
            Run(method, a, type: null, arguments => scope.Call(careful, [a, .. arguments])));

    private static SymbolicMatrix Run(PolynomialMethod method, SymbolicMatrix a, MatrixType? type, Action<Argument[]> redo)
    {
        var kernel = a.Kernel;
        var verdict = kernel.Arithmetic.IsFloating ? new Verdict(kernel) : null;
        var attempt = method.Compute(new PolynomialInput(a.Widen(), verdict, type)).Narrow();
        if (verdict is null)
            return attempt;

        // One way out keeps a small result in registers.
        var accepted = verdict.Holds;
        var x = kernel.Workspace(attempt.Rows == 1 ? "determinant" : "entry", attempt);
        kernel.Unless(accepted, () =>
        {
            var redone = kernel.Workspace("careful", x.Rows, x.Columns, Sort.Number);
            redo(kernel.Arithmetic.IsLockstep ? [accepted, redone] : [redone]);
            x.Set(kernel.Arithmetic.IsLockstep ? x.Zip(redone, accepted.Select) : redone);
        });
        return x;
    }

    private static FlatKernel Careful(Procedure procedure, Func<Dimension, (Dimension Rows, Dimension Columns)> shape) => new(
        $"Careful{procedure}", "The careful path, in numbers that neither overflow nor underflow.", scope =>
        {
            var (kernel, (rows, columns)) = (scope.Kernel, shape(scope.Rows));
            var a = kernel.Let("matrix", scope.Matrix());

            // The procedure skips a lane whose result is not NaN.
            var marker = Rescue.AcceptedLanes(kernel).Select(kernel.Constant(0, Sort.Number), double.NaN);
            var x = kernel.Workspace("result", kernel.Matrix(rows, columns, Sort.Number, (_, _) => marker));
            kernel.Call(procedure, Sort.Nothing, a, x, scope.Rows);
            scope.Out("x", rows, columns).Set(x);
        })
    {
        LargestUnrolledOnLanes = 0,
    };
}
