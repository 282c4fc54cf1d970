using System.Runtime.InteropServices;

namespace FixedMatrix.Promises;

public interface IFactorable<T, TMatrix, TVector, TLu, TCholesky>
{
    bool TryFactor(out TLu f);

    bool TryCholesky(out TCholesky f);

    TCholesky SemidefiniteCholesky();

    T LogDeterminant(out int sign);

    TMatrix Exp();

    void Qr(out TMatrix q, out TMatrix r);

    TVector NullVector();

    void SignedSvd(out TMatrix u, out TVector s, out TMatrix v);

    void LeftPolar(out TMatrix stretch, out TMatrix rotation);

    TMatrix NearestRotation(in TMatrix guess);
}

/// <summary>What a Cholesky factor says of a right-hand side b, and of A + weight·b·bᵀ.</summary>
public sealed record CholeskyResults(bool Succeeded, Grid Lower, Grid X, Grid Whitened, double LogDeterminant, Grid Updated);

/// <summary>The factors and functions of a general square type, in plain doubles.</summary>
public interface IFactorSubject
{
    string Name { get; }

    int Size { get; }

    bool IsSingle { get; }

    Grid Round(Grid a);

    (bool Succeeded, Grid X, Grid OfTransposed) Lu(Grid a, Grid b);

    CholeskyResults Cholesky(Grid a, Grid b, double weight, bool mayDrop = false);

    (double Size, int Sign) LogDeterminant(Grid a);

    Grid Exp(Grid a);

    (Grid Q, Grid R, Grid NullVector) Qr(Grid a);

    (Grid U, Grid S, Grid V) SignedSvd(Grid a);

    (Grid Stretch, Grid Rotation, Grid Nearest) Rotations(Grid a, Grid guess);
}

/// <summary>A user cannot add an interface to the factors, so their members are called through the two functions.</summary>
public sealed class FactorSubject<T, TMatrix, TVector, TLu, TCholesky>(
    int size,
    Func<TLu, TVector, (TVector X, TVector OfTransposed)> useLu,
    Func<TCholesky, TVector, T, (TVector X, TVector Whitened, T LogDeterminant, bool IsUpdated, TCholesky Updated)> useCholesky)
    : IFactorSubject
    where T : struct
    where TMatrix : struct, IFactorable<T, TMatrix, TVector, TLu, TCholesky>
    where TVector : struct
    where TCholesky : struct
{
    public string Name => typeof(TMatrix).Name;

    public int Size => size;

    public bool IsSingle => typeof(T) == typeof(float);

    public Grid Round(Grid a) => IsSingle ? a.Map(x => (float)x) : a;

    public (bool Succeeded, Grid X, Grid OfTransposed) Lu(Grid a, Grid b)
    {
        var succeeded = Make<TMatrix>(a).TryFactor(out var factors);
        var (x, ofTransposed) = useLu(factors, Make<TVector>(b));
        return (succeeded, Read(x), Read(ofTransposed));
    }

    public CholeskyResults Cholesky(Grid a, Grid b, double weight, bool mayDrop = false)
    {
        var succeeded = Make<TMatrix>(a).TryCholesky(out var factor);
        factor = mayDrop ? Make<TMatrix>(a).SemidefiniteCholesky() : factor;
        var results = useCholesky(factor, Make<TVector>(b), Make<T>(Grid.Diagonal([weight])));
        Check.That(results.IsUpdated == Read(results.Updated).IsFinite, $"TryUpdate contradicts its output for {a}");
        var logarithm = Read(results.LogDeterminant)[0, 0];
        return new(succeeded, Read(factor), Read(results.X), Read(results.Whitened), logarithm, Read(results.Updated));
    }

    public (double Size, int Sign) LogDeterminant(Grid a) => (Read(Make<TMatrix>(a).LogDeterminant(out var sign))[0, 0], sign);

    public Grid Exp(Grid a) => Read(Make<TMatrix>(a).Exp());

    public (Grid Q, Grid R, Grid NullVector) Qr(Grid a)
    {
        Make<TMatrix>(a).Qr(out var q, out var r);
        return (Read(q), Read(r), Read(Make<TMatrix>(a).NullVector()));
    }

    public (Grid U, Grid S, Grid V) SignedSvd(Grid a)
    {
        Make<TMatrix>(a).SignedSvd(out var u, out var s, out var v);
        return (Read(u), Read(s), Read(v));
    }

    public (Grid Stretch, Grid Rotation, Grid Nearest) Rotations(Grid a, Grid guess)
    {
        Make<TMatrix>(a).LeftPolar(out var stretch, out var rotation);
        return (Read(stretch), Read(rotation), Read(Make<TMatrix>(a).NearestRotation(Make<TMatrix>(guess))));
    }

    private TStruct Make<TStruct>(Grid a)
        where TStruct : struct
    {
        T[] entries = [.. a.Entries.Select(x => IsSingle ? (T)(object)(float)x : (T)(object)x)];
        return MemoryMarshal.Cast<T, TStruct>(entries.AsSpan())[0];
    }

    private Grid Read<TStruct>(TStruct value)
        where TStruct : struct
    {
        var entries = MemoryMarshal.Cast<TStruct, T>(new[] { value }.AsSpan()).ToArray();
        return Grid.Of(
            Math.Max(entries.Length / size, 1), [.. entries.Select(x => x is float single ? single : (double)(object)x)]);
    }
}
