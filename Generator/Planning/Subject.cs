using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Planning;

/// <summary>One matrix struct whose members are being planned: the user's, or its dense or transposed companion.</summary>
internal sealed class Subject(Workshop workshop, ShapeSpec shape, Layout own, LayoutSet layouts)
{
    private const int MostEntriesUnrolled = 64;

    public Workshop Workshop { get; } = workshop;

    public ShapeSpec Shape { get; } = shape;

    public ScalarSpec Scalar => Shape.Scalar;

    public Arithmetic Arithmetic => Workshop.Arithmetic;

    public Layout Own { get; } = own;

    public Layout Dense => Own.Dense;

    public Layout Transposed => IsMainShape ? layouts.Transposed : layouts.Main.Dense;

    public Layout Input => IsMainShape ? layouts.Input : layouts.Output;

    public Layout Output => IsMainShape ? layouts.Output : layouts.Input;

    public Layout Coefficients => layouts.Coefficients!;

    public int Size => Math.Max(Own.Rows, Own.Columns);

    public Structure Structure => Own.IsDense ? Structure.General : Shape.Structure;

    /// <summary>The same matrix with a field for every entry.</summary>
    public Subject General => new(Workshop, Shape, Dense, layouts);

    /// <summary>For work that touches each entry about once.</summary>
    public Tuning Light => new(Own.Rows * Own.Columns <= MostEntriesUnrolled || !Own.IsDense);

    /// <summary>For work that grows as the cube of the size. Known zeros let a larger matrix be unrolled.</summary>
    public Tuning Hot => new(Size <= Workshop.LargestUnrolled || (Own.HasConstants && Own.Fields.Count <= 2 * MostEntriesUnrolled));

    /// <summary>The same for work that fills in known zeros.</summary>
    public Tuning HotDense => new(Size <= Workshop.LargestUnrolled);

    /// <summary>For work that is seldom in an inner loop, where short code matters more.</summary>
    public Tuning Cold => new(Size <= 2);

    private bool IsMainShape => Dense == layouts.Main.Dense;

    /// <summary>A variant for each vector width too. Their sums differ in order, so a deterministic type goes without.</summary>
    public Tuning Vectorised(Tuning tuning) => Own.IsDense && Size >= 4 && !Workshop.IsDeterministic ? tuning with { VectorBits = 256 } : tuning;

    /// <summary>The struct for a result: this one if it can hold every such result, and otherwise the dense one.</summary>
    public Layout LayoutOf(Func<Fingerprint, Fingerprint, Fingerprint?> result, Layout? dense = null) =>
        !Own.IsDense && result(Fingerprint.Of(Own, 1), Fingerprint.Of(Own, 2))?.Fits(Own) == true ? Own : dense ?? Dense;

    public Layout PolynomialLayout() => LayoutOf((a, _) => a.AnyPolynomial());

    /// <summary>A private kernel. A structured type converts to its dense one, so an overload would not tell their kernels apart.</summary>
    public Routine Kernel(string name, string summary, Tuning tuning, Action<Kernel> body) =>
        Workshop.Kernel(Own == layouts.Main.Expanded ? name + "Dense" : name, Own, summary, tuning, body);
}
