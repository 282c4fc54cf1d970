using System.Numerics;
using static FixedMatrix.Benchmarks.Nav;

namespace FixedMatrix.Benchmarks;

/// <summary>The whole jobs, as a user would write them. Their twins are in jobs.cpp.</summary>
internal static partial class Jobs
{
    [MatrixFormula("""
        predicted = f * p * f' + q
        state = f * x
        gain = predicted * h' * inv(spd(h * predicted * h' + r))
        kept = I - gain * h
        nextP = kept * predicted * kept' + gain * r * gain'
        nextX = state + gain * (z - h * state)
        """, Export = FormulaLanguages.C)]
    public static partial bool TryStep(
        in Mat15 f, in Covariance p, in Covariance q, in Mat6x15 h, in Mat6 r, in Vec15 x, in Vec6 z,
        out Covariance nextP, out Vec15 nextX);

    public static bool TryStepByOperators(
        in Mat15 f, in Covariance p, in Covariance q, in Mat6x15 h, in Mat6 r, in Vec15 x, in Vec6 z,
        out Covariance nextP, out Vec15 nextX)
    {
        var predicted = (f * p * f.Transpose()) + q;
        var state = f * x;
        var seen = h * predicted;
        var isDefinite = ((seen * h.Transpose()) + r).TryCholesky(out var innovation);
        var gain = innovation.Solve(seen).Transpose();
        var kept = Mat15.Identity - (gain * h);
        nextP = (Covariance)((kept * predicted * kept.Transpose()) + (gain * r * gain.Transpose()));
        nextX = state + (gain * (z - (h * state)));
        return isDefinite;
    }

    [MatrixFormula("""
        twist = zeros(6)
        seen = (I + skew(twist[0..3])) * (rotation * point + shift) + twist[3..]
        error = seen[0..2] / seen[2] - pixel
        j = jacobian(error, twist)
        hessian = sum(j' * j)
        slope = sum(j' * error)
        """)]
    public static partial void NormalEquations(
        in Mat3 rotation, in Vec3 shift, ReadOnlySpan<Vec3> point, ReadOnlySpan<Picture.Vector> pixel,
        out Hessian hessian, out Vec6 slope);

    /// <summary>The inertias and the mass are inverse ones, and the arm leads from the first body to the joint.</summary>
    [MatrixFormula("""
        coupling = first * skew(arm)
        response = [first + second, coupling; coupling', mass * I + skew(arm)' * coupling]
        impulse = inv(spd(response)) * velocity
        """)]
    public static partial int Weld(
        ReadOnlySpan<Symmetric3> first, ReadOnlySpan<Symmetric3> second, ReadOnlySpan<Vector3> arm, ReadOnlySpan<float> mass,
        ReadOnlySpan<Float6.Vector> velocity, Span<Float6.Vector> impulse);

    [MatrixFormula("turn = polar(deformation)")]
    public static partial void Rotations(ReadOnlySpan<Float3> deformation, Span<Float3> turn);

    [MatrixFormula("projected = nearestpsd(hessian)")]
    public static partial void Project(ReadOnlySpan<Symmetric9> hessian, Span<Symmetric9> projected);
}

[MatrixAlgebra(typeof(double), 3, 6, 15)]
internal static partial class Nav;

[FixedMatrix(15, 15, typeof(double), Structure = MatrixStructure.PositiveDefinite, Algebra = typeof(Nav))]
internal partial struct Covariance;

[FixedMatrix(6, 6, typeof(double), Structure = MatrixStructure.Symmetric, Algebra = typeof(Nav))]
internal partial struct Hessian;

[FixedMatrix(2, 2, typeof(double), Operations = MatrixOperations.None)]
internal partial struct Picture;

[FixedMatrix(9, 9, Operations = MatrixOperations.None, Structure = MatrixStructure.Symmetric)]
internal partial struct Symmetric9;
