using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Singular values, the symmetric eigenproblem, the polar decomposition and QR.</summary>
internal static class DecompositionMembers
{
    private const string NotFinite = " NaN or infinity gives NaN.";

    public static void AddSingularValues(MatrixType type, MemberList members) =>
        members.Method("SingularValues", Describe(type, "The singular values."), kernel =>
        {
            var (a, count) = (kernel.Self(type.Own), Math.Min(type.Own.Rows, type.Own.Columns));
            var values = kernel.Numbers(
                "values", Passing.WriteSpan, Sort.Number, count, "Receives min(Rows, Columns) of them, largest first.");
            type.Call(kernel, DecompositionKernels.SingularValues, a, kernel.AtLeast(values, count));
        });

    public static void Add(MatrixType type, MemberList members)
    {
        var (square, vector) = (type.Dense, type.Input);
        Add(type, members, "Svd", Describe(type, "The singular value decomposition, A = U·diag(s)·Vᵀ."), DecompositionKernels.Svd,
        [
            new("u", square, "A rotation whose columns are the left singular vectors."),
            new("s", vector, "The singular values, largest first."),
            new("v", square, "An orthogonal matrix whose columns are the right singular vectors."),
        ]);

        const string Polar = "The polar decomposition, A = R·S, with R the nearest rotation.";
        Add(type, members, "Polar", Describe(type, Polar), DecompositionKernels.Polar, [Rotation(type), Stretch(type)]);

        const string Eigen = "The eigenvalues and axes of the symmetric matrix with this lower triangle.";
        var isJacobi = type.Plan(Job.SymmetricEigen).First.Method == Method.Jacobi;
        var method = isJacobi ? "Jacobi's method" : "Tridiagonal form, then the QL iteration";
        Add(type, members, "SymmetricEigen", Describe(type, Eigen, method), DecompositionKernels.SymmetricEigen,
        [
            new("values", vector, "The eigenvalues, smallest first."),
            new("vectors", square, "A rotation whose columns are the axes."),
        ]);
    }

    public static void AddRotations(MatrixType type, MemberList members)
    {
        Add(type, members, "SignedSvd", Describe(type, "A = U·diag(s)·Vᵀ, with U and V rotations."), DecompositionKernels.SignedSvd,
        [
            new("u", type.Dense, "A rotation whose columns are the left singular vectors."),
            new("s", type.Input, "The singular values, largest first. The last has the sign of the determinant."),
            new("v", type.Dense, "A rotation whose columns are the right singular vectors."),
        ]);

        const string Left = "A = S·R, which is the order in which a row-vector engine scales and then rotates.";
        Add(type, members, "LeftPolar", Describe(type, Left), DecompositionKernels.LeftPolar, [Stretch(type), Rotation(type)]);

        const string Nearest = "The nearest rotation. Where several are equally near, as for points on a line, the guess decides.";
        members.Method("NearestRotation", Describe(type, Nearest), kernel =>
        {
            var (a, guess) = (kernel.Self(type.Own), kernel.In("guess", type.Dense, "A rotation, such as that of the last frame."));
            type.ReturnResult(kernel, type.Dense, DecompositionKernels.NearestRotation, a, guess);
        });
    }

    public static void AddQr(MatrixType type, MemberList members)
    {
        var (rows, columns, k) = (type.Own.Rows, type.Own.Columns, Math.Min(type.Own.Rows, type.Own.Columns));
        Add(type, members, "Qr", new("A = Q·R." + NotFinite, "Householder's reflections."), DecompositionKernels.Qr,
        [
            new("q", General(type, rows, k), "Q, whose columns are orthonormal."),
            new("r", General(type, k, columns), "R, which is upper triangular, with no negative entry on its diagonal."),
        ]);
    }

    public static void AddThinSvd(MatrixType type, MemberList members)
    {
        var (rows, columns, k) = (type.Own.Rows, type.Own.Columns, Math.Min(type.Own.Rows, type.Own.Columns));
        var summary = Describe(type, "The thin singular value decomposition, A = U·diag(s)·Vᵀ.");
        Add(type, members, "Svd", summary, DecompositionKernels.ThinSvd,
        [
            new("u", General(type, rows, k), "The left singular vectors, as columns."),
            new("s", type.Layouts.Algebra!.Vector(k), "The singular values, largest first."),
            new("v", General(type, columns, k), "The right singular vectors, as columns."),
        ]);
    }

    public static void AddNullVector(MatrixType type, MemberList members)
    {
        const string Summary = "The x of length 1 that minimises ‖A·x‖. Its sign is arbitrary.";
        var (description, method) = type.Own.Rows < type.Own.Columns
            ? (new Description(Summary + NotFinite, "Householder's reflections."), DecompositionKernels.NullVectorOfWide)
            : (Describe(type, Summary), DecompositionKernels.LastSingularVector);
        members.Method("NullVector", description, kernel => type.ReturnResult(kernel, type.Input, method, kernel.Self(type.Own)));
    }

    private static void Add(
        MatrixType type, MemberList members, string name, Description description, FlatKernel method, Factor[] factors) =>
        members.Method(name, description, kernel =>
        {
            var a = kernel.Self(type.Own);
            type.Call(kernel, method, [a, .. factors.Select(factor => kernel.Out(factor.Name, factor.Layout, factor.Description))]);
        });

    private static Layout General(MatrixType type, int rows, int columns) =>
        type.Shape.IsSquare ? type.Dense : type.Layouts.Algebra!.Matrix(rows, columns);

    private static Factor Rotation(MatrixType type) =>
        new("rotation", type.Dense, "R, whose determinant is +1 for flat and mirrored input too.");

    private static Factor Stretch(MatrixType type) =>
        new("stretch", type.Dense, "S, which is symmetric, and has one negative eigenvalue if the input is mirrored.");

    private static Description Describe(MatrixType type, string summary, string method = "One-sided Jacobi") => new(
        summary + NotFinite,
        method + (type.Own is { Rows: 3, Columns: 3 } ? ", started from an axis found in closed form." : "."));

    /// <summary>An output of a decomposition.</summary>
    private sealed record Factor(string Name, Layout Layout, string Description);
}
