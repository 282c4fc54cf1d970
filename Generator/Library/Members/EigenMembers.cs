using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Eigenvalues and eigenvectors of a general matrix.</summary>
internal static class EigenMembers
{
    public static void AddEigenvector(MatrixType type, MemberList members)
    {
        var (output, result) = type.Arithmetic.IsFloating
            ? ("The eigenvector, of length 1, or NaN on failure.", "Whether ‖A·v − λ·v‖ ≤ √eps·‖A‖F.")
            : ("The eigenvector, or zeros on failure.", "Whether the value is an eigenvalue.");
        const string Summary = "Finds a vector with A·v = λ·v. The eigenvalue may be a repeated one.";
        members.Method("TryEigenvector", new(Summary, EigenKernels.Eigenvector.Summary, result), kernel =>
        {
            var (a, eigenvalue) = (kernel.Self(type.Own), kernel.In("eigenvalue", Sort.Number, "The eigenvalue λ."));
            kernel.Return(type.Call(kernel, EigenKernels.Eigenvector, a, eigenvalue, kernel.Out("v", type.Input, output)));
        });
    }

    public static void AddEigenvalues(MatrixType type, MemberList members)
    {
        var description = new Description(
            "Finds all eigenvalues.",
            "Reflections to Hessenberg form, which is what the count covers, then the double-shift QR iteration.",
            "False only when the matrix holds NaN or infinity.");
        members.Method("TryEigenvalues", description, kernel =>
        {
            const string Values = "Receives them, sorted by real part and then by imaginary part.";
            var a = kernel.Self(type.Own);
            var values = kernel.AtLeast(kernel.Numbers("values", Passing.WriteSpan, Sort.Complex, type.Size, Values), type.Size);
            kernel.Return(type.Call(kernel, EigenKernels.Eigenvalues, a, Value.Of(type.Own.IsSymmetric), values));
        });
    }
}
