using FixedMatrix.Jit;

namespace FixedMatrix;

/// <summary>For programs with a deadline.</summary>
public static class RealTime
{
    /// <summary>
    /// Has the JIT compile a method and all that it can call, in FixedMatrix and in your own assemblies, without running it.
    /// Under NativeAOT and IL2CPP it does nothing.
    /// </summary>
    /// <param name="entry">The method, such as that which does one tick.</param>
    /// <remarks>It cannot see through a delegate that was stored earlier, or through reflection. Warm up such a target too.</remarks>
    public static void WarmUp(Delegate entry)
    {
        var targets = (entry ?? throw new ArgumentNullException(nameof(entry))).GetInvocationList();
        Precompiler.Compile(() => targets.Select(target => target.Method));
    }
}
