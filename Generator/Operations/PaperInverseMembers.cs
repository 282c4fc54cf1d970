using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>López-Bonilla's pseudoinverse and Gower's, which is the group inverse.</summary>
internal static class PaperInverseMembers
{
    private const string Method = "The inverse, which is what the count covers, or else the Faddeev recurrence stopped at the rank.";

    public static void Add(Subject subject, MemberList members)
    {
        var both = new PaperInverseKernels(subject.General).Either;
        var doubt = subject.Arithmetic.IsFloating ? ", or the identities do not hold to working precision" : "";
        Add("TryFaddeevPseudoInverse", "López-Bonilla's −C(p−1)/a(p), with p the rank: A·X·A = A and A·X = X·A. It is not Moore–Penrose.", Value.False);
        Add("TryGroupInverse", "Gower's inverse, which is the group inverse: A·X·A = A, A·X = X·A and X·A·X = X.", Value.True);

        void Add(string name, string summary, Value wantsGroup) => members.Method(name, summary, subject.Light, kernel =>
        {
            var a = kernel.Self(subject.Own);
            var x = kernel.Out("x", subject.PolynomialLayout(), "The result, which is the inverse if there is one.");
            var full = x.Layout!.IsDense ? x : kernel.Local("full", subject.Dense);
            var succeeded = kernel.Let("succeeded", kernel.Call(both, a, wantsGroup, full));
            if (full != x)
                kernel.Write(x, x.Layout.IsSymmetric ? InverseMethods.Symmetrize(kernel.Read(full)) : kernel.Read(full));
            kernel.Return(succeeded);
        }, Method, $"False when rank A² < rank A{doubt}.");
    }
}
