using FixedMatrix.Generator.Frontend.Formulas;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// How generated code speaks of a computed term: a name for its entries, and a spelling for the comment above them.
/// </summary>
internal sealed record StepLabel(string Name, string Text, StepLabel.Binding Binds = StepLabel.Binding.Tight)
{
    private const int LongestName = 24;
    private const int LongestOperand = 60;

    /// <summary>How a function is written, and what its value is called.</summary>
    private static readonly Dictionary<NodeKind, (string Spelling, string Name)> Functions = new()
    {
        [NodeKind.IsFinite] = ("isfinite", "isFinite"),
        [NodeKind.Sqrt] = ("sqrt", "sqrt"),
        [NodeKind.Abs] = ("abs", "size"),
        [NodeKind.Sin] = ("sin", "sin"),
        [NodeKind.Cos] = ("cos", "cos"),
        [NodeKind.Tan] = ("tan", "tan"),
        [NodeKind.Asin] = ("asin", "angle"),
        [NodeKind.Acos] = ("acos", "angle"),
        [NodeKind.Atan2] = ("atan2", "angle"),
        [NodeKind.Exp] = ("exp", "exp"),
        [NodeKind.Log] = ("log", "log"),
        [NodeKind.Pow] = ("pow", "power"),
        [NodeKind.Tanh] = ("tanh", "tanh"),
        [NodeKind.TanhSlope] = ("sech²", "slope"),
        [NodeKind.Sign] = ("sign", "sign"),
        [NodeKind.Floor] = ("floor", "floor"),
        [NodeKind.Nearest] = ("round", "rounded"),
        [NodeKind.Mirror] = ("mirror", "symmetric"),
        [NodeKind.Stumpff] = ("stumpff", "coefficient"),
        [NodeKind.ArcRatio] = ("arcratio", "ratio"),
        [NodeKind.Semidefinite] = ("semidefinite", "semidefinite"),
        [NodeKind.Whitening] = ("invchol", "whitening"),
        [NodeKind.NearestSemidefinite] = ("nearestpsd", "projection"),
        [NodeKind.InverseGaps] = ("reciprocals", "inverseGap"),
        [NodeKind.InverseOfGaps] = ("inv", "inverseGaps"),
        [NodeKind.Minimum] = ("min", "minimum"),
        [NodeKind.Maximum] = ("max", "maximum"),
        [NodeKind.Conjugate] = ("conj", "conjugate"),
        [NodeKind.Inner] = ("dot", "dot"),
        [NodeKind.Norm] = ("norm", "norm"),
        [NodeKind.Normalized] = ("normalize", "direction"),
        [NodeKind.Determinant] = ("det", "determinant"),
        [NodeKind.Cofactors] = ("cofactors", "cofactors"),
        [NodeKind.LogDeterminant] = ("logdet", "logDeterminant"),
        [NodeKind.Definite] = ("spd", "definite"),
        [NodeKind.Cholesky] = ("chol", "cholesky"),
        [NodeKind.PseudoInverse] = ("pinv", "pseudoInverse"),
        [NodeKind.Exponential] = ("expm", "exponential"),
        [NodeKind.Polar] = ("polar", "rotation"),
        [NodeKind.Svd] = ("svd", "svd"),
        [NodeKind.SignedSvd] = ("signedsvd", "svd"),
        [NodeKind.SymmetricEigen] = ("eigh", "eigenpairs"),
    };

    /// <summary>How firmly a spelling holds together, loosest first.</summary>
    public enum Binding
    {
        Choice,
        Sum,
        Product,
        Tight,
    }

    /// <summary>Whether the name is the user's.</summary>
    public bool IsVariable { get; init; }

    private string Brief => Text.Length > LongestOperand ? "…" : Text;

