using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Moore–Penrose, the rank, least squares and the null space.</summary>
internal sealed class PseudoInverseMembers(MatrixType type, MemberList members)
{
    private const string DefaultRule = " Singular values up to max(Rows, Columns)·eps times the largest count as zero.";
    private const string FitRule = " The units of the columns do not matter, but one that is no longer than max(Rows, Columns)·eps "
        + "times the longest counts as zero.";

    private readonly PseudoInverseKernels floating = new(type.General);
    private readonly LeastSquaresKernels leastSquares = new(type.General);
    private readonly ExactRankKernels factors = new(type);

    private bool IsFloating => type.Arithmetic.IsFloating;

    private string Method => IsFloating ? floating.Summary : ExactRankKernels.Summary;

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
        AddLeastSquares();
        AddProjections();
        var damped = new Description(
            "The x that minimises ‖A·x − b‖² + damping²·‖x‖², which stays small near a singular matrix.",
            "The normal equations where they are well conditioned, and otherwise the factors of the matrix.");
        members.Method("SolveDamped", damped, SolveDamped);
    }

    private void AddRanks()
    {
        if (!IsFloating)
        {
            members.Method("Rank", new("The rank.", ExactRankKernels.Rank.Summary), kernel =>
                kernel.Return(type.Call(kernel, ExactRankKernels.Rank, kernel.Self(type.Own))));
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
        void Return(SymbolicMatrix x) => x.Kernel.Return(layout, layout.IsSymmetric ? x.MeanOfTriangles() : x);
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

    private void AddLeastSquares()
    {
        const string Name = "SolveLeastSquares", Summary = "The shortest x that minimises ‖A·x − b‖.";
        Buffer Right(Kernel kernel) => kernel.In("b", type.Output, "The right-hand side.");
        var rule = type.Own.Rows > type.Own.Columns ? FitRule : DefaultRule;
        AddVectorJob(Name, Summary + (IsFloating ? rule : ""), Right, Fit);
        if (IsFloating)
            AddWithTolerance(Name, Summary, Right, leastSquares.Solve);
    }

    private void AddProjections()
    {
        const string Name = "ProjectOntoNullSpace", Summary = "(I − A⁺·A)·x: the part of x that the matrix sends to zero.";
        Buffer Vector(Kernel kernel) => kernel.In("x", type.Input, "The vector.");
        AddVectorJob(Name, Summary + (IsFloating ? DefaultRule : ""), Vector, (kernel, a, b, x) =>
            kernel.Call(IsFloating ? leastSquares.Project : factors.Project, IsFloating ? [a, b, DefaultTolerance, x] : [a, b, x]));
        if (IsFloating)
            AddWithTolerance(Name, Summary, Vector, leastSquares.Project);
    }

    private void Fit(Kernel kernel, Buffer a, Buffer b, Buffer x)
    {
        if (IsFloating)
            leastSquares.Fit(kernel, a, b, x);
        else
            kernel.Call(factors.Solve, a, b, x);
    }

    /// <summary>A member that takes a vector and gives one. The job gets the matrix, that vector and the result.</summary>
    private void AddVectorJob(string name, string summary, Func<Kernel, Buffer> vector, Action<Kernel, Buffer, Buffer, Buffer> job) =>
        members.Method(name, new(summary, Method), kernel =>
        {
            var (a, b, x) = (kernel.Self(type.Own), vector(kernel), kernel.Local("result", type.Input));
            job(kernel, a, b, x);
            kernel.Return(x);
        });

    private void AddWithTolerance(string name, string summary, Func<Kernel, Buffer> vector, Routine job) =>
        AddVectorJob(name, summary, vector, (kernel, a, b, x) =>
        {
            var (tolerance, rank) = (Tolerance(kernel), Rank(kernel));
            rank.Value = kernel.Call(job, a, b, tolerance, x);
        });

    private void SolveDamped(Kernel kernel)
    {
        var (stored, b) = (kernel.Self(type.Own), kernel.In("b", type.Output, "The right-hand side."));
        var damping = kernel.NotNegative("damping", "The weight of the length of x. Zero gives plain least squares.");
        var (a, x) = (kernel.Read(stored).Storage!, kernel.Local("result", type.Input));
        var isSolved = type.Call(kernel, type.Plan(Job.DampedSolve).First, DampedKernels.Attempt, a, b, damping, x);
        kernel.Unless(isSolved, () =>
        {
            var isDamped = IsFloating ? kernel.Let("isDamped", damping > 0) : Value.False;
            kernel.If(!isDamped, () => Fit(kernel, a, b, x));
            kernel.If(isDamped, () => leastSquares.FitDamped(kernel, a, b, damping, x));
        });
        kernel.Return(x);
    }
}
