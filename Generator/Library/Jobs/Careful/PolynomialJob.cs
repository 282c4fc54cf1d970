using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>A matrix whose determinant, adjugate or coefficients are wanted.</summary>
/// <param name="A">The matrix, in the precision to compute in.</param>
/// <param name="Verdict">Receives the tests, where there is a fallback to act on them.</param>
internal sealed record PolynomialInput(SymbolicMatrix A, Verdict? Verdict)
{
    /// <summary>Whether it is known to be symmetric, and so needs no test of its units.</summary>
    public Value IsSymmetric { get; init; } = Value.False;
}

/// <summary>A way to a result that is a polynomial in the entries, with its tests.</summary>
internal sealed record PolynomialMethod(string Summary, Func<PolynomialInput, SymbolicMatrix> Compute);

/// <summary>A job whose result always exists. So a result that fails its tests is redone, never refused.</summary>
/// <param name="Job">The job.</param>
/// <param name="Methods">Its table.</param>
/// <param name="Careful">Its careful path.</param>
internal sealed record PolynomialJob(Job Job, IReadOnlyDictionary<Method, PolynomialMethod> Methods, FlatKernel Careful)
{
    /// <summary>Gives the result for a matrix from that in even units. A job that a formula can ask for has it.</summary>
    public Func<EvenUnits, SymbolicMatrix, SymbolicMatrix>? Restore { get; init; }

    private FlatKernel Rescaled => new($"{Job}InEvenUnits", "The same where the units are awkward.", PackageCopies.Loops, scope =>
    {
        var units = new EvenUnits(scope.Matrix());
        var method = Methods[scope.Plan(Job).First.Method];
        var ofScaled = scope.Kernel.Tuned(scope.Subject.IsSmall, () =>
            scope.Kernel.Let("ofScaled", method.Compute(new(units.Scaled, Verdict: null))));
        scope.Out("x", ofScaled.Rows, ofScaled.Columns).Set(Restore!(units, ofScaled));
    });

    /// <summary>The kernel around a careful procedure, whose result has this shape at each size.</summary>
    public static FlatKernel Carefully(
        string name, Procedure procedure, Func<Dimension, (Dimension Rows, Dimension Columns)> shape) =>
        new(name, "The careful path, in numbers that neither overflow nor underflow.", PackageCopies.LoopsAlsoOnLanes, scope =>
        {
            var (kernel, (rows, columns)) = (scope.Kernel, shape(scope.Rows));
            var a = kernel.Let("matrix", scope.Matrix());

            // The procedure skips a lane whose result is not NaN.
            var accepted = kernel.Arithmetic.IsLockstep ? kernel.In("accepted", Sort.Condition) : Value.False;
            var marker = accepted.Select(kernel.Constant(0, Sort.Number), double.NaN);
            var x = kernel.Workspace("result", kernel.Matrix(rows, columns, Sort.Number, (_, _) => marker));
            kernel.Call(procedure, Sort.Nothing, a, x, scope.Rows);
            scope.Out("x", rows, columns).Set(x);
        });

    /// <summary>The result for a struct, in its member's own code.</summary>
    public SymbolicMatrix Run(MatrixType type, Kernel kernel, Buffer a) =>
        Run(type.Plan(Job), kernel.Read(a), Value.Of(type.Own.IsSymmetric), outputs => type.Call(kernel, Careful, [a, .. outputs]));

    /// <summary>The same in a flat kernel.</summary>
    public SymbolicMatrix Run(FlatScope scope, SymbolicMatrix a, Value isSymmetric)
    {
        var plan = scope.Plan(Job);
        var fallback = plan.Fallbacks == Fallbacks.Rescaled ? Rescaled : Careful;
        return scope.Kernel.Tuned(scope.Kernel.Unrolls || scope.Subject.IsSmall, () =>
            Run(plan, a, isSymmetric, outputs => scope.Call(fallback, [a, .. outputs])));
    }

    private SymbolicMatrix Run(Plan plan, SymbolicMatrix a, Value isSymmetric, Action<Argument[]> redo)
    {
        var kernel = a.Kernel;
        var verdict = plan.Fallbacks == Fallbacks.None ? null : new Verdict(kernel);
        var input = new PolynomialInput(a.Widen(), verdict) { IsSymmetric = isSymmetric };
        var attempt = Methods[plan.First.On(kernel).Method].Compute(input).Narrow();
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
}
