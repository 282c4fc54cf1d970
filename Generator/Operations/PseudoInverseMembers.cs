using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Moore–Penrose, the rank, and least squares.</summary>
internal sealed class PseudoInverseMembers(Subject s, MemberList members)
{
    private const string ToleranceRule = "A singular value counts as zero when it is at most this times the largest.";

    private readonly SingularKernels singular = new(s);

    private bool IsFloating => s.Arithmetic.IsFloating;

    private string Method => IsFloating ? singular.Method : "Decell's formula: the Faddeev recurrence on A·Aᵀ.";

    private string DefaultRule => IsFloating ? " Singular values up to max(Rows, Columns)·eps times the largest count as zero." : "";

    private Routine Decell => s.General.Kernel("PseudoInvertExactly", Method, new Tuning(Unrolls: false), k =>
    {
        var a = k.Read(k.In("a", s.Dense));
        k.Return(s.Transposed, a.Rows > a.Columns ? PaperInverses.Decell(a.Transpose()).Transpose() : PaperInverses.Decell(a));
    });

    public static void Add(Subject s, MemberList members) => new PseudoInverseMembers(s, members).Add();

    /// <summary>The rank for a scalar that does not round.</summary>
    public static Routine ExactRank(Subject s) =>
        s.General.Kernel("RankOf", "Bareiss's elimination.", new Tuning(Unrolls: false), k => k.Return(Echelon.Of(k.Read(k.In("a", s.Dense))).Rank));

    private static Value Tolerance(Kernel k) => k.NotNegative("tolerance", ToleranceRule);

    private static Variable Rank(Kernel k) => k.Out("rank", Sort.Index, "How many singular values count; 0 if the matrix is not finite.");

    private void Add()
    {
        if (IsFloating)
        {
            members.Method("Rank", "The rank." + DefaultRule, s.Light, k => k.Return(Invert(k.Read(k.Self(s.Own)), null).Rank), Method);
            members.Method("Rank", "The number of singular values above a tolerance.", s.Light, k => k.Return(Invert(k.Read(k.Self(s.Own)), Tolerance(k)).Rank), Method);
        }
        else
        {
            members.Method("Rank", "The rank. Zero means exactly zero.", s.Light, k => k.ReturnCall(ExactRank(s), k.Self(s.Own)), ExactRank(s).Summary);
        }

        if (!s.Scalar.CanDivide)
            return;
        AddInverses();
        AddLeastSquares();
        AddDamped();
    }

    private void AddInverses()
    {
        // At every rank the pseudoinverse is Aᵀ times a polynomial in A·Aᵀ.
        var layout = s.LayoutOf((a, _) => a.Transpose() * (a * a.Transpose()).AnyPolynomial(), s.Transposed);
        SymbolicMatrix AsStored(SymbolicMatrix x) => layout.IsSymmetric ? InverseMethods.Symmetrize(x) : x;
        members.Method("PseudoInverse", "The Moore–Penrose inverse, at any rank." + DefaultRule, s.Light, k =>
            k.Return(layout, AsStored(Invert(k.Read(k.Self(s.Own)), null).X)), Method);
        if (!IsFloating)
            return;
        members.Method("PseudoInverse", "The Moore–Penrose inverse, with small singular values taken as zero.", s.Light, k =>
        {
            var (a, tolerance, rank) = (k.Read(k.Self(s.Own)), Tolerance(k), Rank(k));
            (var x, rank.Value) = Invert(a, tolerance);
            k.Return(layout, AsStored(x));
        }, Method);
    }

