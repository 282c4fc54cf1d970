using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// A number of rows, columns or elements. In a kernel that serves all sizes it is known only at run time. It then equals
/// no number and exceeds all, so an algorithm takes its general path, and reading it as an <c>int</c> throws.
/// </summary>
/// <param name="Kernel">The kernel whose inputs it depends on, if it does.</param>
/// <param name="Expression">A constant, or a tree over those inputs.</param>
internal readonly record struct Dimension(Kernel? Kernel, Node Expression)
{
    public bool IsKnown => Expression.IsConstant;

    private int Magnitude => IsKnown ? Expression.Known : int.MaxValue;

    public static implicit operator Dimension(int known) => new(null, Node.Of(known, Sort.Index));

    public static implicit operator int(Dimension size) => size.Expression.Known;

    public static implicit operator Value(Dimension size) => size.IsKnown ? size.Magnitude : size.Record(size.Expression);

    public static Dimension operator +(Dimension a, Dimension b) => Combine(Op.Add, a, b);

    public static Dimension operator -(Dimension a, Dimension b) => Combine(Op.Subtract, a, b);

    public static Dimension operator *(Dimension a, Dimension b) => b == 1 ? a : Combine(Op.Multiply, a, b);

    /// <summary>Rounds down.</summary>
    public static Dimension operator /(Dimension a, Dimension b) => Combine(Op.Divide, a, b);

    public static bool operator <(Dimension a, Dimension b) => a.Magnitude < b.Magnitude;

    public static bool operator >(Dimension a, Dimension b) => b < a;

    public static bool operator <=(Dimension a, Dimension b) => !(b < a);

    public static bool operator >=(Dimension a, Dimension b) => !(a < b);

    public static Dimension Max(Dimension a, Dimension b) => a == b ? a : Combine(Op.Max, a, b);

    public bool Equals(Dimension other) => IsKnown ? other.Expression.Is(Magnitude) : Expression == other.Expression;

    public override int GetHashCode() => Magnitude;

    public override string ToString() => IsKnown ? $"{Magnitude}" : "n";

    private static Dimension Combine(Op op, Dimension a, Dimension b) => a.IsKnown && b.IsKnown
        ? (int)IndexArithmetic.Evaluate(op, [a.Magnitude, b.Magnitude])!
        : new Dimension(a.Kernel ?? b.Kernel, new Node(op, Sort.Index, a.Expression, b.Expression));

    private Value Record(Node tree) =>
        tree.IsLeaf ? new Value(Kernel, tree) : Kernel!.Apply(tree.Op, tree.Sort, Record(tree[0]), Record(tree[1]));
}
