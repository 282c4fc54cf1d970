using FixedMatrix.Generator.CSharp;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Passes;
using FixedMatrix.Generator.Targets;

namespace FixedMatrix.Generator.Pipeline;

/// <summary>Runs the last passes for the printers of one declaration, once for each function.</summary>
internal sealed class Lowering(ScalarSpec scalar, bool isDeterministic, PlatformSpec platform, CancellationToken cancellation)
{
    private readonly Dictionary<Block, Listing> listings = [];

    public CodeStyle Style => new(scalar, isDeterministic, ListingOf);

    public Session Session => new(PassOrder.Optimize, cancellation);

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
        return Target.Of(function.VectorBits).HasAvx2 || (platform.HasPortableFma && sum.Op == Op.Add);
    }
}
