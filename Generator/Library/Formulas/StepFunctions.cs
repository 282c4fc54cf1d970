using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>The functions of a formula that cannot fail, by the methods that the members use.</summary>
internal sealed class StepFunctions
{
    private static readonly Dictionary<NodeKind, Op> OfScalar = new()
    {
        [NodeKind.Sin] = Op.Sin,
        [NodeKind.Cos] = Op.Cos,
        [NodeKind.Tan] = Op.Tan,
        [NodeKind.Asin] = Op.Asin,
        [NodeKind.Acos] = Op.Acos,
        [NodeKind.Atan2] = Op.Atan2,
        [NodeKind.Exp] = Op.Exp,
        [NodeKind.Log] = Op.Log,
        [NodeKind.Pow] = Op.Pow,
        [NodeKind.Tanh] = Op.Tanh,
        [NodeKind.Floor] = Op.Floor,
        [NodeKind.Nearest] = Op.Nearest,
    };

    /// <summary>A vector's norm and its direction share one length.</summary>
    private readonly Dictionary<GraphNode, Length> lengths = [];

    public Attempted Run(StepContext x) => x.Step.Kind switch
    {
        NodeKind.Abs => x.Kernel.Single(x[0][0].Abs()),
        NodeKind.Sqrt => x.Kernel.Single(x[0][0].Through(Op.Round).Sqrt().Through(Op.Round)),
        var kind when OfScalar.TryGetValue(kind, out var function) => x.Kernel.Single(Apply(function, x)),
        NodeKind.TanhSlope => x.Kernel.Single(x.Kernel.Narrow(TanhSlope(x.Kernel.Widen(x[0][0])))),
        NodeKind.Stumpff => Series(x, RotationSeries.Stumpff),
        NodeKind.ArcRatio => Series(x, RotationSeries.ArcRatio),
        NodeKind.InverseGaps => Gaps.InvertEach(x[0].ByEntries(), x[1][0]),
        NodeKind.InverseOfGaps => Gaps.Invert(x[0].ByEntries().Widen()).Narrow(),
        NodeKind.NearestSemidefinite => NearestSemidefinite(x),
        NodeKind.Sign => x.Kernel.Single(Sign(x[0][0], x.Kernel)),
        NodeKind.Minimum => Extreme(x, isFirst: x[0][0] < x[1][0]),
        NodeKind.Maximum => Extreme(x, isFirst: x[1][0] < x[0][0]),
        NodeKind.Conjugate => x[0].Map(entry => entry.Conjugate()),
        NodeKind.Inner => x.Kernel.Single(Inner(x[0], x[1])),
        NodeKind.Norm => x.Kernel.Single(x.Kernel.Narrow(LengthOf(x).Norm)),
        NodeKind.Normalized => LengthOf(x).Normalize(x[0].ByEntries().Widen()).Narrow(),
        NodeKind.Determinant => Determinant(x),
        NodeKind.Cofactors => Cofactors(x),
        NodeKind.LogDeterminant => LogDeterminant(x),
        // Without vectors, only the lower triangle of a symmetric step is read.
        var kind when kind.Mirrors() => x.Kernel.HasRowVectors ? x[0].MirrorLower() : x[0].ByEntries(),
        NodeKind.PseudoInverse => Into(x, result => x.CallOnOperand(SingularKernels.PseudoInvert, Tolerance(x), result)),
        NodeKind.Exponential => Into(x, result => x.CallOnOperand(FunctionKernels.Exp, result)),
        NodeKind.Polar => Polar(x),
        NodeKind.Svd or NodeKind.SignedSvd or NodeKind.SymmetricEigen => Decompose(x),
        var kind => throw new InvalidOperationException($"There is no code for {kind}."),
    };

    /// <summary>The same bits on every machine come only from the package's own functions, which take doubles.</summary>
    private static Value Apply(Op function, StepContext x)
    {
        var staysNarrow = x.Tracer.Setting is { Target.HasNarrowFunctions: true, IsDeterministic: false };
        var sort = staysNarrow ? Sort.Number : x.Kernel.Arithmetic.Wide;
        return x.Kernel.Narrow(x.Kernel.Apply(function, sort, [.. x.Operands.Select(a => x.Kernel.Convert(a[0], sort))]));
    }

    private static SymbolicMatrix Series(StepContext x, Func<Value, int, Value> function) =>
        x.Kernel.Single(x.Kernel.Narrow(function(x.Kernel.Widen(x[0][0]), (int)x.Step.Operands[1].Node.Constant!)));

    private static SymbolicMatrix NearestSemidefinite(StepContext x) => x.Plan(Job.NearestSemidefinite).Method == Method.NewtonSchulz
        ? new MatrixSign(x.Kernel, x[0].Rows).NearestSemidefinite(x[0])
        : Into(x, result => x.CallOnOperand(DecompositionKernels.NearestSemidefinite, result));

    private static Value TanhSlope(Value x)
    {
        var decay = x.Kernel!.Hint("decay", (x.Abs() * -2).Through(Op.Exp));
        return 4 * decay / ((1 + decay) * (1 + decay));
    }

