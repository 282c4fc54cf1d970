using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>Reaches the places of one element by their names, in its structs and in the tables.</summary>
/// <param name="kernel">The kernel.</param>
/// <param name="formula">The formula.</param>
/// <param name="argumentOf">Gives a whole table, and the element's value of any other parameter.</param>
/// <param name="checkedIndex">Gives the index at a place, where the caller has read and checked it.</param>
internal sealed class ElementAccess(
    Kernel kernel, LoweredFormula formula, Func<Slot, Argument> argumentOf, Func<Place, Value>? checkedIndex = null)
{
    private readonly FormulaPorts ports = formula.Ports;
    private readonly Dictionary<Place, Value> indices = [];

    /// <summary>Reads every index, and throws unless all are inside their tables.</summary>
    public void CheckIndices()
    {
        kernel.Note("Check the indices before anything is changed.");
        foreach (var entry in ports.Entries)
        {
            var (place, table) = (entry.Index!, ports.Slots[entry.Position]);
            if (!indices.ContainsKey(place))
                indices[place] = kernel.Let(ports.PortOf(place).Name, Fields(ports.PortOf(place))[0]);
            var message = $"In {formula.Source.Name}, the index of {entry} is negative or past the table's end. "
                + "The elements before that one are done. Correct the index, or pass the whole table.";
            kernel.Unless(
                kernel.Apply(Op.IsWithin, Sort.Condition, indices[place], kernel.Length(argumentOf(table).Buffer!)),
                () => kernel.Throw(new Refusal(RefusalKind.OutOfRange, message, table.Operand.Name)));
        }

        kernel.Note("Read the inputs.");
    }

    /// <summary>A value or a variable that holds what is there.</summary>
    public Argument Read(Port port)
    {
        var place = At(port, isWritten: false);
        return IsGivenAsCopy(port) ? CopyOf(port, place.Buffer!) : place;
    }

    public List<Value> Fields(Port port)
    {
        var place = Read(port);
        return [.. port.Entries.Select((_, field) => place.Value ?? kernel.Load(place.Buffer!, field))];
    }

    /// <summary>Changes what is there, by way of a copy where a property holds it.</summary>
    public void Change(Port port, Action<Buffer> change)
    {
        var place = At(port, isWritten: true).Buffer!;
        var changed = IsGivenAsCopy(port) ? CopyOf(port, place) : place;
        change(changed);
        if (changed != place)
            kernel.Assign(place, changed);
    }

    /// <summary>Stores a value in each field that an output has, or adds one to it.</summary>
    public void Deliver(Port port, Func<int, Value> valueOf) => Change(port, buffer =>
    {
        foreach (var field in port.WrittenFields)
            kernel.Store(buffer, field, port.Updated(kernel.Load(buffer, field), valueOf(field)));
    });

    /// <summary>Assigns the structs that are assigned whole. All are read first, since two may change places.</summary>
    public void CopyStructs()
    {
        var copies = formula.Typed.Copies.Select(copy => (Target: ports.PortOf(copy.Target), Source: ports.PortOf(copy.Source)))
            .Select(copy => (copy.Target, Value: CopyOf(copy.Source, At(copy.Source, isWritten: false).Buffer!)))
            .ToList();
        foreach (var (target, value) in copies)
            kernel.Assign(At(target, isWritten: true).Buffer!, value);
    }

    /// <summary>Marks the outputs of some parameters as failed, but for the lanes that succeeded.</summary>
    public void MarkFailure(Value succeeded, Func<Slot, bool> isMarked) => kernel.Unless(succeeded, () =>
    {
        foreach (var port in ports.Marked.Where(port => isMarked(port.Slot)))
            Change(port, buffer => kernel.Mark(buffer, succeeded));
    });

    private static bool IsGivenAsCopy(Port port) =>
        port.Layout is not null && port.Place.Path.Any(member => member.Field!.IsProperty);

    private Buffer CopyOf(Port port, Buffer place)
    {
        var copy = kernel.Local(port.Name, port.Layout!);
        kernel.Assign(copy, place);
        return copy;
    }

    private Argument At(Port port, bool isWritten)
    {
        var (place, argument) = (port.Place, argumentOf(port.Slot));
        if (port.IsParameter && port.Sort != Sort.Index)
            return argument;
        var owner = place.Index is { } index
            ? kernel.Element(argument.Buffer!, checkedIndex?.Invoke(index) ?? indices[index])
            : argument.Buffer!;
        var path = place.Path.Select(member => member.Field!).Where(member => member.Spelling.Length > 0)
            .Select(member => new StructMember(member.Spelling, member.IsProperty, member.Setter == Setter.Copy));
        var like = new Buffer(port.Name, BufferKind.Parameter, port.Sort, Node.Of(port.Entries.Count, Sort.Index))
        {
            Layout = port.Layout,
            IsUnsigned = place.Type.TypeName == "uint",
        };
        return kernel.Member(owner, [.. path], like, isWritten);
    }
}
