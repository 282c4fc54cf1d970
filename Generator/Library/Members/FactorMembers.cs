using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Factors that serve many solves: LU and Cholesky's.</summary>
internal static class FactorMembers
{
    public static void AddLu(MatrixType type, MemberList members)
    {
        if (type.Layouts.Factors is not { } factors)
            return;
        var description = new Description(
            "Factors the matrix for many solves, or says that it cannot. The units of the entries do not matter.",
            LuKernels.Factor.Summary,
            "False where TryInvert must fail.");
        var mustBeDefinite = Value.Of(type.Structure == Structure.PositiveDefinite);
        members.Method("TryFactor", description, kernel =>
        {
            var (a, f) = (kernel.Self(type.Own), kernel.Out("f", factors, "The factors. After a failure every solve gives NaN."));
            kernel.Return(type.Call(kernel, LuKernels.Factor, a, mustBeDefinite, f));
        });
        if (type.Own != type.Layouts.Main)
            return;

        AddSolves(type, members.For(factors), factors, "Solve", "The x in A·x = b.", LuKernels.Solve);
        AddSolves(type, members.For(factors), factors, "SolveTransposed", "The x in Aᵀ·x = b.", LuKernels.SolveTransposed);
    }

    public static void AddCholesky(MatrixType type, MemberList members)
    {
        if (type.Layouts.CholeskyFactor is not { } factor)
            return;
        var description = new Description(
            "Finds L in A = L·Lᵀ from the lower triangle, or says that it cannot. The units of the entries do not matter.",
            Result: Outcome(type, "the matrix"));
        members.Method("TryCholesky", description, kernel =>
        {
            var (a, f) = (kernel.Self(type.Own), kernel.Out("f", factor, "The factor, or NaN on failure."));
            kernel.Return(CholeskyKernels.Call(type, kernel, a, mayDrop: Value.False, f));
        });

        const string Semidefinite = "Cholesky's factor of a matrix that may have locked axes or repeated constraints. A row whose "
            + "pivot is at most 4·n·eps times its diagonal entry is dropped, and Solve and Whiten give zero there.";
        members.Method("SemidefiniteCholesky", Semidefinite, kernel =>
        {
            var (a, result) = (kernel.Self(type.Own), kernel.Local("result", factor));
            CholeskyKernels.Call(type, kernel, a, mayDrop: Value.True, result);
            kernel.Return(result);
        });
        if (type.Own == type.Layouts.Main)
            AddOfCholeskyFactor(type, members.For(factor), factor);
    }

    private static string Outcome(MatrixType type, string subject) => type.Arithmetic.IsLockstep
        ? $"A mask with all bits set in each lane where {subject} is finite and positive definite."
        : $"Whether {subject} is finite and positive definite.";

    private static void AddOfCholeskyFactor(MatrixType type, MemberList members, Layout factor)
    {
        AddSolves(type, members, factor, "Solve", "The x in A·x = b.", CholeskyKernels.Solve);
        AddSolves(type, members, factor, "Whiten", "L⁻¹·b, whose squared length is bᵀ·A⁻¹·b.", CholeskyKernels.Whiten);
        members.Method("LogDeterminant", "The logarithm of det A, also where that is out of range.", kernel =>
            kernel.Return(type.Call(kernel, CholeskyKernels.LogDeterminant, kernel.Self(factor))));
        var update = new Description("The factor of A + weight·v·vᵀ, in n² steps.", Result: Outcome(type, "that matrix"));
        members.Method("TryUpdate", update, kernel =>
        {
            var (own, v) = (kernel.Self(factor), kernel.In("v", type.Input, "The direction."));
            var weight = kernel.In("weight", Sort.Number, "Its weight, of either sign.");
            var updated = kernel.Out("updated", factor, "The new factor, or NaN on failure.");
            kernel.Return(type.Call(kernel, CholeskyKernels.Update, own, v, weight, updated));
        });
    }

    /// <summary>For a vector, and in an algebra for each matrix that has as many rows.</summary>
    private static void AddSolves(
        MatrixType type, MemberList members, Layout factors, string name, string summary, FlatKernel solve)
    {
        void Add(MemberList list, Layout right, string meaning) => list.Method(name, summary, kernel =>
        {
            var (own, b, result) = (kernel.Self(factors), kernel.In("b", right, meaning), kernel.Local("result", right));
            FlatCalls.Call(type.Tracer, kernel, solve, type.FlatSize with { Count = right.Columns }, [own, b, result]);
            kernel.Return(result);
        });

        Add(members, type.Input, "The right-hand side.");
        foreach (var right in InverseMembers.RightSides(type))
            Add(members.AsLastChoice(), right, InverseMembers.SeveralSides);
    }
}
