using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>The exponential, and the logarithm of the determinant.</summary>
internal static class FunctionMembers
{
    public static void Add(MatrixType type, MemberList members)
    {
        const string Exp = "The matrix exponential. The units of the state do not matter. NaN or infinity gives NaN.";
        members.Method("Exp", new(Exp, FunctionKernels.Exp.Summary), kernel =>
            type.ReturnResult(kernel, type.PolynomialLayout(), FunctionKernels.Exp, kernel.Self(type.Own)));

        const string Logarithm = "The logarithm of |det A|, also where that is out of range. It is −∞ for a zero row or column.";
        members.Method("LogDeterminant", new(Logarithm, DeterminantKernels.LogDeterminant.Summary), kernel =>
        {
            var (a, sign) = (kernel.Self(type.Own), kernel.Out("sign", Sort.Index, "The sign of the determinant: 1, −1 or 0."));
            kernel.Return(type.Call(kernel, DeterminantKernels.LogDeterminant, a, sign));
        });
    }
}
