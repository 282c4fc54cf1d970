using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The flat kernels of the determinant, its logarithm and the adjugate.</summary>
internal static class DeterminantKernels
{
    /// <summary>Takes A and whether it is symmetric.</summary>
    public static FlatKernel Determinant { get; } =
        new("DeterminantOf", "The determinant.", PackageCopies.SizesInRegisters, scope =>
            {
                var (a, isSymmetric) = (scope.Matrix(), scope.Kernel.In("isSymmetric", Sort.Condition));
                scope.Kernel.Return(DeterminantTable.Determinant.Run(scope, a, isSymmetric)[0]);
            });

    /// <summary>The same above 4×4, with rows in vectors.</summary>
    public static FlatKernel ByRows { get; } =
        new("DeterminantByRows", "Elimination, with a row in vectors.", PackageCopies.PolynomialByRows, scope =>
        {
            var (kernel, a, isSymmetric) = (scope.Kernel, scope.Matrix(), scope.Kernel.In("isSymmetric", Sort.Condition));
            if (!scope.HasRowVectors)
            {
                kernel.Return(scope.Call(Determinant, a, isSymmetric));
                return;
            }

            var (job, verdict) = (DeterminantTable.Determinant, new Verdict(kernel));
            var input = new PolynomialInput(scope.InRows(a, scope.Wide), verdict) { IsSymmetric = isSymmetric };
            var determinant = job.Methods[Method.RowPivots].Compute(input);
            kernel.Unless(verdict.Holds, () =>
            {
                var redone = kernel.Workspace("careful", 1, 1, Sort.Number);
                scope.Call(job.Careful, a, redone);
                kernel.Return(redone[0]);
            });
            kernel.Return(kernel.Narrow(determinant[0]));
        });

    /// <summary>The same for floats up to 8×8, which first go without pivoting.</summary>
    public static FlatKernel WithoutPivots { get; } =
        new("DeterminantWithoutPivots", "Elimination in double, by whole rows.", PackageCopies.DeterminantWithoutPivots, scope =>
        {
            var (kernel, a, isSymmetric) = (scope.Kernel, scope.Matrix(), scope.Kernel.In("isSymmetric", Sort.Condition));
            if (scope.HasRowVectors && kernel.Arithmetic.CanWiden)
            {
                var verdict = new Verdict(kernel);
                var determinant = DeterminantTable.Determinant.Methods[Method.RowBareiss].Compute(new(a.Widen(), verdict));
                kernel.Unless(verdict.Holds, () => kernel.Return(scope.Call(ByRows, a, isSymmetric)));
                kernel.Return(kernel.Narrow(determinant[0]));
                return;
            }

            kernel.Return(scope.Call(ByRows, a, isSymmetric));
        });

    public static FlatKernel InAssembly { get; } =
        FlatKernel.InAssembly("Determinant", "Expansion by minors.", PackageCopies.FourByFourInRows, scope =>
            scope.Kernel.Return(DeterminantTable.Determinant.Run(scope, scope.Matrix(), Value.False)[0]));

    public static FlatKernel Adjugate { get; } = new("AdjugateOf", "The adjugate.", PackageCopies.Adjugate, scope =>
    {
        var (a, x) = (scope.Matrix(), scope.Out("x", scope.Rows, scope.Rows));
        x.Set(DeterminantTable.Adjugate.Run(scope, a, Value.False));
    });

    /// <summary>Takes A, sets the sign of its determinant, and returns the logarithm of its size.</summary>
    public static FlatKernel LogDeterminant { get; } =
        new("LogDeterminant", "Elimination with partial pivoting.", PackageCopies.Loops, scope =>
        {
            var (kernel, stored, sign) = (scope.Kernel, scope.Matrix(), scope.Kernel.Out("sign", Sort.Index));
            var units = scope.Plan(Job.LogDeterminant).Fallbacks == Fallbacks.Rescaled ? new EvenUnits(stored) : null;
            var verdict = new Verdict(kernel);
            var factors = DeterminantTable.TestedPivots(new(units?.Scaled ?? stored.Widen(), verdict), isByRows: false).Factors;
            kernel.Unless(units is null ? verdict.Holds : Value.True, () =>
            {
                kernel.Note("The careful path gives the determinant as a number and a power of two.");
                var parts = kernel.Workspace("parts", 2, 1, Sort.Number);
                kernel.Call(Procedure.ScaledDeterminant, Sort.Nothing, kernel.Let("matrix", stored), parts, scope.Rows);
                sign.Value = (parts[0] > 0).Select(1, 0) - (parts[0] < 0).Select(1, 0);
                kernel.Return(kernel.Narrow(Logarithm.Of(parts.Widen()[0].Abs(), parts.Widen()[1])));
            });
            var direction = kernel.Fold("direction", factors.Sign, 0, scope.Rows, (others, k) => others * factors.Pivots[k].Sign());
            sign.Value = direction;
            kernel.Return(kernel.Narrow(Logarithm.OfProduct(factors.Pivots, units?.Exponent())));
        });

    /// <summary>The determinant of a struct.</summary>
    public static Value Of(MatrixType type, Kernel kernel, Buffer a) => type.Plan(Job.Determinant).First.Plain switch
    {
        { Placement: Placement.Inline } => DeterminantTable.Determinant.Run(type, kernel, a)[0],
        { Placement: Placement.Assembly } => type.Call(kernel, InAssembly, a),
        { Method: Method.RowBareiss } => type.Call(kernel, WithoutPivots, a, Value.Of(type.Own.IsSymmetric)),
        var flat => type.Call(kernel, flat.Method == Method.RowPivots ? ByRows : Determinant, a, Value.Of(type.Own.IsSymmetric)),
    };
}
