using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Targets;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Traces routines for one scalar, and keeps the private ones so that each is traced once.</summary>
/// <param name="scalar">The type of an entry.</param>
/// <param name="hasIntrinsics">Whether the framework has vector types of fixed width.</param>
/// <param name="isDeterministic">Whether results must be the same on every machine.</param>
/// <param name="session">The passes, and the way to stop.</param>
internal sealed class Tracer(ScalarSpec scalar, bool hasIntrinsics, bool isDeterministic, Session session)
{
    private readonly Dictionary<(string Name, object Subject), Routine> kernels = [];

    public ScalarSpec Scalar { get; } = scalar;

    public bool IsDeterministic { get; } = isDeterministic;

    public bool HasVectors { get; } = scalar.IsReal && hasIntrinsics;

    public Session Session { get; } = session;

    public Arithmetic Arithmetic { get; } = new()
    {
        Bits = scalar.Bits,
        CanWiden = scalar.Kind == ScalarKind.Single,
        IsOrdered = scalar.IsOrdered,
        IsComplex = scalar.Kind == ScalarKind.Complex,
        IsLockstep = scalar.IsLanes,
        Spacing = scalar.Kind == ScalarKind.Decimal ? 1e-28 : null,
    };

    /// <summary>Operators of other scalars are calls, which gain little from unrolling.</summary>
    public int LargestUnrolled => Scalar.IsReal || Scalar.IsLanes ? 8 : 4;

    /// <summary>A function for each target, widest first.</summary>
    public IReadOnlyList<Function> Trace(Tuning tuning, Action<Kernel> body)
    {
        var widths = HasVectors ? tuning.Widths : Widths.None;
        var targets = Target.All.Where(target => widths.HasFlag((Widths)target.VectorBits)).ToList();
        return targets.ConvertAll(target =>
        {
            var unrolls = tuning.Unrolls && (!tuning.UnrollsOnlyWidest || target.HasAvx2 || target == targets[0]);
            var traced = new Kernel(Arithmetic, target, unrolls, Session.Cancellation).Trace(body);
            return Session.Optimize(traced with { IsReproducible = tuning.IsReproducible });
        });
    }

    /// <summary>A function with a matrix in each lane of the target's vectors.</summary>
    public Function TraceGroup(Target target, Action<Kernel> body) =>
        Session.Optimize(Tracing.Kernel.ForGroup(Arithmetic, target, Session.Cancellation).Trace(body));

    /// <summary>A private kernel. It is traced the first time that this name is asked for with this subject.</summary>
    public Routine Kernel(string name, object subject, string summary, Tuning tuning, Action<Kernel> body) =>
        Once(name, subject, () => new Routine(name, summary, Trace(tuning, body)));

    public Routine Once(string name, object subject, Func<Routine> trace) =>
        kernels.TryGetValue((name, subject), out var routine) ? routine : kernels[(name, subject)] = trace();
}

/// <summary>What one run of the generator lends to tracing.</summary>
/// <param name="Optimize">The passes that follow a trace.</param>
/// <param name="Cancellation">Stops the run.</param>
internal sealed record Session(Func<Function, Function> Optimize, CancellationToken Cancellation = default);
