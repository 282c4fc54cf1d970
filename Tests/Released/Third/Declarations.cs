using System.Numerics;

namespace FixedMatrix.Released.Third;

[FixedMatrix(3, 3, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.None)]
internal partial struct Stiffness;

internal record struct Link(int A, int B, float Rest);

internal static partial class Jobs
{
    private const float Half = 0.5f;

    [MatrixFormula(
        "Half * (norm(edge) - rest)^2", Export = FormulaLanguages.Glsl | FormulaLanguages.Hlsl | FormulaLanguages.C)]
    public static partial float Energy(Vector3 edge, float rest);

    [MatrixFormula("nearestpsd(hessian(Energy(edge, rest), edge))")]
    public static partial Stiffness StiffnessOf(Vector3 edge, float rest);

    [MatrixFormula("""
        edge = position[link.B] - position[link.A]
        pull = gradient(Energy(edge, link.Rest), edge)
        force[link.A] += pull
        force[link.B] -= pull
        longest = maximum(norm(edge))
        """)]
    public static partial int Pull(ReadOnlySpan<Link> link, ReadOnlySpan<Vector3> position, Span<Vector3> force, out float longest);

    [MatrixFormula("""
        q = [0; 0; 0; 1]
        for i in 0..2 { q = qmul(q, qexp(w)) }
        return qlog(q)
        """)]
    public static partial Vector3 Twice(Vector3 w);
}
