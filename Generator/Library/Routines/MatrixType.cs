using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Routines;

/// <summary>One matrix struct whose members are being traced: the user's, or its dense or transposed companion.</summary>
internal sealed class MatrixType(Tracer tracer, ShapeSpec shape, Layout own, LayoutSet layouts)
{
    public Tracer Tracer { get; } = tracer;

    public ShapeSpec Shape { get; } = shape;

    public ScalarSpec Scalar => Shape.Scalar;

    public Arithmetic Arithmetic => Tracer.Arithmetic;

    public Layout Own { get; } = own;

    public Layout Dense => Own.Dense;

    public Layout Transposed => IsMainShape ? layouts.Transposed : layouts.Main.Dense;

    public Layout Input => IsMainShape ? layouts.Input : layouts.Output;

    public Layout Output => IsMainShape ? layouts.Output : layouts.Input;

    public Layout Coefficients => layouts.Coefficients!;

    public LayoutSet Layouts => layouts;

    public FlatSize FlatSize => new(Own.Rows, Own.Columns);

    public int Size => Math.Max(Own.Rows, Own.Columns);

    public Structure Structure => Own.IsDense ? Structure.General : Shape.Structure;

    /// <summary>The same matrix with a field for every entry.</summary>
    public MatrixType General => new(Tracer, Shape, Dense, layouts);

    /// <summary>What the planner knows of it.</summary>
    public Subject Subject => field ??= new(Tracer.Setting, Own.Rows, Own.Columns)
    {
        Structure = Structure,
        Declared = Shape.Method,
        Layout = Own,
        Declaration = Own == layouts.Main ? null : new MatrixType(Tracer, Shape, layouts.Main, layouts).Subject,
    };

    private bool IsMainShape => Dense == layouts.Main.Dense;

    public Plan Plan(Job job) => Planner.Plan(job, Subject);

    /// <summary>The struct for a result: this one if it can hold every such result, and otherwise the dense one.</summary>
    public Layout LayoutOf(Func<Fingerprint, Fingerprint, Fingerprint?> result, Layout? dense = null) =>
        !Own.IsDense && result(Fingerprint.Of(Own, 1), Fingerprint.Of(Own, 2))?.Fits(Own) == true ? Own : dense ?? Dense;

    public Layout PolynomialLayout() => LayoutOf((a, _) => a.AnyPolynomial());

    /// <summary>
    /// A private kernel. A structured type converts to its dense one, so an overload would not tell their kernels apart.
    /// </summary>
    public Routine Kernel(string name, string summary, Tuning tuning, Action<Kernel> body) =>
        Tracer.Kernel(Own == layouts.Main.Expanded ? name + "Dense" : name, Own, summary, tuning, body);

    /// <summary>Calls a flat kernel on a matrix of this size.</summary>
    public Value Call(Kernel caller, FlatKernel kernel, params Argument[] arguments) =>
        FlatCalls.Call(Tracer, caller, kernel, FlatSize, arguments);

    /// <summary>The same where the plan may give this type a copy of its own.</summary>
    public Value Call(Kernel caller, Attempt attempt, FlatKernel kernel, params Argument[] arguments) =>
        FlatCalls.Call(Tracer, caller, attempt, kernel, FlatSize, arguments);

    /// <summary>Returns what a flat kernel writes into its last parameter, which holds every entry.</summary>
    public void ReturnResult(Kernel caller, Layout layout, FlatKernel kernel, params Argument[] inputs)
    {
        var result = caller.Local("result", layout.Dense);
        Call(caller, kernel, [.. inputs, result]);
        caller.Return(layout, caller.Read(result));
    }
}