    /// <summary>Zero and NaN come through.</summary>
    private static Value Sign(Value x, Kernel kernel) =>
        (x < 0).Select(kernel.Constant(-1, Sort.Number), (x > 0).Select(kernel.Constant(1, Sort.Number), x));

    /// <summary>A NaN on either side comes through.</summary>
    private static SymbolicMatrix Extreme(StepContext x, Value isFirst)
    {
        var (first, second) = (x[0][0], x[1][0]);
        return x.Kernel.Single((x.Kernel.Arithmetic.IsFloating ? isFirst | first.IsNaN() : isFirst).Select(first, second));
    }

    private static Value Inner(SymbolicMatrix a, SymbolicMatrix b) =>
        a.ByEntries().Zip(b, (first, second) => first * second).Sum();

    private static double Tolerance(StepContext x) => Math.Max(x[0].Rows, x[0].Columns) * x.Kernel.Arithmetic.Epsilon;

    private static Workspace Into(StepContext x, Action<Workspace> compute)
    {
        var result = x.Reserve();
        compute(result);
        return result;
    }

    private static Attempted Determinant(StepContext x)
    {
        var (kernel, a) = (x.Kernel, x[0].ByEntries());
        var plan = Planner.Plan(Job.Determinant, x.SubjectOf(a.Rows, a.Rows));
        if (plan.First.Plain.IsFlat)
            return kernel.Single(x.CallOnOperand(DeterminantKernels.Determinant, Value.False));
        var scope = new FlatScope(x.Tracer, kernel, new(a.Rows, a.Rows), IsTall: false);
        if (plan.Fallbacks != Fallbacks.Alone)
            return DeterminantTable.Determinant.Run(scope, a, Value.False);
        var verdict = new Verdict(kernel);
        var determinant = DeterminantTable.Determinant.Methods[plan.First.Method].Compute(new(a.Widen(), verdict));
        return new Attempted(determinant.Narrow(), new Outcome(Value.True, verdict.Holds));
    }

    private static SymbolicMatrix Cofactors(StepContext x)
    {
        if (x.Plan(Job.Adjugate).Plain.IsFlat)
            return Into(x, adjugate => x.CallOnOperand(DeterminantKernels.Adjugate, adjugate)).Transpose();
        return ReducedForm.Cofactors(x[0].ByEntries().Widen()).Adjugate.Transpose().Narrow();
    }

    private static Attempted LogDeterminant(StepContext x)
    {
        var kernel = x.Kernel;
        if (x.Plan(Job.LogDeterminant).Plain.IsFlat)
            return kernel.Single(x.CallOnOperand(DeterminantKernels.LogDeterminant, kernel.Variable("sign", 0)));
        var (determinant, outcome) = Determinant(x);
        var size = kernel.Let("size", determinant[0].Abs());
        var isInRange = (size > NumberRange.Tiny(determinant)) & size.IsFinite();
        return new Attempted(kernel.Single(size.Through(Op.Log)), outcome.And(new Outcome(Value.True, isInRange)));
    }

    private static SymbolicMatrix Polar(StepContext x)
    {
        if (x.Plan(Job.Polar).Method == Method.ThreeAxes)
            return PolarRotation.Of(x[0].ByEntries().Widen()).Narrow();
        var stretch = x.Memory.Borrow("stretch", x[0].Rows, x[0].Rows);
        return Into(x, rotation => x.CallOnOperand(DecompositionKernels.Polar, rotation, stretch));
    }

    /// <summary>The factors, one above another.</summary>
    private static Workspace Decompose(StepContext x)
    {
        var (kernel, rows, columns, count) = (x.Kernel, (int)x[0].Rows, (int)x[0].Columns, x.Step.Result.Columns);
        var method = x.Step.Kind switch
        {
            NodeKind.SymmetricEigen => DecompositionKernels.SymmetricEigen,
            NodeKind.SignedSvd => DecompositionKernels.SignedSvd,
            _ => rows == columns ? DecompositionKernels.Svd : DecompositionKernels.ThinSvd,
        };
        List<Workspace> factors = x.Step.Kind == NodeKind.SymmetricEigen ? [] : [x.Memory.Borrow("u", rows, count)];
        factors.AddRange([x.Memory.Borrow("values", 1, count), x.Memory.Borrow("v", columns, count)]);
        x.CallOnOperand(method, [.. factors]);

        var (stacked, top) = (x.Reserve(), 0);
        foreach (var factor in factors)
        {
            kernel.For("i", 0, factor.Rows, i => kernel.For("j", 0, count, j => stacked[top + i, j] = factor[i, j]));
            top += factor.Rows;
        }

        return stacked;
    }

    private Length LengthOf(StepContext x)
    {
        var node = x.Step.Operands[0].Node;
        return lengths.TryGetValue(node, out var length) ? length : lengths[node] = Length.Of(x[0].ByEntries().Widen());
    }
}
