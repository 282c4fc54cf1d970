using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Tests;

/// <summary>Plans in words, for the gallery.</summary>
internal static class PlanText
{
    public static string Of(Plan plan, Dimension size)
    {
        var fallbacks = Enum.GetValues<Fallbacks>().Where(fallback => fallback != 0 && plan.Fallbacks.HasFlag(fallback));
        return string.Join("; then ", plan.Attempts.Select(attempt => Of(attempt, size)).Concat(fallbacks.Select(Words)));
    }

    public static string Of(FormulaPlan plan)
    {
        var forms = plan.Forms.Select(form =>
            Loops(form.Tuning.Unrolls) + Bits(form.Tuning.Widths) + (form.IsFrugal ? ", frugal" : ""));
        return string.Join("; or else ", forms) + (plan.Lanes == Widths.None ? "" : $"; in lanes{Bits(plan.Lanes)}");
    }

    private static string Of(Attempt attempt, Dimension size)
    {
        var alike = attempt.Variants.Reverse().GroupBy(variant => variant with { Instructions = InstructionSet.Scalar });
        var variants = alike.Select(group =>
        {
            var widths = group.Aggregate(Widths.None, (others, variant) => others | (Widths)variant.Instructions.VectorBits);
            var where = group.Key switch
            {
                { Placement: Placement.Absent } => "",
                { Placement: Placement.Copy, Copies: { } copies } => $", {Loops(copies.PrivateTuning(size).Unrolls)}",
                { Copies: { } copies } => $", {Of(copies, size)}",
                _ => $", {Loops(attempt.Tuning.Unrolls)}{Bits(widths)}",
            };
            return $"{group.Key.Method} ({Words(group.Key.Placement)}{where})";
        });
        return (attempt.Widens ? "in double, " : "") + string.Join(" or ", variants);
    }

    private static string Of(Copies copies, Dimension size) => copies switch
    {
        _ when size >= copies.SmallestUnrolled && size <= copies.LargestUnrolled => Loops(unrolls: true) + Bits(copies.Widths),
        { RowLengths: [_, ..] lengths } => $"rows of {lengths.First(length => length >= size)} in{Bits(Copies.RowWidths)}",
        _ => Loops(unrolls: false) + Bits(copies.LoopWidths),
    };

    private static string Loops(bool unrolls) => unrolls ? "unrolled" : "loops";

    private static string Bits(Widths widths) =>
        string.Concat(InstructionSet.All.Reverse().Where(set => (widths & (Widths)set.VectorBits) != 0)
            .Select(set => $" {set.VectorBits}"));

    private static string Words<T>(T name)
        where T : Enum =>
            string.Concat($"{name}".Select(letter => char.IsUpper(letter) ? $" {letter}" : $"{letter}")).Trim().ToLowerInvariant();
}
