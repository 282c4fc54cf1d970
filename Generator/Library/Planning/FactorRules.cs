using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>Plans factors, decompositions and least squares.</summary>
internal static class FactorRules
{
    public static Plan Cholesky(Subject subject) => new(subject switch
    {
        { Caller.Unrolls: true } => subject.Inline(Method.Cholesky),
        { Layout.IsTriangle: true } => subject.Flat(Method.Cholesky, PackageCopies.Cholesky),
        { HasConstants: true } when subject.SparseCubic().Unrolls => subject.InOwnKernel(Method.Cholesky, Tuning.Unrolled),
        _ => subject.Flat(Method.Cholesky, PackageCopies.CholeskyOfSquare),
    });

    /// <summary>
    /// Lanes cannot each have their own blocks, and the tests of QL need a double's range. So the rest keep to Jacobi.
    /// </summary>
    public static Plan SymmetricEigen(Subject subject) => new(subject.Flat(
        subject is { IsSmall: false, Arithmetic: { IsLockstep: false } and ({ Bits: 64 } or { CanWiden: true }) }
            ? Method.TridiagonalQl
            : Method.Jacobi,
        PackageCopies.SymmetricEigen));

    public static Plan Polar(Subject subject) => new(subject.Size == 3 && subject.Caller is { Unrolls: true, HasRowVectors: false }
        ? subject.Inline(Method.ThreeAxes)
        : subject.Flat(Method.SingularValues, PackageCopies.HotSizesAlsoOnLanes));

    /// <summary>Lanes would each need their own number of rotations, and products cost them far less.</summary>
    public static Plan NearestSemidefinite(Subject subject) => new(subject.Arithmetic.IsLockstep
        ? subject.Inline(Method.NewtonSchulz)
        : subject.Flat(SymmetricEigen(subject).First.Method, PackageCopies.HotSizes));

    /// <summary>A fast method for a matrix that is plainly of full rank, and then one for any rank.</summary>
    public static Plan PseudoInverse(Subject type)
    {
        var anyRank = type.Arithmetic.IsFloating
            ? type.Flat(Method.SingularValues, PackageCopies.SmallSizes)
            : type.InOwnKernel(Method.CompletePivoting, Tuning.Loops);
        var declared = type.Declaration ?? type;
        var tuning = type.Size < 4 ? declared.Cubic() : declared.InVectors(declared.Cubic());
        Attempt[] fullRank = type switch
        {
            _ when type.Rows == type.Columns => [type.InOwnKernel(Method.Inverse, Tuning.Loops)],
            { Arithmetic.IsFloating: true } => [type.InOwnKernel(Method.GramSchmidt, tuning)],
            _ => [],
        };
        return new(new EquatableArray<Attempt>([.. fullRank, anyRank]), Fallbacks.None);
    }

    /// <summary>A robot's Jacobian is oblong, and is solved at every tick.</summary>
    public static Plan DampedSolve(Subject type)
    {
        var isHot = type is { Setting.Scalar.IsReal: true, IsSecondary: false } && type.Rows != type.Columns && type.Cubic().Unrolls;
        var normal = isHot
            ? type.InOwnKernel(Method.NormalEquations, Tuning.Unrolled)
            : type.Flat(Method.NormalEquations, PackageCopies.DampedSolve);
        return new(new EquatableArray<Attempt>([normal, PseudoInverse(type).Last]), Fallbacks.None);
    }
}
