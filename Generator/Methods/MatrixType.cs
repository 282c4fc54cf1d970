using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Targets;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>One matrix struct whose members are being traced: the user's, or its dense or transposed companion.</summary>
internal sealed class MatrixType(Tracer tracer, ShapeSpec shape, Layout own, LayoutSet layouts)
{
    private const int MostEntriesUnrolled = 64;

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

    /// <summary>The struct that the user declared.</summary>
    public MatrixType Declared => new(Tracer, Shape, layouts.Main, layouts);

    /// <summary>
    /// Whether short code matters more than the last bit of speed. Loops would change the signs of a deterministic zero.
    /// </summary>
    public bool IsSecondary => Own != layouts.Main && !Tracer.IsDeterministic;

    /// <summary>For work that touches each entry about once.</summary>
    public Tuning PerEntry => new(!Own.IsDense || Own.Rows * Own.Columns <= (IsSecondary ? 16 : MostEntriesUnrolled));

    /// <summary>For work that grows as the cube of the size. Known zeros let a larger matrix be unrolled.</summary>
    public Tuning SparseCubic => new(Cubic.Unrolls || (Own.HasConstants && Own.Fields.Count <= 2 * MostEntriesUnrolled));

    /// <summary>The same for work that fills in known zeros.</summary>
    public Tuning Cubic => new(Size <= (IsSecondary ? ReducedForm.LargestSize : Tracer.LargestUnrolled));

    /// <summary>Whether it may use kernels whose bits depend on the machine's vectors.</summary>
    public bool UsesVectors => Tracer is { HasVectors: true, IsDeterministic: false };

    /// <summary>Whether it is too large to write out, and the package's vector loops can take its rows as they are.</summary>
    public bool IsLarge => UsesVectors && !Own.HasConstants && Size > Tracer.LargestUnrolled;

    private bool IsMainShape => Dense == layouts.Main.Dense;

    /// <summary>
    /// With variants that hold a row in vectors. Their sums differ in order, so a deterministic type goes without.
    /// </summary>
    public Tuning InVectors(Tuning tuning)
    {
        if (Tracer.IsDeterministic)
            return tuning;
        if (IsSecondary)
            return tuning with { Widths = Widths.Vector256 };
        var fills512 = Own.Columns * Arithmetic.Bits > Target.Vector256.VectorBits;
        return tuning with { Widths = fills512 && Shape.IsSquare ? Widths.All : Widths.Usual };
    }

    /// <summary>The same, where the rows are stored whole and are long enough.</summary>
    public Tuning InVectorsIfDense(Tuning tuning) => Own.IsDense && Size >= 4 ? InVectors(tuning) : tuning;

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

    /// <summary>Returns what a flat kernel writes into its last parameter, which holds every entry.</summary>
    public void ReturnResult(Kernel caller, Layout layout, FlatKernel kernel, params Argument[] inputs)
    {
        var result = caller.Local("result", layout.Dense);
        Call(caller, kernel, [.. inputs, result]);
        caller.Return(layout, caller.Read(result));
    }
}
