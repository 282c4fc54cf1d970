#if NET
using System.Runtime;

namespace FixedMatrix.Promises;

/// <summary>Counts what the JIT compiles during the first calls of a process, on inputs that reach the rare paths.</summary>
internal static partial class FirstCalls
{
    public static long CountCompiledMethods(bool warmsUp)
    {
        var (small, large, definite) = (Awkward(4), Awkward(7), Awkward(7, isDefinite: true));
        var (span, inverses, succeeded) = (new Faddeev4[small.Length], new Faddeev4[small.Length], new bool[small.Length]);
        var eigenvalues = new System.Numerics.Complex[7];
        if (warmsUp)
        {
            Faddeev4.WarmUp();
            Projector7.WarmUp();
            Definite7.WarmUp();
            WarmUp();
        }

        var before = JitInfo.GetCompiledMethodCount(currentThread: true);
        for (var k = 0; k < small.Length; k++)
        {
            var a = span[k] = new Faddeev4(small[k]);
            _ = a.TryInvert(out _);
            _ = a.TrySolve(default, out _);
            _ = a.PseudoInverse().Determinant();
            _ = a.CharacteristicCoefficients();
        }

        _ = Faddeev4.InvertAll(span, inverses, succeeded);
        foreach (var entries in large)
        {
            var a = new Projector7(entries);
            _ = a.TryInvert(out _);
            _ = a.Rank();
            _ = a.TryEigenvalues(eigenvalues);
            _ = a.ProjectOntoNullSpace(default);
            _ = TryDivide(a, a, out _);
        }

        foreach (var entries in definite)
            _ = Definite7.FromFreeEntries(new Definite7.Dense(entries)).TryInvert(out _);
        return JitInfo.GetCompiledMethodCount(currentThread: true) - before;
    }

    [MatrixFormula("inv(a) * b")]
    private static partial bool TryDivide(in Projector7 a, in Projector7 b, out Projector7 x);

    private static float[][] Awkward(int n, bool isDefinite = false)
    {
        var inputs = new Inputs(0, isSingle: true);
        var all = inputs.Invertible(n, isDefinite).Concat(inputs.Singular(n, isDefinite)).Concat(inputs.NotFinite(n, n));
        return [.. all.Select(a => a.Entries.Select(entry => (float)entry).ToArray())];
    }
}
#endif