    /// <summary>The label of any step but an input.</summary>
    public static StepLabel Of(FormulaStep step, IReadOnlyList<StepLabel> operands) => step.Kind switch
    {
        NodeKind.Number => new("number", FormattableString.Invariant($"{step.Result.Node.Constant}")),
        NodeKind.Diagonal when operands[0].Text == "1" => new("identity", "I"),
        NodeKind.Diagonal => Binary("diagonal", operands[0], "*", new("identity", "I"), Binding.Product),
        NodeKind.Negation => new(Joined("minus", operands[0].Name), "-" + operands[0].Within(Binding.Tight), Binding.Product),
        NodeKind.Sum => Binary("sum", operands[0], "+", operands[1], Binding.Sum),
        NodeKind.Difference => Binary("difference", operands[0], "-", operands[1], Binding.Sum),
        NodeKind.Multiple when step.Result.IsScalar =>
            Binary(ProductName(operands[0], operands[1]), operands[0], "*", operands[1], Binding.Product),
        NodeKind.Multiple => Binary(Scaled(operands[0], "product"), operands[0], "*", operands[1], Binding.Product),
        NodeKind.Quotient or NodeKind.Ratio when step.Result.IsScalar =>
            Binary("quotient", operands[0], "/", operands[1], Binding.Product),
        NodeKind.Quotient or NodeKind.Ratio =>
            Binary(Scaled(operands[0], "quotient"), operands[0], "/", operands[1], Binding.Product),
        NodeKind.Hadamard => Binary(Scaled(operands[0], "product"), operands[0], ".*", operands[1], Binding.Product),
        NodeKind.Inverse => operands[0].Invert(),
        NodeKind.Assembly => new(step.Result.IsScalar ? "entry" : "part", "[…]"),
        NodeKind.Choice => new("choice", $"{operands[2].Brief} ? {operands[0].Brief} : {operands[1].Brief}", Binding.Choice),
        NodeKind.Less => Binary("isLess", operands[0], "<", operands[1], Binding.Choice),
        NodeKind.LessOrEqual => Binary("isAtMost", operands[0], "<=", operands[1], Binding.Choice),
        NodeKind.Equal => Binary("isEqual", operands[0], "==", operands[1], Binding.Choice),
        NodeKind.Not or NodeKind.And or NodeKind.Or => new("isTaken", "…"),
        not NodeKind.Product => Function(step.Kind, operands),
        _ => step.Inverted switch
        {
            InvertedSide.Left => Binary("solved", operands[0].Invert(), "*", operands[1], Binding.Product),
            InvertedSide.Right => Binary("solved", operands[0], "*", operands[1].Invert(), Binding.Product),
            _ => Binary(ProductName(operands[0], operands[1]), operands[0], "*", operands[1], Binding.Product),
        },
    };

    public StepLabel Transpose() => new(Joined(Name, "transposed"), Within(Binding.Tight) + "'");

    private static StepLabel Binary(string name, StepLabel left, string sign, StepLabel right, Binding binds) =>
        new(name, $"{left.Within(binds)} {sign} {right.Within(binds + 1)}", binds);

    private static StepLabel Function(NodeKind kind, IEnumerable<StepLabel> operands)
    {
        var (spelling, name) = Functions[kind];
        return new(name, $"{spelling}({string.Join(", ", operands.Select(operand => operand.Brief))})");
    }

    // Joining the names of longer chains would spell no word, and the comment above tells which product it is.
    private static string ProductName(StepLabel left, StepLabel right) =>
        left.Binds == Binding.Tight && right.Binds == Binding.Tight ? Joined(left.Name + "Times", right.Name) : "product";

    private static string Scaled(StepLabel label, string otherwise) =>
        label.Name.StartsWith("scaled", StringComparison.Ordinal) ? otherwise : Joined("scaled", label.Name);

    private static string Joined(string first, string second) =>
        first.Length + second.Length > LongestName ? "term" : first + char.ToUpperInvariant(second[0]) + second.Substring(1);

    private StepLabel Invert() => new(Joined("inverse", Name), $"inv({Brief})");

    private string Within(Binding context) => Binds >= context ? Brief : $"({Brief})";
}
