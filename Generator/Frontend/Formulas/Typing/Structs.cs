using System.Collections.Immutable;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Takes the fields of the user's structs, and checks that a value suits the parameter or the field that gets it.</summary>
internal sealed class Structs(Graph graph, Ports ports, Shapes shapes, ScalarSpec scalar)
{
    private const int MostFieldsListed = 12;

    /// <summary>The field that a suffix names. In a struct that is also a vector, any other suffix goes to that.</summary>
    public static Operand FieldFor(Operand type, Suffix suffix)
    {
        var word = (suffix as Suffix.Member)?.Word;
        if (word is not null && type.FieldNamed(word.Value.Name) is { } member)
            return member;
        if (type.FieldNamed("") is { } vector && (word is null || Parts.IsMemberOfMatrix(word.Value)))
            return vector;
        if (word is null)
            throw NeedsField(type, suffix.Spot);
        var nearest = Spelling.Nearest(word.Value.Name, type.Fields.Select(each => each.Name).Where(name => name.Length > 0));
        var cure = nearest is null ? $"use one of {FieldsOf(type)}" : $"did you mean '{nearest}'?";
        throw suffix.Spot.Fault(
            $"{type.PlainTypeName} has no field or auto-property '{word.Value.Shown}' that can be read from here: {cure}", nearest);
    }

    /// <summary>The value as the text of a caller has it, with all its fields.</summary>
    public static Datum At(Datum value, Spot spot) => value is StructValue whole
        ? whole with { Spot = spot, Changes = whole.Changes.ToImmutableDictionary(pair => pair.Key, pair => At(pair.Value, spot)) }
        : value with { Spot = spot };

    public Datum Field(StructValue whole, Operand member, Spot spot)
    {
        if (whole.Changes.TryGetValue(member.Name, out var changed))
            return changed with { Spot = spot };
        return whole.Origin is { } origin ? ports.Read(origin.Field(member), spot) : Unset(member, spot);
    }

    /// <summary>What an out parameter, or a field of one, holds before it is assigned.</summary>
    public Datum Unset(Operand type, Spot spot) => type.Kind switch
    {
        OperandKind.Struct => new StructValue(type, Origin: null, spot),
        OperandKind.Index or OperandKind.Other => new Opaque(type, Place: null, spot),
        _ => new Phrase(graph.Unset(type.Name, type, spot), spot),
    };

    /// <summary>A number, a matrix or a condition.</summary>
    public Phrase AsPhrase(Datum value) => value switch
    {
        Phrase phrase => phrase,
        StructValue { Vector: { } vector } whole => AsPhrase(Field(whole, vector, whole.Spot)),
        StructValue whole => throw NeedsField(whole.Type, whole.Spot),
        Opaque { Type: var type } => throw value.Spot.Fault(
            $"'{type.Name}' has the type {type.PlainTypeName}, and this formula computes in {scalar.PlainName}: "
            + (type.Kind == OperandKind.Index
                ? "use it only as the whole index of a span, with a field for each index that an element has, or change its type"
                : "change its type, or leave it out")),
        _ => throw value.Spot.Fault("This is a total over all elements, and is not known before the last: use it after the call"),
    };

    /// <summary>The value as one of this type.</summary>
    /// <param name="type">That of a parameter or a field.</param>
    /// <param name="value">The value.</param>
    /// <param name="what">The receiver, for a message.</param>
    /// <param name="old">What that holds so far, if anything.</param>
    public Datum Conform(Operand type, Datum value, string what, Datum? old = null) => (type.Kind, value) switch
    {
        (OperandKind.Number, Total total) => total with { Term = (Phrase)Conform(type, total.Term, what) },
        (OperandKind.Number, _) => Fit(AsPhrase(value).AsValue(), type.Size.Rows, type.Size.Columns, what),
        (OperandKind.Condition, _) => AsPhrase(value).AsCondition($"The bool that is {what}"),
        (OperandKind.Struct, StructValue whole) when whole.Type.TypeName == type.TypeName => whole,
        (OperandKind.Struct, _) when type.FieldNamed("") is { } vector =>
            (old as StructValue ?? new(type, Origin: null, value.Spot)).With(vector, Conform(vector, value, what)),
        (OperandKind.Struct, _) => throw value.Spot.Fault(
            $"This is no {type.PlainTypeName}, which {what} is: give it a struct of that type, or assign its fields one by one"),
        _ => throw value.Spot.Fault($"A formula cannot set {what}, which has the type {type.PlainTypeName}: set it in C#"),
    };

    /// <summary>The value with this shape, which a multiple of I and a plain 0 take on.</summary>
    public Phrase Fit(Phrase value, int rows, int columns, string what)
    {
        var term = shapes.Fit(value, rows, columns) ?? (value.IsPlainZero ? graph.Zeros(rows, columns) : throw value.Spot.Fault(
            $"The formula gives {value.Shape}, but {what} is {Phrase.Describe(rows, columns)}: change its type, or transpose"));
        return new Phrase(term, value.Spot);
    }

    private static string FieldsOf(Operand type) =>
        string.Join(", ", type.Fields.Select(member => member.Name).Where(name => name.Length > 0).Take(MostFieldsListed));

    private static TextException NeedsField(Operand type, Spot spot) =>
        spot.Fault($"{type.PlainTypeName} is a struct, and no number or matrix: take one of its fields, {FieldsOf(type)}");
}
