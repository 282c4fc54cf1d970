using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>The kinds of attempt that a rule can make.</summary>
internal static class Attempts
{
    /// <summary>The method where the job is. Each machine gets its best form, unless a variant is given instead.</summary>
    public static Attempt Inline(
        this Subject subject, Method method, Tuning tuning = default, Func<Subject, Variant?>? instead = null) =>
        OnEachMachine(subject, method, tuning, each => instead?.Invoke(each) ?? new Variant(Forms.Of(method, each)));

    /// <summary>The same in a kernel of its own.</summary>
    public static Attempt InOwnKernel(this Subject subject, Method method, Tuning tuning, Func<Subject, Variant?>? instead = null) =>
        OnEachMachine(subject with { Caller = null }, method, tuning, each =>
            instead?.Invoke(each) ?? new Variant(Forms.Of(method, each), Placement.OwnKernel));

    /// <summary>A call of a flat kernel that has these copies.</summary>
    public static Attempt Flat(this Subject subject, Method method, Copies copies) =>
        OnEachMachine(subject, method, Tuning.Loops, _ => subject.FlatVariant(method, copies));

    public static Variant FlatVariant(this Subject subject, Method method, Copies copies) =>
        new(method, copies.PlacementFor(subject.Setting)) { Copies = copies };

    /// <summary>What follows a floating-point attempt that fails its tests.</summary>
    public static Fallbacks LastResort(this Subject subject) => subject switch
    {
        { Caller.HoldsGroup: true } => Fallbacks.Alone,
        { Arithmetic.IsFloating: true } => subject.Setting.Target.HasCarefulPath ? Fallbacks.Careful : Fallbacks.Rescaled,
        _ => Fallbacks.None,
    };

    /// <summary>Asks for a variant on each instruction set of the tuning, or inside a caller on that caller's.</summary>
    private static Attempt OnEachMachine(Subject subject, Method method, Tuning tuning, Func<Subject, Variant> variantOf)
    {
        Caller Own(InstructionSet set) => new(subject.Arithmetic, set, tuning.Unrolls, HasRowVectors: set.HasVectors);
        var callers = subject.Caller is { } given ? [given] : subject.Setting.InstructionSets(tuning.Widths).Select(Own);
        var variants = callers.Select(each => variantOf(subject with { Caller = each }) with { Instructions = each.Instructions });
        return new Attempt(method, subject.Caller is null ? tuning : new Tuning(subject.Caller.Unrolls), new(variants));
    }
}
