using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>Which passes run, and in what order.</summary>
internal static class PassOrder
{
    /// <summary>From a trace to the function that callers, operation counts and the stack limit see.</summary>
    public static Function Optimize(Function traced)
    {
        var function = Simplify(traced);
        return function.LiftsTo == 0 ? function : Simplify(Lifting.Lift(function));
    }

    /// <summary>From there to the form that is printed.</summary>
    /// <param name="optimized">The function.</param>
    /// <param name="canFuse">Whether a product may be fused with this sum or difference.</param>
    public static Listing Finish(Function optimized, Func<Node, bool> canFuse)
    {
        var fused = Fusing.Fuse(optimized, canFuse);
        var named = Naming.Name(Splitting.IsNeeded(optimized) ? Splitting.Split(Hoisting.Move(fused)) : fused);
        return new Listing(named, IsWorthInlining(optimized));
    }

    /// <summary>The same for a language whose own compiler fuses, and takes a function of any length.</summary>
    public static Function FinishPlainly(Function optimized) => Naming.Name(optimized);

    private static Function Simplify(Function function) => DeadCode.Remove(
        Stage.Run(function, next => new Folding(new Reciprocals(new Forwarding(new Sharing(next))), function.Arithmetic)));

    private static bool IsWorthInlining(Function function)
    {
        if (function.Body.Statements is [.., Define { Node.Callee: Refusal }])
            return false;

        static bool NeedsMemory(Statement statement) =>
            statement is Loop or Store { Index.IsConstant: false }
                or Define { Node: { Op: Op.Address, Buffer.Kind: BufferKind.Scratch } };
        var returned = function.VectorBits > 0 ? function.ResultLayout?.Fields.Count ?? 0 : 0;
        var limit = function.Arithmetic.IsFloating
            ? Math.Max(JitLimits.LargestInlined, JitLimits.InlinedForField * returned)
            : JitLimits.LargestInlinedCalls;
        return Splitting.Size(function.Body) <= limit && !function.Body.Flatten().Exists(NeedsMemory);
    }
}
