using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// Records what an algorithm computes, as it was written: the passes improve it afterwards. This part records values, and
/// the others control, memory, matrices and calls.
/// </summary>
/// <param name="arithmetic">The scalar.</param>
/// <param name="instructions">The machine.</param>
/// <param name="unrolls">Whether loops with known bounds are written out.</param>
/// <param name="cancellation">Stops a long trace.</param>
internal sealed partial class Kernel(
    Arithmetic arithmetic, InstructionSet instructions, bool unrolls, CancellationToken cancellation = default)
{
    private readonly BlockBuilder blocks = new();

    /// <summary>The matrices to a vector, where this kernel is written for one of them.</summary>
    private int liftsTo = arithmetic.IsLockstep ? 1 : 0;
    private int? sectionDepth;

    public Arithmetic Arithmetic { get; } = arithmetic;

    public InstructionSet Instructions { get; } = instructions;

    public bool Unrolls { get; private set; } = unrolls;

    /// <summary>Whether a row may go into vectors. It may not where each lane holds a matrix.</summary>
    public bool HasRowVectors => Instructions.HasVectors && liftsTo == 0;

    /// <summary>Whether each lane of the machine's own vectors holds a matrix. Such a kernel can call no other.</summary>
    public bool HoldsGroup => liftsTo > 1;

    /// <summary>The matrices that it works on at once, where it holds a group. 1 where the scalar has lanes of its own.</summary>
    public int Lanes => liftsTo;

    /// <summary>A kernel for a group of matrices of a real scalar, which then computes as the lanes of a vector do.</summary>
    /// <remarks>If it may compute in a wider scalar, the group has as many matrices as a vector has of those.</remarks>
    public static Kernel ForGroup(Arithmetic real, InstructionSet instructions, CancellationToken cancellation) =>
        new(real with { IsLockstep = true }, instructions, unrolls: true, cancellation)
        {
            liftsTo = instructions.VectorBits / real.BitsOf(real.Wide),
        };

    /// <summary>Runs the body against this kernel, and returns what it recorded.</summary>
    public Function Trace(Action<Kernel> body)
    {
        var block = blocks.Collect(() => body(this));
        return new Function(Arithmetic, Instructions.VectorBits, parameters, block)
        {
            ResultSort = resultSort,
            ResultLayout = resultLayout,
            IsUnrolled = Unrolls,
            LiftsTo = liftsTo,
        };
    }

    public Value Constant(double constant, Sort sort) => new(this, Node.Of(constant, sort));

    /// <summary>Names a step.</summary>
    public Value Let(string name, Value value)
    {
        if (!value.Node.IsLeaf)
            blocks.Add(new Label(value.Node, name));
        return value;
    }

    /// <summary>Gives a name to use if the value turns out to need one.</summary>
    public Value Hint(string name, Value value)
    {
        if (!value.Node.IsLeaf)
            blocks.Add(new Label(value.Node, name, isHint: true));
        return value;
    }

    /// <summary>Explains the code from here to the next note.</summary>
    public void Note(string text)
    {
        if (blocks.Depth != sectionDepth)
            blocks.Add(new Note(text));
    }

    /// <summary>Puts one note above all that the body records. Only the body's inner blocks keep notes of their own.</summary>
    public void Section(string text, Action body)
    {
        Note(text);
        sectionDepth = blocks.Depth;
        body();
        sectionDepth = null;
    }

    public Value Widen(Value value) => Convert(value, Arithmetic.Wide with { Lanes = value.Sort.Lanes });

    public Value Narrow(Value value) => Convert(value, Sort.Number with { Lanes = value.Sort.Lanes });

    public Value Convert(Value value, Sort sort)
    {
        if (value.Sort == sort)
            return value;
        if (value.IsConstant)
            return new(this, Node.Of(Arithmetic.Round(value.Node.Constant, value.Sort), sort, value.Node.Name));
        var spreads = sort.IsVector && !value.Sort.IsVector;
        return spreads ? Apply(Op.Splat, sort, Convert(value, sort.Element)) : Apply(Op.Convert, sort, value);
    }

    /// <summary>Division by one number, many times: floating point multiplies by the reciprocal.</summary>
    public Func<Value, Value> DivisionBy(Value divisor, string reciprocalName)
    {
        if (!Arithmetic.IsFloating)
            return x => x / divisor;
        var reciprocal = Let(reciprocalName, 1 / divisor);
        return x => x * reciprocal;
    }

    /// <summary>The larger one where the scalar has sizes, and otherwise any that is not zero.</summary>
    public Value IsBetterPivot(Value candidate, Value current) =>
        Arithmetic.IsFloating || Arithmetic.IsOrdered ? current.Abs() < candidate.Abs() : current.EqualTo(0);

    public Value Apply(Op op, Sort sort, params Value[] operands) => Record(new Node(op, sort, NodesOf(operands)));

    /// <summary>The same for an operation that also takes lane numbers.</summary>
    public Value Apply(Op op, Sort sort, Value[] operands, int[] order) =>
        Record(new Node(op, sort, NodesOf(operands)) { Order = order });

    /// <summary>Sees a vector as the number of one matrix. The kernel is then lifted, to have a matrix in each lane.</summary>
    public Value OneLane(Value vector)
    {
        liftsTo = vector.Sort.Lanes;
        return Apply(Op.OneLane, vector.Sort.Element, vector);
    }

    /// <summary>The reverse of <see cref="OneLane"/>.</summary>
    public Value AllLanes(Value number) => Apply(Op.AllLanes, number.Sort with { Lanes = liftsTo }, number);

    private static Node[] NodesOf(Value[] values) => Array.ConvertAll(values, value => value.Node);

    private Value Record(Node node)
    {
        cancellation.ThrowIfCancellationRequested();
        MayHaveLooped |= node.Op == Op.Call;
        blocks.Add(new Define(node));
        return new Value(this, node);
    }
}
