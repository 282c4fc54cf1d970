using System.Collections.Immutable;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>What an expression or a name stands for, at one spot in the text. Most are a <see cref="Phrase"/>.</summary>
internal abstract record Datum(Spot Spot);

/// <summary>A struct of the user's.</summary>
/// <param name="Type">Its fields.</param>
/// <param name="Origin">What it is a copy of. Null for an out parameter, whose fields have no value until they are assigned.</param>
/// <param name="Spot">Where it is written.</param>
internal sealed record StructValue(Operand Type, Place? Origin, Spot Spot) : Datum(Spot)
{
    /// <summary>The fields that have been assigned since.</summary>
    public ImmutableDictionary<string, Datum> Changes { get; init; } = ImmutableDictionary<string, Datum>.Empty;

    /// <summary>The vector that it also is, if it has X and Y.</summary>
    public Operand? Vector => Type.FieldNamed("");

    public StructValue With(Operand member, Datum value) => this with { Changes = Changes.SetItem(member.Name, value) };
}

/// <summary>An index, or a field of another type with which a formula cannot compute.</summary>
internal sealed record Opaque(Operand Type, Place? Place, Spot Spot) : Datum(Spot);

/// <summary>The sum or an extreme of a term over the elements of the spans.</summary>
internal sealed record Total(Delivery Delivery, Phrase Term, Spot Spot) : Datum(Spot);
