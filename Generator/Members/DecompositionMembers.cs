using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;

namespace FixedMatrix.Generator.Members;

/// <summary>Singular values, the symmetric eigenproblem and the polar decomposition.</summary>
internal static class DecompositionMembers
{
    public static void AddSingularValues(MatrixType type, MemberList members) =>
        members.Method("SingularValues", Describe(type, "The singular values.", "One-sided Jacobi"), kernel =>
        {
            var (a, count) = (kernel.Self(type.Own), Math.Min(type.Own.Rows, type.Own.Columns));
            var values = kernel.Numbers(
                "values", Passing.WriteSpan, Sort.Number, count, "Receives min(Rows, Columns) of them, largest first.");
            type.Call(kernel, DecompositionKernels.SingularValues, a, kernel.AtLeast(values, count));
        });

    public static void Add(MatrixType type, MemberList members)
    {
        members.Method("Svd", Describe(type, "The singular value decomposition, A = U·diag(s)·Vᵀ.", "One-sided Jacobi"), kernel =>
            type.Call(
            kernel,
            DecompositionKernels.Svd,
            kernel.Self(type.Own),
            kernel.Out("u", type.Dense, "A rotation whose columns are the left singular vectors."),
            kernel.Out("s", type.Input, "The singular values, largest first."),
            kernel.Out("v", type.Dense, "An orthogonal matrix whose columns are the right singular vectors.")));

        const string Polar = "The polar decomposition, A = R·S, with R the nearest rotation.";
        members.Method("Polar", Describe(type, Polar, "One-sided Jacobi"), kernel => type.Call(
            kernel,
            DecompositionKernels.Polar,
            kernel.Self(type.Own),
            kernel.Out("rotation", type.Dense, "R, whose determinant is +1 for flat and mirrored input too."),
            kernel.Out("stretch", type.Dense, "S, which is symmetric, and has one negative eigenvalue if the input is mirrored.")));

        const string Eigen = "The eigenvalues and axes of the symmetric matrix with this lower triangle.";
        members.Method("SymmetricEigen", Describe(type, Eigen, "Jacobi's method"), kernel => type.Call(
            kernel,
            DecompositionKernels.SymmetricEigen,
            kernel.Self(type.Own),
            kernel.Out("values", type.Input, "The eigenvalues, smallest first."),
            kernel.Out("vectors", type.Dense, "A rotation whose columns are the axes.")));
    }

    private static Description Describe(MatrixType type, string summary, string method) => new(
        summary + " NaN or infinity gives NaN.",
        method + (type.Own is { Rows: 3, Columns: 3 } ? ", started from an axis found in closed form." : "."));
}
