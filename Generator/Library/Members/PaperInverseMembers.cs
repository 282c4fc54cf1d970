using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>López-Bonilla's pseudoinverse and Gower's, which is the group inverse.</summary>
internal static class PaperInverseMembers
{
    private const string Method =
        "The inverse, which is what the count covers, or else the Faddeev recurrence stopped at the rank.";
    private const string LopezBonilla =
        "López-Bonilla's −C(p−1)/a(p), with p the rank: A·X·A = A and A·X = X·A. It is not Moore–Penrose.";
    private const string Gower = "Gower's inverse, which is the group inverse: A·X·A = A, A·X = X·A and X·A·X = X.";

    public static void Add(MatrixType type, MemberList members)
    {
        var doubt = type.Arithmetic.IsFloating ? ", or the identities do not hold to working precision" : "";
        var result = $"False when rank A² < rank A{doubt}.";
        members.Method("TryFaddeevPseudoInverse", new(LopezBonilla, Method, result), kernel =>
            Trace(type, kernel, wantsGroup: Value.False));
        members.Method("TryGroupInverse", new(Gower, Method, result), kernel => Trace(type, kernel, wantsGroup: Value.True));
    }

    private static void Trace(MatrixType type, Kernel kernel, Value wantsGroup)
    {
        var a = kernel.Self(type.Own);
        var x = kernel.Out("x", type.PolynomialLayout(), "The result, which is the inverse if there is one.");
        var full = x.Layout!.IsDense ? x : kernel.Local("full", type.Dense);
        var succeeded = kernel.Let("succeeded", kernel.Call(Either(type.General), a, wantsGroup, full));
        if (full != x)
            kernel.Write(x, x.Layout.IsSymmetric ? kernel.Read(full).MeanOfTriangles() : kernel.Read(full));
        kernel.Return(succeeded);
    }

    private static Routine Either(MatrixType type) =>
        type.Kernel("TryPaperInverse", "Gower's inverse, or López-Bonilla's.", Tuning.Loops, kernel =>
    {
        var (a, wantsGroup, x) = (kernel.In("a", type.Dense), kernel.In("wantsGroup", Sort.Condition), kernel.Out("x", type.Dense));
        var inverse = kernel.Local("inverse", type.Dense);
        kernel.Unless(kernel.Call(new InverseKernels(type).Checked, a, inverse), () =>
            kernel.Return(type.Call(kernel, PaperInverseKernels.OfSingular, a, wantsGroup, x)));
        kernel.Succeed(x, kernel.Read(inverse));
    });
}