    private void AddLeastSquares()
    {
        const string Summary = "The shortest x that minimises ‖A·x − b‖.";
        members.Method("SolveLeastSquares", Summary + DefaultRule, s.Light, k =>
        {
            var (a, b) = (k.Read(k.Self(s.Own)), Right(k));
            k.Return(s.Input, Invert(a, null).X * b);
        }, Method);
        if (IsFloating)
        {
            members.Method("SolveLeastSquares", Summary, s.Light, k =>
            {
                var (a, b, tolerance, rank) = (k.Read(k.Self(s.Own)), Right(k), Tolerance(k), Rank(k));
                (var x, rank.Value) = Invert(a, tolerance);
                k.Return(s.Input, x * b);
            }, Method);
        }

        members.Method("ProjectOntoNullSpace", "(I − A⁺·A)·x: the part of x that the matrix sends to zero." + DefaultRule, s.Light, k =>
        {
            var (a, z) = (k.Read(k.Self(s.Own)), k.Read(k.In("x", s.Input, "The vector.")).Widen());
            var inverse = Invert(a, null).X;
            var scale = IsFloating && !s.Arithmetic.CanWiden ? Scaling.UnitScale(z) : 1;
            var image = k.Let("image", a.Widen() * k.Let("scaled", z * scale));
            k.Return(s.Input, z - (inverse * image).Map(x => x / scale));
        }, Method);
    }

    private void AddDamped()
    {
        var attempt = s.General.Kernel("TrySolveDamped", "The damped normal equations of the smaller side.", s.HotDense, k =>
        {
            var (a, b) = (k.Read(k.In("a", s.Dense)).Widen(), k.Read(k.In("b", s.Output)).Widen());
            var (damping, output, verdict) = (k.In("damping", a.Sort), k.Out("x", s.Input), new Verdict(k));
            var flat = singular.Flatten(a);
            var gram = k.LetSymmetric("gram", (flat * flat.ConjugateTranspose()).AddToDiagonal(k.Let("dampingSquared", damping * damping)));
            var right = a.Rows > a.Columns ? k.Let("right", flat * b) : b;
            var y = IsFloating ? SolveNormalEquations(gram, right, verdict) : new Elimination(gram, right).Solve(verdict);
            var x = k.Let("solution", (a.Rows > a.Columns ? y : a.ConjugateTranspose() * y).Narrow());
            verdict.RequireFinite(x);
            k.Guard(verdict.Holds);
            k.Write(output, x);
            k.Return(Value.True);
        });
        members.Method("SolveDamped", "The x that minimises ‖A·x − b‖² + damping²·‖x‖², which stays small near a singular matrix.", s.Light, k =>
        {
            var (a, b) = (k.Self(s.Own), Right(k));
            var (damping, x) = (k.NotNegative("damping", "The weight of the length of x. Zero gives plain least squares."), k.Local("result", s.Input));
            k.Unless(k.Call(attempt, a, b, damping, x), () =>
                k.Write(x, (IsFloating ? singular.DampedPseudoInverse(k.Read(a), damping) : Invert(k.Read(a), null).X) * b));
            k.Return(x);
        }, "The normal equations where they are well conditioned, and otherwise the pseudoinverse.");
    }

    private SymbolicMatrix SolveNormalEquations(SymbolicMatrix gram, SymbolicMatrix right, Verdict verdict)
    {
        var (k, factors) = (gram.Kernel, new Ldl(gram, verdict));
        var inverseTrace = k.Let("inverseTrace", factors.Inverse().Trace());
        k.Note("The normal equations square the condition number, so it must be modest.");
        var trace = k.Let("trace", gram.Trace());
        verdict.Require((trace * inverseTrace < Math.Sqrt(s.Arithmetic.Epsilon) / s.Arithmetic.EpsilonOf(gram.Sort) / (s.Arithmetic.CanWiden ? 1e4 : 4)) & (trace > 1e-200));
        return factors.Solve(right);
    }

    private SymbolicMatrix Right(Kernel k) => k.Read(k.In("b", s.Output, "The right-hand side."));

    private (SymbolicMatrix X, Value Rank) Invert(SymbolicMatrix a, Value? tolerance) => IsFloating
        ? singular.PseudoInverse(a, tolerance ?? singular.DefaultTolerance)
        : (a.Kernel.Read(a.Kernel.Call("inverse", Decell, a)), 0);
}
