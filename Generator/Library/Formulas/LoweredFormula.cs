using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>A parameter of a formula's method, or its result, as the kernels see it.</summary>
/// <param name="Name">What the kernels call it.</param>
/// <param name="Operand">How it is declared.</param>
/// <param name="Layout">Its struct, or null for a number. For a span, that of an element.</param>
/// <param name="Output">What it receives, if anything.</param>
internal sealed record Slot(string Name, Operand Operand, Layout? Layout, Output? Output)
{
    public bool IsSpan => Operand.IsSpan;

    /// <summary>Whether it is a span whose memory is just the fields of each element in turn.</summary>
    public bool IsConsecutive => IsSpan && Layout is null or { IsScattered: false, Fields.Count: > 0 };

    public bool IsTotal => Output is { IsTotal: true };

    /// <summary>Whether the formula can read it.</summary>
    public bool IsInput => Operand.Direction != Direction.Successes && Output is null or { IsState: true };

    /// <summary>The entry that each field holds.</summary>
    public List<(int Row, int Column)> Entries { get; } = Layout is null ? [(0, 0)] : [.. Layout.StoredEntries()];

    /// <summary>Declares one value of it, as the method takes that or an element of its span.</summary>
    public Argument Declare(Kernel kernel) => (Output, Layout) switch
    {
        (null, null) => kernel.In(Name, Sort.Number),
        (null, _) => kernel.In(Name, Layout),
        ({ IsState: true }, null) => kernel.Numbers(Name, Passing.Ref, Sort.Number, 1),
        ({ IsState: true }, _) => kernel.In(Name, Layout, passing: Passing.Ref),
        (_, null) => kernel.Out(Name, Sort.Number),
        _ => kernel.Out(Name, Layout),
    };

    /// <summary>Room for one value of it.</summary>
    public Buffer Local(Kernel kernel, string name) =>
        Layout is null ? kernel.Scratch(name, Sort.Number, 1) : kernel.Local(name, Layout);
}

/// <summary>A formula as steps in order, over the slots of its parameters. It is checked, and ready to be traced.</summary>
internal sealed class LoweredFormula
{
    private const int MostOperations = 5000;
    private const long MostMultiplications = 70_000_000;

    /// <summary>The parameters that the routines over spans have besides.</summary>
    private static readonly string[] OwnNames =
        ["first", "count", "index", "mayWork", "totals", "isPadded", "outcomes", "lanes", "unsettled"];

    public LoweredFormula(Formula formula, bool takesMorePasses = false)
    {
        Source = formula;
        Typed = FormulaTyper.Type(formula, takesMorePasses);
        RequireModestSize();
        List<Operand> operands = formula.Result is null ? [.. formula.Parameters] : [.. formula.Parameters, formula.Result];
        var names = LocalNames.Distinct(operands.Select(operand => operand.Name), formula.HasSpans ? OwnNames : []);
        Slots = [.. operands.Zip(names, (operand, name) => new Slot(name, operand, Layouts.Of(operand), Typed.OutputOf(operand)))];

        List<Layout?> layouts = [.. Slots.Select(slot => slot.Layout)];
        var structure = new TermStructure(Typed, layouts, formula.Scalar);
        structure.Study(Typed.LiveNodes);
        foreach (var slot in Outputs)
        {
            RequirePattern(slot, structure[slot.Output!.Term]);
            if (slot.Layout is { IsSymmetric: true } && SymmetryTrial.Refutes(slot.Output.Term, Typed, layouts, formula.Scalar))
                throw NotSymmetric(slot.Output);
        }

        Schedule = new FormulaSchedule(Typed, structure, isFloating: formula.Scalar.Bits > 0);
    }

    public Formula Source { get; }

    public TypedFormula Typed { get; }

    /// <summary>The parameters, and then the result if there is one.</summary>
    public IReadOnlyList<Slot> Slots { get; }

    public FormulaSchedule Schedule { get; }

    public IEnumerable<Slot> Outputs => Slots.Where(slot => slot.Output is not null);

    public Slot? Returned => Source.Result is null ? null : Slots[Slots.Count - 1];

    public IReadOnlyList<FormulaStep> Steps => Schedule.Steps;

    public bool Inverts => Steps.Any(step => step.CanFail);

    public bool CanFail => Source.IsTry || Inverts;

    /// <summary>What the planner knows of it.</summary>
    public FormulaTraits Traits => new(
        Steps.Sum(step => step.Work),
        Steps.Max(step => step.Result.Rows * step.Result.Columns),
        [.. Slots.Select(slot => slot.Layout).OfType<Layout>()],
        [.. Outputs.Select(slot => slot.Layout).OfType<Layout>()])
    {
        Inverts = Inverts,
        HasDerivative = Typed.HasDerivative,
        HasBlocks = Steps.Any(step => step is { Kind: NodeKind.Assembly, Operands.Count: not 1, Result.IsScalar: false }),
        FieldsInLanes = Source.HasSpans && Steps.All(StepFunctions.RunsInGroups) ? Slots.Sum(slot => slot.Entries.Count) : null,
    };

    public Structure StructureOf(Term term)
    {
        var isDeclared = term.Kind == NodeKind.Input && Slots[term.Node.Position].Operand.Structure == Structure.PositiveDefinite;
        if (isDeclared || term.Kind == NodeKind.Definite)
            return Structure.PositiveDefinite;
        return term.Node.IsSymmetric ? Structure.Symmetric : Structure.General;
    }

    private static void RequirePattern(Slot slot, Fingerprint value)
    {
        var stored = slot.IsTotal ? value * Residue.Arbitrary(-1, 0) : value;
        if (slot.Layout is not { } layout || stored.FirstMisfit(layout) is not var (row, column))
            return;
        var constant = FormattableString.Invariant($"{layout[row, column].Constant} in row {row + 1}, column {column + 1}");
        throw slot.Output!.Spot.Fault(
            $"The result's pattern has {constant}, and the formula does not always give that: "
            + "use the type's Dense form, or loosen its pattern");
    }

    private static TextException NotSymmetric(Output output)
    {
        const string Message = "This is not symmetric, and its type would keep only the lower triangle: "
            + "write sym( ) around it for the mean of both triangles, or give it a general type";
        return new TextException(output.Spot.Start, output.Spot.End - output.Spot.Start, Message)
        {
            MissingFunction = Decompositions.IsFactor(output.Term) ? null : "sym",
        };
    }

    /// <summary>The work of studying a node's structure. Above the sizes that a type can have, that is held to less.</summary>
    private static long WeightOf(GraphNode node)
    {
        const int WeightOfOversize = 16;
        var entries = (long)node.Rows * node.Columns;
        var work = node.Kind is NodeKind.Product or NodeKind.Inverse or NodeKind.Cofactors
            ? node.Operands.Sum(factor => (long)factor.Rows * factor.Columns * node.Columns)
            : entries;
        var isOversize = node.Operands.Append(new Term(node))
            .Any(term => Math.Max(term.Rows, term.Columns) > ShapeSpec.LargestDimension);
        return isOversize ? work * WeightOfOversize : work;
    }

    private void RequireModestSize()
    {
        var operations = Typed.LiveNodes.Count(node => node.Kind.Family() != NodeFamily.Given);
        if (operations > MostOperations || Typed.LiveNodes.Sum(WeightOf) > MostMultiplications)
            throw Graph.TooLarge(Typed.Spot);
    }
}
