using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>One turn of a loop, inside those of the loops around it.</summary>
internal sealed record Turn(string Counter, int Value, Turn? Outer)
{
    public override string ToString() => FormattableString.Invariant($"{(Outer is null ? "" : $"{Outer}, ")}{Counter} = {Value}");
}

/// <summary>A statement at one time that it is written in place. A loop or a call does that many times.</summary>
/// <param name="Formula">The formula in whose text it stands.</param>
/// <param name="Spot">Where it stands there.</param>
internal sealed record Passage(Formula Formula, Spot Spot)
{
    private const int LongestQuote = 80;

    /// <summary>The statement in plain signs. Null in a formula that is one expression.</summary>
    public string? Spelling { get; init; }

    public Turn? Turn { get; init; }

    /// <summary>Whether it is the work of a derivative in that statement, whose steps nobody wrote.</summary>
    public bool IsDerived { get; init; }

    /// <summary>In a callee, the caller's statement, with the spot of the call.</summary>
    public Passage? Caller { get; init; }

    /// <summary>What generated code says above its steps.</summary>
    public string? Comment => Spelling is null
        ? Caller?.Comment
        : $"{(Caller is null ? "" : $"In {Formula.Name}: ")}{Spelling}{(Turn is null ? "" : $", where {Turn}")}";

    /// <summary>The way to it through calls and loops, innermost first, as words that can follow a term.</summary>
    public string Whereabouts
    {
        get
        {
            var call = Caller is null ? "" : $" in {Formula.Name}";
            return call + (Turn is null ? "" : $", where {Turn},") + Caller?.Whereabouts;
        }
    }

    /// <summary>A part of its formula's text, for a message.</summary>
    public string Quote(Spot spot)
    {
        var text = FormulaTokens.Spell(Formula.Syntax.Text, spot);
        return text.Length <= LongestQuote ? text : text.Substring(0, LongestQuote) + "…";
    }

    /// <summary>Takes a fault at a spot of this text to the text that is being generated.</summary>
    public TextException Place(TextException fault)
    {
        if (fault.IsPlaced || (Caller is null && Turn is null))
            return fault;
        if (Caller is null)
        {
            return new TextException(fault.Spot, $"{fault.Message} (where {Turn})")
            {
                UnknownName = fault.UnknownName,
                Suggestion = fault.Suggestion,
                IsPlaced = true,
            };
        }

        var outermost = this;
        while (outermost.Caller!.Caller is not null)
            outermost = outermost.Caller;
        return new TextException(outermost.Caller.Spot, $"{fault.Message} (at '{Quote(Spot)}'{Whereabouts.TrimEnd(',')})")
        {
            IsPlaced = true,
            Callee = outermost.Formula.IsInProject ? outermost.Formula.Number : null,
        };
    }
}
