using FixedMatrix.Generator.Backends.CSharp;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Pipeline;

/// <summary>Gives one declaration its tracer, and runs the last passes for its printers, once for each function.</summary>
internal sealed class Lowering(ScalarSpec scalar, bool isDeterministic, PlatformSpec platform, CancellationToken cancellation)
{
    private static readonly KernelCache Package = new();

    private readonly Dictionary<Block, Listing> listings = [];

    public CodeStyle Style => new(scalar, isDeterministic, ListingOf);

    public Tracer Tracer { get; } =
        new(SettingOf(scalar, isDeterministic, platform), new Session(PassOrder.Optimize, Package, cancellation));

    public static Setting SettingOf(ScalarSpec scalar, bool isDeterministic, PlatformSpec platform) =>
        new(scalar, platform.HasIntrinsics ? Target.Net : Target.NetStandard, isDeterministic);

    private Listing ListingOf(Function function)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!listings.TryGetValue(function.Body, out var listing))
            listings[function.Body] = listing = PassOrder.Finish(function, sum => CanFuse(function, sum));
        return listing;
    }

    // A scalar gains nothing from fusing. The portable instruction only adds, and negating for it would cost more than it saves.
    private bool CanFuse(Function function, Node sum)
    {
        if (isDeterministic || function.IsReproducible)
            return false;
        if (!sum.Sort.IsVector)
            return scalar.IsLanes && platform.HasIntrinsics;
        return InstructionSet.Of(function.VectorBits).HasAvx2 || (platform.HasPortableFma && sum.Op == Op.Add);
    }
}
