using System.Collections.Concurrent;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Routines;

/// <summary>Traces routines in one setting, and keeps the private ones so that each is traced once.</summary>
internal sealed class Tracer(Setting setting, Session session)
{
    public Setting Setting { get; } = setting;

    public Session Session { get; } = session;

    public ScalarSpec Scalar => Setting.Scalar;

    public Arithmetic Arithmetic => Setting.Arithmetic;

    /// <summary>The tracer of the package's kernels. Deterministic types call those too.</summary>
    public Tracer ForPackage => new(Setting with { IsDeterministic = true }, Session) { Kernels = Session.Package };

    private KernelCache Kernels { get; init; } = new();

    /// <summary>A function for each instruction set, widest first.</summary>
    public IReadOnlyList<Function> Trace(Tuning tuning, Action<Kernel> body) =>
    [
        .. from instructions in Setting.InstructionSets(tuning.Widths)
           let unrolls = tuning.Unrolls && (instructions.HasVectors || !tuning.HasScalarLoops)
           let traced = new Kernel(Arithmetic, instructions, unrolls, Session.Cancellation).Trace(body)
           select Session.Optimize(traced with { IsReproducible = tuning.IsReproducible }),
    ];

    /// <summary>For each of these widths, a function with a matrix in each lane. It may compute a float in double.</summary>
    public IEnumerable<Function> TraceGroups(Widths widths, Action<Kernel> body, bool widens = false) =>
        from instructions in Setting.InstructionSets(widths)
        where instructions.HasVectors
        let kernel = Compiler.Tracing.Kernel.ForGroup(Arithmetic with { CanWiden = widens }, instructions, Session.Cancellation)
        select Session.Optimize(kernel.Trace(body));

    /// <summary>A private kernel. It is traced the first time that this name is asked for with this key.</summary>
    public Routine Kernel(string name, object key, string summary, Tuning tuning, Action<Kernel> body) =>
        Once(name, key, () => new Routine(name, summary, Trace(tuning, body)));

    // Two threads may both trace a kernel, so that neither waits where it cannot be cancelled. Both get the first result.
    public Routine Once(string name, object key, Func<Routine> trace) => Kernels.GetOrAdd((Setting, name, key), _ => trace());
}

internal sealed class KernelCache : ConcurrentDictionary<(Setting Setting, string Name, object Key), Routine>;

/// <summary>What one run of the generator lends to tracing.</summary>
/// <param name="Optimize">The passes that follow a trace.</param>
/// <param name="Package">The package's kernels. They depend on nothing of a user's, so runs may share them.</param>
/// <param name="Cancellation">Stops the run.</param>
internal sealed record Session(Func<Function, Function> Optimize, KernelCache Package, CancellationToken Cancellation = default);
