using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>What a formula reads of its caller's memory, and what it adds to tables there.</summary>
internal sealed class Ports(Formula formula, Graph graph)
{
    private const int MostLookups = 16;

    /// <summary>The check and the loads of an entry weigh about as much as this many nodes.</summary>
    private const int WorkOfEntry = 16;

    private readonly List<Place> parameters = [.. formula.Operands.Select((operand, position) => new Place(operand, position))];
    private readonly Dictionary<Place, Term> nodes = [];
    private readonly Dictionary<int, bool> isTable = [];

    /// <summary>By the position of each one's node.</summary>
    public List<Place> Inputs { get; } = [];

    public List<Output> Additions { get; } = [];

    public IEnumerable<int> Tables => isTable.Where(use => use.Value).Select(use => use.Key);

    public Place Of(Operand parameter) => parameters.Find(place => ReferenceEquals(place.Type, parameter));

    public bool IsAddedTo(Operand table) => Additions.Exists(addition => addition.Place.Position == Of(table).Position);

    public Datum Read(Place place, Spot spot) => place.Type.Kind switch
    {
        OperandKind.Struct => new StructValue(place.Type, place, spot),
        OperandKind.Index or OperandKind.Other => new Opaque(place.Type, place, spot),
        _ => new Phrase(nodes.TryGetValue(place, out var known) ? known : Input(place), spot),
    };

    /// <summary>Notes that a parameter is used with an index, or without one. It cannot be both.</summary>
    public void Use(Word name, Operand parameter, bool hasIndex)
    {
        var position = Of(parameter).Position;
        if (isTable.TryGetValue(position, out var hadIndex) && hadIndex != hasIndex)
        {
            throw name.Fault($"'{name.Shown}' is used both as a table and for one element: "
                + "give it an index everywhere, or pass the span a second time under another name");
        }

        isTable[position] = hasIndex;
    }

    public Place Entry(Word name, Operand table, Place index)
    {
        Use(name, table, hasIndex: true);
        graph.Spend(WorkOfEntry);
        return index.Lookups < MostLookups
            ? Of(table).Entry(index)
            : throw name.Fault($"This index is found through more than {MostLookups} tables: work it out before the call");
    }

    private Term Input(Place place)
    {
        Inputs.Add(place);
        return nodes[place] = graph.Input(Inputs.Count - 1, place.Type);
    }
}
