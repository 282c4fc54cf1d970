using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Moore–Penrose, the rank, least squares and the null space.</summary>
internal sealed class PseudoInverseMembers(Subject subject, MemberList members)
{
    private const string DefaultRule = " Singular values up to max(Rows, Columns)·eps times the largest count as zero.";

    private readonly SingularKernels singular = new(subject);
    private readonly LeastSquaresKernels leastSquares = new(subject);
    private readonly FactorKernels factors = new(subject);

    private bool IsFloating => subject.Arithmetic.IsFloating;

    private string Method => IsFloating ? singular.Method : FactorKernels.Method;

    public static void Add(Subject subject, MemberList members) => new PseudoInverseMembers(subject, members).Add();

    private static Value Tolerance(Kernel kernel) =>
        kernel.NotNegative("tolerance", "A singular value counts as zero when it is at most this times the largest.");

    private static Variable Rank(Kernel kernel) =>
        kernel.Out("rank", Sort.Index, "How many singular values count; 0 if the matrix is not finite.");

    private void Add()
    {
        AddRanks();
        if (!subject.Scalar.CanDivide)
            return;
        AddInverses();
        AddVectorJob(
            "SolveLeastSquares",
            "The shortest x that minimises ‖A·x − b‖.",
            kernel => kernel.In("b", subject.Output, "The right-hand side."),
            IsFloating ? leastSquares.Solve : factors.Solve);
        AddVectorJob(
            "ProjectOntoNullSpace",
            "(I − A⁺·A)·x: the part of x that the matrix sends to zero.",
            kernel => kernel.In("x", subject.Input, "The vector."),
            IsFloating ? leastSquares.Project : factors.Project);
        DampedMembers.Add(subject, members);
    }

    private void AddRanks()
    {
        if (!IsFloating)
        {
            members.Method("Rank", "The rank.", subject.Light, kernel => kernel.ReturnCall(factors.Rank, kernel.Self(subject.Own)), factors.Rank.Summary);
            return;
        }

        members.Method("Rank", "The rank." + DefaultRule, subject.Light,
            kernel => kernel.Return(singular.PseudoInverse(Matrix(kernel), singular.DefaultTolerance).Rank), Method);
        members.Method("Rank", "The number of singular values above a tolerance.", subject.Light,
            kernel => kernel.Return(singular.PseudoInverse(Matrix(kernel), Tolerance(kernel)).Rank), Method);
    }

    private void AddInverses()
    {
        const string Summary = "The Moore–Penrose inverse, at any rank.";

        // At every rank the pseudoinverse is Aᵀ times a polynomial in A·Aᵀ.
        var layout = subject.LayoutOf((a, _) => a.Transpose() * (a * a.Transpose()).AnyPolynomial(), subject.Transposed);
        void Return(SymbolicMatrix x) => x.Kernel.Return(layout, layout.IsSymmetric ? InverseMethods.Symmetrize(x) : x);
        if (!IsFloating)
        {
            members.Method("PseudoInverse", Summary, subject.Light, kernel =>
            {
                var a = kernel.Self(subject.Own);
                ReturnOwnInverse(kernel, a, layout);
                Return(factors.PseudoInverse(kernel.Read(a)).X);
            }, Method);
            return;
        }

        members.Method("PseudoInverse", Summary + DefaultRule, subject.Light,
            kernel => Return(singular.PseudoInverse(Matrix(kernel), singular.DefaultTolerance).X), Method);
        members.Method("PseudoInverse", "The Moore–Penrose inverse, with small singular values taken as zero.", subject.Light, kernel =>
        {
            var (a, tolerance, rank) = (Matrix(kernel), Tolerance(kernel), Rank(kernel));
            (var x, rank.Value) = singular.PseudoInverse(a, tolerance);
            Return(x);
        }, Method);
    }

    /// <summary>A structured type has its own way to the inverse, and the two members must agree to the last digit.</summary>
    private void ReturnOwnInverse(Kernel kernel, Buffer a, Layout result)
    {
        if (subject.Own.IsDense || !subject.Shape.IsSquare)
            return;
        var inverse = new InverseKernels(subject);
        var x = kernel.Local("ownInverse", inverse.Result);
        kernel.If(kernel.Call(inverse.Checked, a, x), () => kernel.Return(result, kernel.Read(x)));
    }

    /// <summary>A member that takes a vector and gives one, with a second form that takes a tolerance where there is one.</summary>
    private void AddVectorJob(string name, string summary, Func<Kernel, Buffer> vector, Routine job)
    {
        members.Method(name, summary + (IsFloating ? DefaultRule : ""), subject.Light, kernel =>
        {
            var (a, b, x) = (kernel.Self(subject.Own), vector(kernel), kernel.Local("result", subject.Input));
            kernel.Call(job, IsFloating ? [a, b, singular.DefaultTolerance, x] : [a, b, x]);
            kernel.Return(x);
        }, Method);
        if (!IsFloating)
            return;
        members.Method(name, summary, subject.Light, kernel =>
        {
            var (a, b, tolerance, rank) = (kernel.Self(subject.Own), vector(kernel), Tolerance(kernel), Rank(kernel));
            var x = kernel.Local("result", subject.Input);
            rank.Value = kernel.Call(job, a, b, tolerance, x);
            kernel.Return(x);
        }, Method);
    }

    private SymbolicMatrix Matrix(Kernel kernel) => kernel.Read(kernel.Self(subject.Own));
}
