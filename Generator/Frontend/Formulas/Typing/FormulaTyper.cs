using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Gives a formula its meaning from the types of its parameters: a graph, and what goes from there to the caller.</summary>
internal sealed class FormulaTyper
{
    private readonly FormulaContext context;
    private readonly Formula formula;
    private readonly Ports ports;
    private readonly List<Output> outputs = [];
    private readonly List<StructCopy> copies = [];

    private FormulaTyper(FormulaContext context) => (this.context, formula, ports) = (context, context.Main, context.Ports);

    /// <param name="formula">The formula.</param>
    /// <param name="takesMorePasses">Whether a derivative that is a close call takes the mode with more passes.</param>
    /// <exception cref="TextException">The formula is wrong.</exception>
    public static TypedFormula Type(Formula formula, bool takesMorePasses = false)
    {
        var context = new FormulaContext(formula, takesMorePasses);
        try
        {
            return new FormulaTyper(context).Type();
        }
        catch (TextException fault) when (!fault.IsReportedElsewhere)
        {
            // The graph is still at the passage that was being typed.
            throw context.Graph.Passage.Place(fault);
        }
    }

    private TypedFormula Type()
    {
        var (statements, whole) = (new StatementTyper(context, arguments: null), formula.Syntax.Spot);
        outputs.AddRange(ports.Additions);
        foreach (var operand in formula.Operands.Where(operand => operand.Direction is Direction.Out or Direction.Either))
        {
            var place = ports.Of(operand);
            if (statements.ValueOf(operand) is { } value)
                Deliver(place, value, held: place, isTotal: formula.HasSpans && operand.Direction == Direction.Out);
            else if (operand.IsSpan && !ports.IsAddedTo(operand))
                throw NeverAssigned(place, whole);
        }

        var typed = new TypedFormula(context.Graph, ports.Inputs, outputs)
        {
            Copies = copies,
            Tables = [.. ports.Tables],
            Read = [.. statements.Variables.ReadParameters.Select(parameter => ports.Of(parameter).Position)],
            Expression = formula.Syntax.Statements is [Assignment { IsBareValue: true } alone] ? alone.Spelling : null,
            HasCloseCall = context.Derivatives.HasCloseCall,
            HasDerivative = context.Derivatives.AreUsed,
        };
        RequireWhole(typed, whole);
        return typed;
    }

    private TextException NeverAssigned(Place span, Spot whole) => whole.Fault(ports.Tables.Contains(span.Position)
        ? $"The table '{span}' is never added to, and an entry that has a name is a copy: "
            + $"add '{span}[…] += …', or make it a ReadOnlySpan"
        : $"The span '{span}' is never assigned: add '{span} = …', or make it a ReadOnlySpan");

    private void RequireWhole(TypedFormula typed, Spot whole)
    {
        if (outputs.Count + copies.Count == 0)
            throw whole.Fault("The formula has no result: assign an out or a ref parameter, or return a value");
        var spans = formula.Parameters.Count(each => each is { IsSpan: true, Direction: not Direction.Successes });
        if (formula.HasSpans && typed.Tables.Count == spans)
            throw whole.Fault("Every span is a table, so there are no elements to go over: take the index from a span");
        if (outputs.Find(output => !output.Place.IsSettable) is { } fixedOutput)
            throw NotSettable(fixedOutput.Place, fixedOutput.Spot);
        if (typed.LiveNodes.FirstOrDefault(node => node.Kind == NodeKind.Unset) is { } unset)
        {
            throw unset.Fault($"Some of '{unset.Name}' is needed before it has a value: "
                + "assign all of it first, as with zeros( ), or make it a ref parameter");
        }
    }

    private static TextException NotSettable(Place place, Spot spot) => spot.Fault(
        $"'{place}' cannot be set from here: remove its readonly, or give it a setter that this class can use");

    /// <param name="place">What receives the value.</param>
    /// <param name="value">A value of its type.</param>
    /// <param name="held">What the place holds once the struct around it has been copied.</param>
    /// <param name="isTotal">Whether the place is one for all elements of the spans.</param>
    private void Deliver(Place place, Datum value, Place held, bool isTotal)
    {
        switch (value)
        {
            case StructValue whole:
                Deliver(place, whole, held, isTotal);
                break;
            case Total total when isTotal:
                outputs.Add(new Output(place, total.Term.Term, total.Spot, total.Delivery));
                break;
            case Phrase phrase when !isTotal:
                outputs.Add(new Output(place, phrase.Term, phrase.Spot));
                break;
            default:
                throw value.Spot.Fault($"'{place}' {(isTotal ? Totals.Lacking : Totals.Misplaced)}");
        }
    }

    private void Deliver(Place place, StructValue value, Place held, bool isTotal)
    {
        if (value.Origin is { } origin && origin != held)
        {
            if (isTotal || !place.IsSettable)
                throw isTotal ? value.Spot.Fault($"'{place}' {Totals.Lacking}") : NotSettable(place, value.Spot);
            if (formula.Scalar.IsLanes)
                throw value.Spot.Fault("Each lane may fail by itself, so a struct of lanes is not copied whole: assign its fields");
            copies.Add(new StructCopy(place, held = origin));
        }

        // A callee may see more of a struct than its caller does.
        foreach (var member in value.Type.Fields.Where(member => value.Changes.ContainsKey(member.Name)))
        {
            var (own, change) = (place.Type.FieldNamed(member.Name), value.Changes[member.Name]);
            if (own is null || own.Kind != member.Kind)
            {
                throw change.Spot.Fault(
                    $"'{place}.{member.Name}' cannot be set from here: make it accessible, and of this formula's scalar");
            }

            Deliver(place.Field(own), change, held.Field(own), isTotal);
        }
    }
}
