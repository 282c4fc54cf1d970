using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>What decides how a formula as a whole is traced. Each of its steps is a job with a plan of its own.</summary>
/// <param name="Work">Roughly, the size of its code when written out.</param>
/// <param name="LargestTerm">The most entries of any step.</param>
/// <param name="Inputs">The structs that it reads.</param>
/// <param name="Outputs">Those that it writes.</param>
internal sealed record FormulaTraits(long Work, int LargestTerm, IReadOnlyList<Layout> Inputs, IReadOnlyList<Layout> Outputs)
{
    public IEnumerable<Layout> Operands => Inputs.Concat(Outputs);

    public bool Inverts { get; init; }

    public bool HasDerivative { get; init; }

    /// <summary>Whether it builds a matrix from parts, and so most likely from zeros too.</summary>
    public bool HasBlocks { get; init; }

    /// <summary>For a formula over spans all of whose steps can run in lanes, the numbers that one element takes and gives.</summary>
    public int? FieldsInLanes { get; init; }

    /// <summary>Whether a group can do every step by the very operations that one element takes.</summary>
    public bool KeepsBitsInLanes { get; init; }

    /// <summary>Whether one element computes anything in a wider scalar. It is known once that has been traced.</summary>
    public bool Widens { get; init; }

    /// <summary>The structs that it reads from tables.</summary>
    public IReadOnlyList<Layout> LookedUp { get; init; } = [];
}

/// <summary>One way to trace a formula.</summary>
/// <param name="Tuning">Whether its loops are written out, and for which vectors.</param>
/// <param name="IsFrugal">Whether variables share their memory too, which costs their telling names.</param>
/// <param name="KeepsRows">Whether sums and multiples stay in vectors, since their single entries are unlikely to be read.</param>
internal readonly record struct FormulaForm(Tuning Tuning, bool IsFrugal = false, bool KeepsRows = false);

/// <param name="Forms">Fastest first. The first that fits the stack is taken.</param>
/// <param name="Lanes">The vectors in which the elements of spans go in groups.</param>
internal sealed record FormulaPlan(EquatableArray<FormulaForm> Forms, Widths Lanes)
{
    /// <summary>Whether a group computes in a wider scalar where one element does, and so holds half as many.</summary>
    public bool WidensInLanes { get; init; }
}

/// <summary>Plans a formula.</summary>
internal static class FormulaRules
{
    /// <summary>The vectors in which spans go in groups, and so those for which the package has the elementary functions.</summary>
    public const Widths LaneWidths = Widths.All;

    private const long MostWorkUnrolled = 12_000;

    /// <summary>A group's code is written out once for each width. A larger matrix fills the vectors by itself.</summary>
    private const long MostWorkInLanes = 9000;

    /// <summary>The work of an inverse is overstated, and most of that of a derivative folds away.</summary>
    private const int Shrinkage = 3;

    public static FormulaPlan Plan(Setting setting, FormulaTraits formula)
    {
        var forms = new EquatableArray<FormulaForm>(Forms(setting, formula));
        var fitsLanes = setting.HasVectors
            && formula.Work + formula.FieldsInLanes <= MostWorkInLanes * (formula.HasDerivative ? Shrinkage : 1);
        if (!setting.IsDeterministic)
            return new FormulaPlan(forms, fitsLanes && !IsBoundByRows(formula, formula.LookedUp) ? LaneWidths : Widths.None);

        // A machine without vectors runs the code for one element, so a group must repeat that word for word.
        // Two floats beside two doubles would fill no vector.
        var repeats = fitsLanes && formula.KeepsBitsInLanes && forms[0].Tuning.Unrolls;
        var widths = formula.Widens ? Widths.Wide : LaneWidths;
        return new FormulaPlan(forms, repeats ? widths : Widths.None) { WidensInLanes = formula.Widens };
    }

    private static IEnumerable<FormulaForm> Forms(Setting setting, FormulaTraits formula)
    {
        var isSmall = formula.LargestTerm <= setting.LargestUnrolled * setting.LargestUnrolled;
        var hasKnownZeros = formula.HasDerivative || formula.HasBlocks || formula.Operands.Any(layout => layout.HasConstants);
        var isShort = formula.Work <= MostWorkUnrolled * (formula.Inverts || formula.HasDerivative ? Shrinkage : 1);
        var mayUnroll = isShort && (isSmall || hasKnownZeros);

        // Known zeros save more than vectors do. With loops, the vectors are in the kernels that it calls.
        var keepsRows = IsBoundByRows(formula, formula.Inputs);
        if (mayUnroll && setting.UsesVectors && (keepsRows || (!hasKnownZeros && GainsFromVectors(formula))))
            yield return new FormulaForm(new Tuning(Unrolls: true, Widths.Usual), KeepsRows: keepsRows);
        if (mayUnroll)
            yield return new FormulaForm(Tuning.Unrolled);
        yield return new FormulaForm(Tuning.Loops);
        yield return new FormulaForm(Tuning.Loops, IsFrugal: true);
    }

    /// <summary>
    /// Whether most of its work is to load and blend some matrices, as in skinning. Their rows fill vectors as they are, and
    /// transposing those of a table into lanes would cost more than the arithmetic.
    /// </summary>
    private static bool IsBoundByRows(FormulaTraits formula, IEnumerable<Layout> matrices)
    {
        const int MostWorkForEntry = 3;
        var inRows = matrices.Where(layout => layout is { IsDense: true, IsScattered: false, Columns: >= 4 });
        return formula.Work < MostWorkForEntry * inRows.Sum(layout => layout.Fields.Count);
    }

    /// <summary>Up to 4×4, a triangle that stays in registers is faster.</summary>
    private static bool GainsFromVectors(FormulaTraits formula)
    {
        var widest = formula.Operands.Select(layout => layout.Columns).DefaultIfEmpty().Max();
        var hasWideRows = formula.Inverts ? widest >= 4 : formula.Outputs.Any(layout => layout.Columns >= 4);
        return (hasWideRows && formula.Operands.All(layout => layout is { IsDense: true, IsScattered: false }))
            || widest > ReducedForm.LargestSize;
    }
}
