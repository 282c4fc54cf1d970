using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Inverses and solves.</summary>
internal static class InverseMembers
{
    private const string Throws = " Throws SingularMatrixException where the Try form returns false.";

    public static void Add(Subject s, MemberList members)
    {
        var inverse = new InverseKernels(s);
        var solve = new SolveKernels(s, inverse);
        var (first, failure) = (inverse.Methods[0], s.Arithmetic.IsFloating ? "NaN" : "zeros");
        var method = (s.Arithmetic.IsLockstep ? inverse.Stable : first).Summary + (s.Arithmetic.IsFloating ? " A result that fails its test is redone with more care." : "");
        var outcome = s.Arithmetic.IsLockstep ? "A mask with all bits set in each lane that succeeded." : "False when the matrix is singular to working precision, or a number is not finite.";

        members.Method("TryInvert", "Inverts the matrix, or says that it cannot. The units of the entries do not matter.", s.Light, k =>
            k.ReturnCall(inverse.Checked, k.Self(s.Own), k.Out("inverse", inverse.Result, $"The inverse, or {failure} on failure.")), method, outcome);
        members.Method("Inverse", "The inverse." + Throws, s.Light, k => OrThrow(k, s, inverse.Checked, inverse.Result, k.Self(s.Own)), method);
        if (s.Arithmetic.IsFloating)
        {
            members.Method("InverseUnchecked", "The inverse with no test, for a matrix that is known to be well scaled and far from singular.", s.Light, k =>
                k.ReturnCall(inverse.Unchecked(first), k.Self(s.Own)), first.Summary);
        }
        else
        {
            members.Method("InverseUnchecked", "The inverse. With this scalar the test for zero costs nothing, so it is kept." + Throws, s.Light, k =>
                OrThrow(k, s, inverse.Checked, inverse.Result, k.Self(s.Own)), method);
        }

        members.Method("TrySolve", "Finds x in A·x = b, or says that it cannot.", s.Light, k =>
            k.ReturnCall(solve.Checked, k.Self(s.Own), Right(k, s), k.Out("x", s.Input, $"The solution, or {failure} on failure.")), solve.Summary, outcome);
        members.Method("Solve", "The x in A·x = b." + Throws, s.Light, k => OrThrow(k, s, solve.Checked, s.Input, k.Self(s.Own), Right(k, s)), solve.Summary);
    }

    /// <summary>The throw whose message leads with the likely cause of a failure to invert a matrix of this structure.</summary>
    public static Service Refusal(Structure structure) =>
        structure == Structure.PositiveDefinite ? Service.ThrowIndefinite : Service.ThrowSingular;

    /// <summary>Returns the output of a Try kernel, or throws.</summary>
    private static void OrThrow(Kernel kernel, Subject s, Routine attempt, Layout layout, params Argument[] inputs)
    {
        var result = kernel.Local("result", layout);
        kernel.Unless(kernel.Call(attempt, [.. inputs, result]), () => kernel.Call(Refusal(s.Structure), Sort.Nothing));
        kernel.Return(result);
    }

    private static Buffer Right(Kernel kernel, Subject s) => kernel.In("b", s.Output, "The right-hand side.");
}
