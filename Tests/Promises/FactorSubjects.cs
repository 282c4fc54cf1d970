namespace FixedMatrix.Promises;

internal partial struct Faddeev2
    : IFactorable<float, Faddeev2, Faddeev2.Vector, Faddeev2.Factors, Faddeev2.CholeskyFactor>;

internal partial struct Faddeev3
    : IFactorable<float, Faddeev3, Faddeev3.Vector, Faddeev3.Factors, Faddeev3.CholeskyFactor>;

internal partial struct FaddeevDouble4
    : IFactorable<double, FaddeevDouble4, FaddeevDouble4.Vector, FaddeevDouble4.Factors, FaddeevDouble4.CholeskyFactor>;

internal partial struct Projector7
    : IFactorable<float, Projector7, Projector7.Vector, Projector7.Factors, Projector7.CholeskyFactor>;

internal partial struct FixedDouble18
    : IFactorable<double, FixedDouble18, FixedDouble18.Vector, FixedDouble18.Factors, FixedDouble18.CholeskyFactor>;

internal partial struct Steady3
    : IFactorable<float, Steady3, Steady3.Vector, Steady3.Factors, Steady3.CholeskyFactor>;

internal partial struct SteadyDouble5
    : IFactorable<double, SteadyDouble5, SteadyDouble5.Vector, SteadyDouble5.Factors, SteadyDouble5.CholeskyFactor>;

internal partial struct Steady9
    : IFactorable<float, Steady9, Steady9.Vector, Steady9.Factors, Steady9.CholeskyFactor>;

public static class FactorSubjects
{
    public static IReadOnlyList<IFactorSubject> Default =>
    [
        new FactorSubject<float, Faddeev2, Faddeev2.Vector, Faddeev2.Factors, Faddeev2.CholeskyFactor>(
            2,
            (f, b) => (f.Solve(b), f.SolveTransposed(b)),
            (f, b, weight) => (f.Solve(b), f.Whiten(b), f.LogDeterminant(), f.TryUpdate(b, weight, out f), f)),
        new FactorSubject<float, Faddeev3, Faddeev3.Vector, Faddeev3.Factors, Faddeev3.CholeskyFactor>(
            3,
            (f, b) => (f.Solve(b), f.SolveTransposed(b)),
            (f, b, weight) => (f.Solve(b), f.Whiten(b), f.LogDeterminant(), f.TryUpdate(b, weight, out f), f)),
        new FactorSubject<double, FaddeevDouble4, FaddeevDouble4.Vector, FaddeevDouble4.Factors, FaddeevDouble4.CholeskyFactor>(
            4,
            (f, b) => (f.Solve(b), f.SolveTransposed(b)),
            (f, b, weight) => (f.Solve(b), f.Whiten(b), f.LogDeterminant(), f.TryUpdate(b, weight, out f), f)),
        new FactorSubject<float, Projector7, Projector7.Vector, Projector7.Factors, Projector7.CholeskyFactor>(
            7,
            (f, b) => (f.Solve(b), f.SolveTransposed(b)),
            (f, b, weight) => (f.Solve(b), f.Whiten(b), f.LogDeterminant(), f.TryUpdate(b, weight, out f), f)),
        new FactorSubject<double, FixedDouble18, FixedDouble18.Vector, FixedDouble18.Factors, FixedDouble18.CholeskyFactor>(
            18,
            (f, b) => (f.Solve(b), f.SolveTransposed(b)),
            (f, b, weight) => (f.Solve(b), f.Whiten(b), f.LogDeterminant(), f.TryUpdate(b, weight, out f), f)),
    ];

    public static IReadOnlyList<IFactorSubject> Deterministic =>
    [
        new FactorSubject<float, Steady3, Steady3.Vector, Steady3.Factors, Steady3.CholeskyFactor>(
            3,
            (f, b) => (f.Solve(b), f.SolveTransposed(b)),
            (f, b, weight) => (f.Solve(b), f.Whiten(b), f.LogDeterminant(), f.TryUpdate(b, weight, out f), f)),
        new FactorSubject<double, SteadyDouble5, SteadyDouble5.Vector, SteadyDouble5.Factors, SteadyDouble5.CholeskyFactor>(
            5,
            (f, b) => (f.Solve(b), f.SolveTransposed(b)),
            (f, b, weight) => (f.Solve(b), f.Whiten(b), f.LogDeterminant(), f.TryUpdate(b, weight, out f), f)),
        new FactorSubject<float, Steady9, Steady9.Vector, Steady9.Factors, Steady9.CholeskyFactor>(
            9,
            (f, b) => (f.Solve(b), f.SolveTransposed(b)),
            (f, b, weight) => (f.Solve(b), f.Whiten(b), f.LogDeterminant(), f.TryUpdate(b, weight, out f), f)),
    ];

    public static IEnumerable<IFactorSubject> All => Default.Concat(Deterministic);
}
