using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>Plans the work that takes each entry by itself.</summary>
internal static class EntryRules
{
    /// <summary>Up to here, a type's own code is short and much faster than a call.</summary>
    private const int MostOwnEntries = 16;

    /// <summary>From here on, fields are worth taking four at a time.</summary>
    private const int LeastInVectors = 12;

    public static Plan Entrywise(Subject subject)
    {
        var isShort = (subject.Layout?.Fields.Count ?? subject.Rows * subject.Columns) <= MostOwnEntries;
        var isHot = isShort && !subject.IsSecondary;
        return new(subject switch
        {
            { IsInAssembly: true } => subject.Flat(Method.Direct, PackageCopies.FourByFourEntries),
            { Setting.CallsPackage: true, HasConstants: false, Caller: not { Unrolls: true } } when !isShort =>
                subject.Flat(Method.Direct, PackageCopies.VectorLoops),
            { Layout.IsVector: true } => subject.Inline(Method.Direct, subject.PerEntry()),

            // Each lane is rounded as a scalar would be, so these vectors also serve a deterministic type.
            { Layout: { HasConstants: false, Fields.Count: >= LeastInVectors } } when isHot =>
                subject.Inline(Method.Direct, new Tuning(Unrolls: true, Widths.Vector128)),
            _ => subject.Inline(Method.Direct, new Tuning(isHot || subject.HasConstants)),
        });
    }

    public static Plan Rearrange(Subject subject) => new((subject.Caller?.Unrolls ?? subject.PerEntry().Unrolls) switch
    {
        false when subject.Setting.Scalar.IsReal => subject.Flat(Method.Direct, PackageCopies.VectorLoops),
        var unrolls => subject.Inline(Method.Direct, new Tuning(unrolls)),
    });
}
