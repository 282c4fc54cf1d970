using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>
/// Finds the parameters and the result that a formula lacks. The parser is the judge: each name that it does not know is
/// tried with each type, and a shape that does not fit ends that branch.
/// </summary>
internal sealed class SignatureSearch
{
    /// <summary>It runs as the user types, so it gives up after reading this many tokens.</summary>
    private const int MostTokensRead = 50_000;
    private const int MostReadings = 3;
    private const int MostParameters = 32;

    private readonly IReadOnlyList<Operand> types;
    private readonly List<Token> tokens;
    private readonly List<Formula> readings = [];
    private int tokensRead;

    private SignatureSearch(Formula formula, IReadOnlyList<Operand> matrices)
    {
        types = [.. matrices, new Operand("", null, formula.Scalar.TypeName)];
        tokens = FormulaTokens.Split(formula.Text);
    }

    private bool HasGivenUp => tokensRead > MostTokensRead;

    /// <summary>
    /// The formula with all its operands, in the likeliest ways. A scalar fits almost anywhere, so the types count as clear
    /// where one way alone has the fewest scalars. Otherwise there is none.
    /// </summary>
    /// <param name="formula">The formula, with what its method declares so far.</param>
    /// <param name="matrices">The types to choose from, beside the scalar. No two have the same shape.</param>
    public static IReadOnlyList<Formula> Complete(Formula formula, IReadOnlyList<Operand> matrices)
    {
        try
        {
            // The text does not tell which names are spans.
            return formula.HasSpans ? [] : new SignatureSearch(formula, matrices).Search(formula);
        }
        catch (TextException)
        {
            return [];
        }
    }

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
        tokensRead += tokens.Count;
        if (HasGivenUp || formula.Parameters.Count > MostParameters || UnknownName(formula) is not { } name)
            return;
        var direction = IsFollowedBy(name, "=") ? Direction.Either : Direction.In;
        foreach (var type in types.Where(type => type.Shape is not null || !IsFollowedBy(name, "'")))
            Extend(formula with { Parameters = new([.. formula.Parameters, type with { Name = name, Direction = direction }]) });
    }

    /// <summary>Null where the formula is wrong in another way, or is right, and then it is kept.</summary>
    private string? UnknownName(Formula formula)
    {
        try
        {
            FormulaParser.Parse(formula);
            readings.Add(formula);
            return null;
        }
        catch (TextException fault)
        {
            return fault.UnknownName;
        }
    }

    private bool IsFollowedBy(string name, string sign) =>
        Enumerable.Range(1, tokens.Count - 1).Any(k => tokens[k].Text == sign && Variables.NameOf(tokens[k - 1].Word) == name);
}
