using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>Moore–Penrose, the rank, least squares and the null space.</summary>
internal sealed class PseudoInverseMembers(MatrixType type, MemberList members)
{
    private const string DefaultRule = " Singular values up to max(Rows, Columns)·eps times the largest count as zero.";

    private readonly PseudoInverseKernels floating = new(type.General);
    private readonly LeastSquaresKernels leastSquares = new(type.General);
    private readonly FactorKernels factors = new(type);

    private bool IsFloating => type.Arithmetic.IsFloating;

    private string Method => IsFloating ? floating.Method : FactorKernels.Method;

    private double DefaultTolerance => SingularKernels.DefaultTolerance(type);

    public static void AddRank(MatrixType type, MemberList members) => new PseudoInverseMembers(type, members).AddRanks();

    public static void Add(MatrixType type, MemberList members) => new PseudoInverseMembers(type, members).Add();

    private static Value Tolerance(Kernel kernel) =>
        kernel.NotNegative("tolerance", "A singular value counts as zero when it is at most this times the largest.");

    private static Variable Rank(Kernel kernel) =>
        kernel.Out("rank", Sort.Index, "How many singular values count; 0 if the matrix is not finite.");

    private void Add()
    {
        AddInverses();
        AddVectorJob(
            "SolveLeastSquares",
            "The shortest x that minimises ‖A·x − b‖.",
            kernel => kernel.In("b", type.Output, "The right-hand side."),
            IsFloating ? leastSquares.Solve : factors.Solve);
        AddVectorJob(
            "ProjectOntoNullSpace",
            "(I − A⁺·A)·x: the part of x that the matrix sends to zero.",
            kernel => kernel.In("x", type.Input, "The vector."),
            IsFloating ? leastSquares.Project : factors.Project);
        var damped = new Description(
            "The x that minimises ‖A·x − b‖² + damping²·‖x‖², which stays small near a singular matrix.",
            "The normal equations where they are well conditioned, and otherwise the factors of the matrix.");
        members.Method("SolveDamped", damped, SolveDamped);
    }

    private void AddRanks()
    {
        if (!IsFloating)
        {
            members.Method("Rank", new("The rank.", FactorKernels.Rank.Summary), kernel =>
                kernel.Return(type.Call(kernel, FactorKernels.Rank, kernel.Self(type.Own))));
            return;
        }

        members.Method("Rank", new("The rank." + DefaultRule, Method), kernel =>
            kernel.Return(PseudoInvert(kernel, kernel.Self(type.Own), DefaultTolerance).Rank));
        members.Method("Rank", new("The number of singular values above a tolerance.", Method), kernel =>
            kernel.Return(PseudoInvert(kernel, kernel.Self(type.Own), Tolerance(kernel)).Rank));
    }

    private void AddInverses()
    {
        const string Summary = "The Moore–Penrose inverse, at any rank.";

        // At every rank the pseudoinverse is Aᵀ times a polynomial in A·Aᵀ.
        var layout = type.LayoutOf((a, _) => a.Transpose() * (a * a.Transpose()).AnyPolynomial(), type.Transposed);
        void Return(SymbolicMatrix x) => x.Kernel.Return(layout, layout.IsSymmetric ? Inversions.Symmetrize(x) : x);
        if (!IsFloating)
        {
            members.Method("PseudoInverse", new(Summary, Method), kernel =>
            {
                var a = kernel.Self(type.Own);
                ReturnOwnInverse(kernel, a, layout);
                Return(factors.PseudoInverse(kernel.Read(a)).X);
            });
            return;
        }

        members.Method("PseudoInverse", new(Summary + DefaultRule, Method), kernel =>
            Return(PseudoInvert(kernel, kernel.Self(type.Own), DefaultTolerance).X));
        members.Method(
            "PseudoInverse", new("The Moore–Penrose inverse, with small singular values taken as zero.", Method), kernel =>
        {
            var (a, tolerance, rank) = (kernel.Self(type.Own), Tolerance(kernel), Rank(kernel));
            (var x, rank.Value) = PseudoInvert(kernel, a, tolerance);
            Return(x);
        });
    }

    private (SymbolicMatrix X, Value Rank) PseudoInvert(Kernel kernel, Buffer a, Value tolerance)
    {
        var x = kernel.Local("inverse", type.Transposed);
        return (kernel.Read(x), kernel.Call(floating.PseudoInvert, a, tolerance, x));
    }

    /// <summary>A structured type has its own way to the inverse, and the two members must agree to the last digit.</summary>
    private void ReturnOwnInverse(Kernel kernel, Buffer a, Layout result)
    {
        if (type.Own.IsDense || !type.Shape.IsSquare)
            return;
        var inverse = new InverseKernels(type);
        var x = kernel.Local("ownInverse", inverse.Result);
        kernel.If(kernel.Call(inverse.Checked, a, x), () => kernel.Return(result, kernel.Read(x)));
    }

    /// <summary>A member that takes a vector and gives one, with a second form that takes a tolerance where there is one.</summary>
    private void AddVectorJob(string name, string summary, Func<Kernel, Buffer> vector, Routine job)
    {
        members.Method(name, new(summary + (IsFloating ? DefaultRule : ""), Method), kernel =>
        {
            var (a, b, x) = (kernel.Self(type.Own), vector(kernel), kernel.Local("result", type.Input));
            kernel.Call(job, IsFloating ? [a, b, DefaultTolerance, x] : [a, b, x]);
            kernel.Return(x);
        });
        if (!IsFloating)
            return;
        members.Method(name, new(summary, Method), kernel =>
        {
            var (a, b, tolerance, rank) = (kernel.Self(type.Own), vector(kernel), Tolerance(kernel), Rank(kernel));
            var x = kernel.Local("result", type.Input);
            rank.Value = kernel.Call(job, a, b, tolerance, x);
            kernel.Return(x);
        });
    }

    private void SolveDamped(Kernel kernel)
    {
        var (stored, b) = (kernel.Self(type.Own), kernel.In("b", type.Output, "The right-hand side."));
        var damping = kernel.NotNegative("damping", "The weight of the length of x. Zero gives plain least squares.");
        var (a, x) = (kernel.Read(stored).Storage!, kernel.Local("result", type.Input));

        // A robot's Jacobian is oblong, and is solved at every tick.
        var isHot = type is { Shape.IsSquare: false, Scalar.IsReal: true, IsSecondary: false, Cubic.Unrolls: true };
        var isSolved = isHot
            ? kernel.Call(FlatCalls.Private(type.Tracer, DampedKernels.Attempt, type.FlatSize, Tuning.Unrolled), a, b, damping, x)
            : type.Call(kernel, DampedKernels.Attempt, a, b, damping, x);
        kernel.Unless(isSolved, () =>
        {
            if (!IsFloating)
            {
                kernel.Call(factors.Solve, a, b, x);
                return;
            }

            kernel.If(damping <= 0, () => kernel.Call(leastSquares.Solve, a, b, DefaultTolerance, x));
            kernel.If(damping > 0, () => type.Call(kernel, SingularKernels.Solve, a, b, DefaultTolerance, damping, x));
        });
        kernel.Return(x);
    }
}
