using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Inverses, solves and the adjugate.</summary>
internal static class InverseMembers
{
    public const string SeveralSides = "The right-hand sides, one in each column.";

    private const string Throws = " Throws SingularMatrixException where the Try form returns false.";

    public static void Add(MatrixType type, MemberList members)
    {
        AddInverses(type, members);
        var solve = new SolveKernels(type);
        Buffer Right(Kernel kernel) => kernel.In("b", type.Output, "The right-hand side.");
        members.Method(
            "TrySolve", new("Finds x in A·x = b, or says that it cannot.", solve.Summary, Outcome(type)), kernel =>
            kernel.ReturnCall(
                solve.Checked, kernel.Self(type.Own), Right(kernel), kernel.Out("x", type.Input, Output(type, "solution"))));
        members.Method("Solve", new("The x in A·x = b." + Throws, solve.Summary), kernel =>
            OrThrow(kernel, type, solve.Checked, type.Input, kernel.Self(type.Own), Right(kernel)));
    }

    public static void AddSeveralRightSides(MatrixType type, MemberList members)
    {
        var (solve, overloads) = (new SolveKernels(type), members.AsLastChoice());
        foreach (var right in RightSides(type))
        {
            overloads.Method("TrySolve", new("Finds X in A·X = B, or says that it cannot.", Result: Outcome(type)), kernel =>
            {
                var (a, b) = (kernel.Self(type.Own), kernel.In("b", right, SeveralSides));
                kernel.Return(solve.SolveSeveral(kernel, a, b, kernel.Out("x", right, Output(type, "solutions"))));
            });
            overloads.Method("Solve", "The X in A·X = B." + Throws, kernel =>
            {
                var (a, b, x) = (kernel.Self(type.Own), kernel.In("b", right, SeveralSides), kernel.Local("result", right));
                kernel.Unless(solve.SolveSeveral(kernel, a, b, x), () => kernel.Call(Refusal(type.Structure), Sort.Nothing));
                kernel.Return(x);
            });
        }
    }

    /// <summary>The matrices of a square type's algebra that have as many rows as it has.</summary>
    public static IEnumerable<Layout> RightSides(MatrixType type) =>
        type.Layouts.Algebra is { } algebra ? algebra.Sizes.Select(columns => algebra.Matrix(type.Size, columns)) : [];

    public static void AddAdjugate(MatrixType type, MemberList members)
    {
        const string Summary = "The transposed matrix of cofactors, so that A·adj A = det A·I. A may be singular.";
        var layout = type.LayoutOf((a, _) => a.Invert() is var (inverse, determinant) ? inverse * determinant : null);
        var (job, attempt) = (DeterminantTable.Adjugate, type.Plan(Job.Adjugate).First);
        members.Method("Adjugate", new(Summary, job.Methods[attempt.Method].Summary), attempt.Tuning, kernel =>
        {
            var a = kernel.Self(type.Own);
            kernel.Return(layout, attempt.Plain.IsFlat ? AdjugateOf(type, kernel, a) : job.Run(type, kernel, a));
        });
    }

    /// <summary>The adjugate of any matrix of this size.</summary>
    public static SymbolicMatrix AdjugateOf(MatrixType type, Kernel kernel, Argument a)
    {
        var adjugate = kernel.Local("adjugate", type.Dense);
        type.Call(kernel, DeterminantKernels.Adjugate, a, adjugate);
        return kernel.Read(adjugate);
    }

    /// <summary>The throw whose message leads with the likely cause of a failure to invert a matrix of this structure.</summary>
    public static Service Refusal(Structure structure) =>
        structure == Structure.PositiveDefinite ? Service.ThrowIndefinite : Service.ThrowSingular;

    private static void AddInverses(MatrixType type, MemberList members)
    {
        var inverse = new InverseKernels(type);
        var first = InverseKernels.Describe(inverse.Plan.First);
        var method = first.Summary + (type.Arithmetic.IsFloating ? " A result that fails its test is redone with more care." : "");
        void InvertOrThrow(Kernel kernel) => OrThrow(kernel, type, inverse.Checked, inverse.Result, kernel.Self(type.Own));

        const string Summary = "Inverts the matrix, or says that it cannot. The units of the entries do not matter.";
        members.Method("TryInvert", new(Summary, method, Outcome(type)), kernel =>
            kernel.ReturnCall(
                inverse.Checked, kernel.Self(type.Own), kernel.Out("inverse", inverse.Result, Output(type, "inverse"))));
        members.Method("Inverse", new("The inverse." + Throws, method), InvertOrThrow);

        const string Untested = "The inverse with no test, for a matrix that is known to be well scaled and far from singular.";
        const string Tested = "The inverse. With this scalar the test for zero costs nothing, so it is kept." + Throws;
        if (type.Arithmetic.IsFloating)
        {
            members.Method("InverseUnchecked", new(Untested, InverseKernels.Describe(inverse.Untested).Summary), kernel =>
                kernel.ReturnCall(inverse.Unchecked, kernel.Self(type.Own)));
        }
        else
        {
            members.Method("InverseUnchecked", new(Tested, method), InvertOrThrow);
        }
    }

    private static string Output(MatrixType type, string what) =>
        $"The {what}, or {(type.Arithmetic.IsFloating ? "NaN" : "zeros")} on failure.";

    private static string Outcome(MatrixType type) => type.Arithmetic.IsLockstep
        ? "A mask with all bits set in each lane that succeeded."
        : "False when the matrix is singular to working precision, or a number is not finite.";

    /// <summary>Returns the output of a Try kernel, or throws.</summary>
    private static void OrThrow(Kernel kernel, MatrixType type, Routine attempt, Layout layout, params Argument[] inputs)
    {
        var result = kernel.Local("result", layout);
        kernel.Unless(kernel.Call(attempt, [.. inputs, result]), () => kernel.Call(Refusal(type.Structure), Sort.Nothing));
        kernel.Return(result);
    }
}
