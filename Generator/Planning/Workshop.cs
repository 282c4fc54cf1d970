using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Planning;

/// <summary>Whether a kernel's loops are written out, the widest vectors for which it has a variant, and whether it goes without a 128-bit one.</summary>
internal readonly record struct Tuning(bool Unrolls, int VectorBits = 0, bool SkipsNarrow = false);

/// <summary>Traces routines for one scalar, and keeps the private ones so that each is traced once.</summary>
internal sealed class Workshop(ScalarSpec scalar, PlatformSpec platform, bool isDeterministic)
{
    private readonly Dictionary<(string Name, Layout Subject), Routine> kernels = [];

    public ScalarSpec Scalar { get; } = scalar;

    public bool IsDeterministic { get; } = isDeterministic;

    public Arithmetic Arithmetic { get; } = new()
    {
        Bits = scalar.Bits,
        CanWiden = scalar.Kind == ScalarKind.Single,
        IsOrdered = scalar.IsOrdered,
        IsComplex = scalar.Kind == ScalarKind.Complex,
        IsLockstep = scalar.IsLanes,
        Spacing = scalar.Kind == ScalarKind.Decimal ? 1e-28 : null,
    };

    /// <summary>The widest vectors that kernels may use.</summary>
    public int VectorBits { get; } = scalar.IsReal && platform.HasIntrinsics ? 256 : 0;

    /// <summary>Operators of other scalars are calls, which gain little from unrolling.</summary>
    public int LargestUnrolled => Scalar.IsReal || Scalar.IsLanes ? 8 : 4;

    public IReadOnlyList<Kernel> Trace(Tuning tuning, Action<Kernel> body) =>
        [.. Enumerable.Range(0, (Math.Min(tuning.VectorBits, VectorBits) / 128) + 1).Reverse().Where(step => step != 1 || !tuning.SkipsNarrow).Select(step => Trace(step * 128, tuning.Unrolls, body))];

    public Routine Kernel(string name, Layout subject, string summary, Tuning tuning, Action<Kernel> body) => Once(name, subject, summary, () => Trace(tuning, body));

    /// <summary>A kernel for one vector width alone, to be called from a variant of that width.</summary>
    public Routine VectorKernel(string name, Layout subject, string summary, int vectorBits, Action<Kernel> body) =>
        Once(name, subject, summary, () => [Trace(vectorBits, unrolls: true, body)]);

    private Routine Once(string name, Layout subject, string summary, Func<IReadOnlyList<Kernel>> trace)
    {
        if (!kernels.TryGetValue((name, subject), out var routine))
            kernels[(name, subject)] = routine = new Routine(name, summary, trace());
        return routine;
    }

    private Kernel Trace(int vectorBits, bool unrolls, Action<Kernel> body)
    {
        var kernel = new Kernel(Arithmetic, vectorBits, unrolls);
        body(kernel);
        DeadCode.Remove(kernel);
        return kernel;
    }
}
