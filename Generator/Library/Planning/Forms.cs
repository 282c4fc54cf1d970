using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>The methods that really differ where a row goes into vectors, and when each of them serves.</summary>
internal static class Forms
{
    /// <summary>Above this, Leverrier's n products cost more than reflections do, unless a row is one vector.</summary>
    private const int LargestByPowers = 6;

    /// <summary>The form that a method takes in the subject's caller.</summary>
    public static Method Of(Method method, Subject subject)
    {
        if (subject.Caller is not { HasRowVectors: true, Instructions: var machine, Unrolls: var unrolls })
            return method;
        var (isFloat, n) = (subject.Arithmetic.Bits == 32, subject.Size);

        // Three doubles need a vector of four, within which to rotate.
        var turnsRows = n == 4 || (n == 3 && machine.HasAvx2);
        return method switch
        {
            Method.Cofactors when isFloat && subject.Layout is { IsAffine: true } => Method.CrossProducts,
            Method.Cofactors or Method.Cramer when isFloat && n == 3 && subject is { Layout: not null, IsChecked: true } =>
                Method.CrossProducts,
            Method.Cofactors when isFloat && n == 3 && subject.Layout is { IsDense: true } && machine.HasAvx2 =>
                Method.PackedCofactors,
            Method.Cofactors when isFloat && n == 4 && machine == InstructionSet.Vector512 => Method.QuadCofactors,
            Method.Cofactors when turnsRows => Method.RowCofactors,
            Method.Recurrence when unrolls => Method.RowRecurrence,
            Method.Ldl when isFloat && n == 4 && machine.HasAvx2 && subject is { Layout.IsTriangle: true, IsChecked: true } =>
                Method.Sylvester,
            Method.Ldl when !subject.IsSmall => Method.RowLdl,
            Method.Cramer when turnsRows => Method.RowCramer,
            Method.Refinement when subject.Count == 1 && n > 1 => Method.RowRefinement,
            Method.Minors when turnsRows => Method.RowMinors,
            Method.Pivots => Method.RowPivots,
            Method.PrincipalMinors => Method.QuadPrincipalMinors,
            Method.Hessenberg when isFloat && unrolls && (n <= LargestByPowers || n * 64 <= machine.VectorBits) => Method.Leverrier,
            Method.Hessenberg => Method.RowHessenberg,
            _ => method,
        };
    }
}
