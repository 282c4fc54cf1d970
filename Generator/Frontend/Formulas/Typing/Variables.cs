using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The value of each name at one place in a formula, and the rules for reading and assigning its parameters.</summary>
/// <param name="context">What it shares with its callers.</param>
/// <param name="formula">The formula.</param>
/// <param name="arguments">For a callee, the value of each parameter that it can read. Null for the main formula.</param>
internal sealed class Variables(FormulaContext context, Formula formula, Dictionary<string, Datum>? arguments)
{
    private readonly Graph graph = context.Graph;
    private readonly HashSet<string> independents = context.UsesOf(formula.Syntax).Independents;
    private readonly Dictionary<string, Datum> values = [];
    private readonly HashSet<string> assigned = [];

    public Sources Sources { get; } = new(context.Graph);

    /// <summary>The counter of each loop that is open.</summary>
    public Dictionary<string, int> Counters { get; } = [];

    /// <summary>The parameters whose old value the text reads.</summary>
    public List<Operand> ReadParameters { get; } = [];

    public IEnumerable<string> Names =>
        formula.Parameters.Select(parameter => parameter.Name).Union(values.Keys).Union(Counters.Keys);

    public bool Has(string name) => values.ContainsKey(name) || Counters.ContainsKey(name) || ParameterOf(name) is not null;

    public Operand? ParameterOf(string name) => formula.Parameters.FirstOrDefault(parameter => parameter.Name == name);

    /// <summary>The last value of a parameter, if the formula assigns it.</summary>
    public Datum? AssignedTo(Operand parameter) => assigned.Contains(parameter.Name) ? values[parameter.Name] : null;

    public Datum Read(Word word)
    {
        if (Counters.TryGetValue(word.Name, out var turn))
            return new Phrase(graph.Number(turn), word.Spot);
        if (!values.ContainsKey(word.Name) && ParameterOf(word.Name) is { Kind: not OperandKind.Struct } parameter)
        {
            if (parameter.Direction == Direction.Out)
                throw word.Fault($"'{word.Shown}' is read before it has a value: assign it first, or make it a ref parameter");
            ReadParameters.Add(parameter);
        }

        var value = Current(word);
        return value is Total
            ? throw word.Fault(
                $"'{word.Shown}' is a total over all elements, and is not known before the last: use it after the call")
            : value;
    }

    /// <summary>The value of a name that is about to have a part assigned. An out parameter need have none yet.</summary>
    public Datum Current(Word word)
    {
        var name = word.Name;
        if (!values.ContainsKey(name))
        {
            var parameter = ParameterOf(name) ?? throw word.Fault(
                $"'{word.Shown}' has no value yet, and so no parts: start with a line such as {word.Shown} = zeros(3, 3)");
            var value = Initial(word, parameter);
            Set(name, independents.Contains(name) || arguments is not null ? Named(name, value) : value, isComputed: false);
        }

        Sources.Read(name);
        return values[name] with { Spot = word.Spot };
    }

    public void Assign(Word word, Datum value, bool isPatched = false)
    {
        var (name, parameter) = (word.Name, ParameterOf(word.Name));
        RequireAssignable(word, value is Total);
        if (parameter is not null && arguments is null)
            context.Ports.Use(word, parameter, hasIndex: false);
        value = (parameter, value) switch
        {
            ({ Kind: OperandKind.Struct }, _) => context.Structs.Conform(parameter, value, $"'{name}'", Current(word)),
            (not null, Phrase { IsUnsized: true } identity) when parameter.Size.Rows == parameter.Size.Columns =>
                context.Structs.Conform(parameter, identity, $"'{name}'"),
            _ => value,
        };
        Set(name, Named(name, value, isPatched), isComputed: true);
        assigned.Add(name);
    }

    public void RequireAssignable(Word word, bool isTotal)
    {
        word.RequireVisible();
        var (name, parameter) = (word.Name, ParameterOf(word.Name));
        var needsTotal = formula.HasSpans && parameter is { Direction: Direction.Out };
        var fault = parameter switch
        {
            null when !char.IsLetter(name[0]) && name[0] != '_' => "is no name: start it with a letter",
            null when Counters.ContainsKey(name) => "counts a loop, and is a constant in it: use another name",
            { Direction: Direction.In, IsSpan: true } => "is only read: make it a Span, or use another name",
            { Direction: Direction.In } => "is only read: make it a ref or an out parameter, or use another name",
            _ when values.TryGetValue(name, out var old) && old is Total => "has its total already: assign it once",
            { Kind: not OperandKind.Struct } when needsTotal && !isTotal => Totals.Lacking,
            _ when isTotal && !needsTotal => Totals.Misplaced,
            _ => null,
        };
        if (fault is not null)
            throw word.Fault($"'{word.Shown}' {fault}");
    }

    private Datum Initial(Word word, Operand parameter)
    {
        if (parameter.Direction == Direction.Successes)
        {
            throw word.Fault(
                $"'{word.Shown}' receives the successes, since the formula never assigns it: to read it, make it a ReadOnlySpan");
        }

        if (parameter.Direction == Direction.Out)
            return context.Structs.Unset(parameter, word.Spot);
        if (arguments is not null)
            return arguments[parameter.Name];
        context.Ports.Use(word, parameter, hasIndex: false);
        return context.Ports.Read(context.Ports.Of(parameter), word.Spot);
    }

    private Datum Named(string name, Datum value, bool isPatched = false) => value switch
    {
        Phrase phrase => phrase with { Term = graph.Variable(name, phrase.Term, independents.Contains(name), isPatched) },
        Total total => total with { Term = (Phrase)Named(name, total.Term) },
        StructValue { Vector: { } vector } whole when independents.Contains(name) =>
            whole.With(vector, Named(name, context.Structs.AsPhrase(whole))),
        _ => value,
    };

    private void Set(string name, Datum value, bool isComputed)
    {
        var isVariable = independents.Contains(name) && value is Phrase or StructValue { Vector: not null };
        Sources.Set(name, isVariable ? context.Structs.AsPhrase(value).Term.Node : null, isComputed);
        values[name] = value;
    }
}
