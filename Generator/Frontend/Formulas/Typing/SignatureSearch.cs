using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// Finds the parameters and the result that a formula lacks. The typer is the judge: each name that it does not know is
/// tried with each type, and a shape that does not fit ends that branch.
/// </summary>
internal sealed class SignatureSearch
{
    /// <summary>It runs as the user types, so it gives up after typing this many characters.</summary>
    private const int MostCharactersTyped = 125_000;
    private const int MostReadings = 3;
    private const int MostParameters = 32;

    private readonly IReadOnlyList<Operand> types;
    private readonly NameUses names;
    private readonly List<Formula> readings = [];
    private int charactersTyped;

    private SignatureSearch(Formula formula, IReadOnlyList<Operand> matrices)
    {
        types = [.. matrices, new Operand("", null, formula.Scalar.TypeName)];
        names = new NameUses(formula.Syntax);
    }

    private bool HasGivenUp => charactersTyped > MostCharactersTyped;

    /// <summary>
    /// The formula with all its operands, in the likeliest ways. A scalar fits almost anywhere, so the types count as clear
    /// where one way alone has the fewest scalars. Otherwise there is none, as with spans: the text does not tell those.
    /// </summary>
    /// <param name="formula">The formula, with what its method declares so far.</param>
    /// <param name="matrices">The types to choose from, beside the scalar. No two have the same shape.</param>
    public static IReadOnlyList<Formula> Complete(Formula formula, IReadOnlyList<Operand> matrices) =>
        formula.HasSpans ? [] : new SignatureSearch(formula, matrices).Search(formula);

    private static int Scalars(Formula formula) => formula.Parameters.Count(parameter => parameter.Shape is null);

    private List<Formula> Search(Formula formula)
    {
        Extend(formula);
        var hasOutput = formula.Result is not null || formula.Parameters.Any(parameter => parameter.Direction != Direction.In);
        foreach (var type in hasOutput || formula.IsTry ? [] : types)
            Extend(formula with { Result = type with { Name = "result", Direction = Direction.Out } });

        var ranked = readings.OrderBy(Scalars).Take(MostReadings).ToList();
        return HasGivenUp || (ranked.Count > 1 && Scalars(ranked[0]) == Scalars(ranked[1])) ? [] : ranked;
    }

    private void Extend(Formula formula)
    {
        charactersTyped += formula.Syntax.Spot.End;
        if (HasGivenUp || formula.Parameters.Count > MostParameters || UnknownName(formula) is not { } name)
            return;
        var direction = names.Assigned.Contains(name) ? Direction.Either : Direction.In;
        foreach (var type in types.Where(type => type.Shape is not null || !names.Transposed.Contains(name)))
            Extend(formula with { Parameters = new([.. formula.Parameters, type with { Name = name, Direction = direction }]) });
    }

    /// <summary>Null where the formula is wrong in another way, or is right, and then it is kept.</summary>
    private string? UnknownName(Formula formula)
    {
        try
        {
            FormulaTyper.Type(formula);
            readings.Add(formula);
            return null;
        }
        catch (TextException fault)
        {
            return fault.UnknownName;
        }
    }
}
