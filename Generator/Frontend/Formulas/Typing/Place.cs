using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Memory of the caller's: a parameter, an entry of a table, or a field of either. Each has one object.</summary>
internal sealed class Place
{
    private readonly Dictionary<object, Place> children = [];

    public Place(Operand parameter, int position) => (Type, Position, Element) = (parameter, position, this);

    private Place(Place owner, Operand type, Place? index)
    {
        (Type, Position, Owner, Index) = (type, owner.Position, owner, index ?? owner.Index);
        (Element, Path) = index is null ? (owner.Element, [.. owner.Path, type]) : (this, Path);
    }

    public Operand Type { get; }

    /// <summary>That of its parameter. The result comes after the last.</summary>
    public int Position { get; }

    /// <summary>The struct or the table that holds it.</summary>
    public Place? Owner { get; }

    /// <summary>In a table, where the index of its entry lies.</summary>
    public Place? Index { get; }

    /// <summary>The entry of a table in which it lies, or else the parameter.</summary>
    public Place Element { get; }

    /// <summary>The fields that lead from there to it.</summary>
    public IReadOnlyList<Operand> Path { get; } = [];

    /// <summary>Its first byte in its element, where the layout is known.</summary>
    public int Offset => Path.Sum(member => member.Field!.Offset!.Value);

    public bool IsSettable => Path.All(member => member.Field!.Setter != Setter.None);

    /// <summary>How many tables are looked into on the way to it.</summary>
    public int Lookups => Index is null ? 0 : 1 + Index.Lookups;

    public Place Field(Operand member) =>
        children.TryGetValue(member.Name, out var known) ? known : children[member.Name] = new Place(this, member, index: null);

    public Place Entry(Place index) =>
        children.TryGetValue(index, out var known) ? known : children[index] = new Place(this, Type, index);

    /// <summary>The numbers and conditions in it, at any depth.</summary>
    public IEnumerable<Place> Leaves() =>
        Type.Kind is OperandKind.Number or OperandKind.Condition
            ? [this]
            : Type.Fields.Select(Field).SelectMany(place => place.Leaves());

    /// <summary>Whether the two would be the same memory if their indices were equal.</summary>
    public bool IsSameFieldAs(Place other) =>
        Position == other.Position && Path.Select(member => member.Name).SequenceEqual(other.Path.Select(member => member.Name));

    /// <summary>As a formula writes it.</summary>
    public override string ToString() => this switch
    {
        { Owner: null } => Type.Name,
        { Path: [] } => $"{Owner}[{Index}]",
        _ => Type.Name.Length == 0 ? $"{Owner}" : $"{Owner}.{Type.Name}",
    };
}
