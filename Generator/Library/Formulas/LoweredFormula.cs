using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>A formula as steps in order, over the slots of its parameters. It is checked, and ready to be traced.</summary>
internal sealed class LoweredFormula
{
    private const int MostOperations = 5000;
    private const long MostMultiplications = 70_000_000;

    public LoweredFormula(Formula formula, bool takesMorePasses = false)
    {
        Source = formula;
        Typed = FormulaTyper.Type(formula, takesMorePasses);
        RequireModestSize();

        Ports = new FormulaPorts(formula, Typed);
        List<Layout?> layouts = [.. Ports.Inputs.Select(port => port.Layout)];
        var structure = new TermStructure(Typed, layouts, formula.Scalar);
        structure.Study(Typed.LiveNodes);
        foreach (var port in Outputs)
        {
            RequirePattern(port, structure[port.Output!.Term]);
            if (port.Layout is { IsSymmetric: true } && SymmetryTrial.Refutes(port.Output.Term, Typed, layouts, formula.Scalar))
                throw NotSymmetric(port.Output);
        }

        Schedule = new FormulaSchedule(Typed, structure, isFloating: formula.Scalar.Bits > 0);
        Failures = new Failures(this);
    }

    public Formula Source { get; }

    public TypedFormula Typed { get; }

    public FormulaPorts Ports { get; }

    public Failures Failures { get; }

    public IReadOnlyList<Slot> Slots => Ports.Slots;

    public FormulaSchedule Schedule { get; }

    public IReadOnlyList<Port> Outputs => Ports.Outputs;

    public Slot? Returned => Source.Result is null ? null : Slots[Slots.Count - 1];

    public IReadOnlyList<FormulaStep> Steps => Schedule.Steps;

    public bool Inverts => Steps.Any(step => step.CanFail);

    public bool CanFail => Source.IsTry || Inverts;

    /// <summary>What the planner knows of it.</summary>
    public FormulaTraits Traits
    {
        get
        {
            var used = Typed.LiveInputs.Select(Ports.PortOf).Concat(Outputs).ToList();
            var moved = used.Sum(port => port.Entries.Count) + Ports.Entries.Count + Ports.Hazards.Count();
            return new(
                Steps.Sum(step => step.Work),
                Steps.Select(step => step.Result.Rows * step.Result.Columns).DefaultIfEmpty().Max(),
                [.. Typed.LiveInputs.Select(place => Ports.PortOf(place).Layout).OfType<Layout>()],
                [.. Outputs.Select(port => port.Layout).OfType<Layout>()])
            {
                Inverts = Inverts,
                HasDerivative = Typed.HasDerivative,
                HasBlocks = Steps.Any(step => step is { Kind: NodeKind.Assembly, Operands.Count: not 1, Result.IsScalar: false }),
                FieldsInLanes = Source.HasSpans && Steps.All(Lockstep.Allows) ? moved : null,
                KeepsBitsInLanes = Lockstep.KeepsBits(this),
                LookedUp = [.. used.Where(port => port is { Slot.IsTable: true, Output: null })
                    .Select(port => port.Layout).OfType<Layout>()],
            };
        }
    }

    public Structure StructureOf(Term term)
    {
        var isDeclared = term.Kind == NodeKind.Input
            && Typed.Inputs[term.Node.Position].Type.Structure == Structure.PositiveDefinite;
        if (isDeclared || term.Kind == NodeKind.Definite)
            return Structure.PositiveDefinite;
        return term.Node.IsSymmetric ? Structure.Symmetric : Structure.General;
    }

    private static void RequirePattern(Port port, Fingerprint value)
    {
        if (port.Layout is not { } layout)
            return;
        var stored = port.Output!.Delivery switch
        {
            Delivery.Store => value,
            Delivery.Add or Delivery.Subtract => value + Fingerprint.Of(layout, seed: -1),
            _ => value * Residue.Arbitrary(-1, 0),
        };
        if (stored.FirstMisfit(layout) is not var (row, column))
            return;
        var constant = FormattableString.Invariant($"{layout[row, column].Constant} in row {row + 1}, column {column + 1}");
        throw port.Output.Spot.Fault(
            $"The result's pattern has {constant}, and the formula does not always give that: "
            + "use the type's Dense form, or loosen its pattern");
    }

    private static TextException NotSymmetric(Output output)
    {
        const string Message = "This is not symmetric, and its type would keep only the lower triangle: "
            + "write sym( ) around it for the mean of both triangles, or give it a general type";
        return new TextException(output.Spot, Message)
        {
            MissingFunction = Decompositions.IsFactor(output.Term) || output.Delivery != Delivery.Store ? null : "sym",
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
