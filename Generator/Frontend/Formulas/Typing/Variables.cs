using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The value of each name at one place in a formula, and the rules for reading and assigning its parameters.</summary>
/// <param name="formula">The formula.</param>
/// <param name="graph">Its graph.</param>
/// <param name="independents">The names by which something is differentiated.</param>
internal sealed class Variables(Formula formula, Graph graph, HashSet<string> independents)
{
    private readonly Dictionary<string, Phrase> values = [];
    private readonly HashSet<string> read = [];
    private readonly HashSet<string> assigned = [];
    private readonly HashSet<string> totals = [];
    private readonly Shapes shapes = new(graph, formula.Scalar);

    /// <summary>For each name, the variables of derivatives from which the text computes its value.</summary>
    private readonly Dictionary<string, HashSet<GraphNode>> sources = [];

    /// <summary>The value and the sources of each name that this statement has read so far.</summary>
    private readonly List<(GraphNode Value, HashSet<GraphNode> Sources)> reads = [];

    public int ReadCount => reads.Count;

    public IEnumerable<string> Names => formula.Parameters.Select(parameter => parameter.Name).Union(values.Keys);

    public static string NameOf(Word word) => word.Text.TrimStart('@');

    public bool Has(string name) => values.ContainsKey(name) || ParameterOf(name) is not null;

    public void StartStatement() => reads.Clear();

    /// <summary>Whether the name that was read last is, or is a source of, one of those read before it, from a count on.</summary>
    public bool IsLastReadASourceSince(int count) =>
        reads.Skip(count).Take(reads.Count - count - 1).Any(earlier => earlier.Sources.Contains(reads[reads.Count - 1].Value));

    public Phrase Read(Word word)
    {
        var name = NameOf(word);
        if (totals.Contains(name))
            throw word.Fault($"'{word.Shown}' is a sum over all elements, and is not known before the last: use it after the call");
        if (!values.ContainsKey(name))
            Set(name, new Phrase(Input(word, ParameterOf(name)!), word.Spot), from: []);
        reads.Add((values[name].Term.Node, sources[name]));
        return values[name] with { Spot = word.Spot };
    }

    public void Assign(Word word, Phrase value, bool isTotal = false)
    {
        var name = NameOf(word);
        var parameter = ParameterOf(name);
        RequireAssignable(word, parameter, isTotal);
        if (parameter is not null && value.IsUnsized && shapes.Fit(value, parameter.Size.Rows, parameter.Size.Columns) is { } sized)
            value = new Phrase(sized, value.Spot);
        var variable = graph.Variable(name, value.Term, independents.Contains(name));
        Set(name, value with { Term = variable }, from: [.. reads.Select(each => each.Sources).Distinct().SelectMany(set => set)]);
        assigned.Add(name);
        if (isTotal)
            totals.Add(name);
    }

    /// <summary>The last value of each parameter that is assigned.</summary>
    public IEnumerable<Output> Outputs(Spot whole)
    {
        foreach (var parameter in formula.Parameters.Where(parameter => parameter.Direction is Direction.Out or Direction.Either))
        {
            var name = parameter.Name;
            if (assigned.Contains(name))
            {
                var isState = parameter.Direction == Direction.Either && (read.Contains(name) || !parameter.IsSpan);
                yield return Fit(parameter, values[name], $"'{name}'") with { IsState = isState, IsTotal = totals.Contains(name) };
            }
            else if (parameter.IsSpan)
            {
                throw whole.Fault($"The span '{name}' is never assigned: add '{name} = …', or make it a ReadOnlySpan");
            }
            else if (parameter.Direction == Direction.Out)
            {
                throw whole.Fault($"The out parameter '{name}' is never assigned: add '{name} = …', or remove the parameter");
            }
        }
    }

    public Output Fit(Operand target, Phrase value, string what)
    {
        var (rows, columns) = target.Size;
        var term = shapes.Fit(value, rows, columns) ?? throw value.Spot.Fault(
            $"The formula gives {value.Shape}, but {what} is {Phrase.Describe(rows, columns)}: change its type, or transpose");
        return new Output(target, term, value.Spot);
    }

    private void Set(string name, Phrase value, HashSet<GraphNode> from)
    {
        if (independents.Contains(name))
            from.Add(value.Term.Node);
        (values[name], sources[name]) = (value, from);
    }

    private Operand? ParameterOf(string name) => formula.Parameters.FirstOrDefault(parameter => parameter.Name == name);

    private Term Input(Word word, Operand parameter)
    {
        if (parameter.Direction == Direction.Out)
            throw word.Fault($"'{word.Shown}' is read before it has a value: assign it first, or make it a ref parameter");
        if (parameter.Direction == Direction.Successes)
            throw word.Fault($"'{word.Shown}' receives the successes, and is no number: leave it out of the formula");
        read.Add(parameter.Name);
        var input = graph.Input(formula.Parameters.ToList().IndexOf(parameter), parameter);
        return independents.Contains(parameter.Name) ? graph.Variable(parameter.Name, input, isIndependent: true) : input;
    }

    private void RequireAssignable(Word word, Operand? parameter, bool isTotal)
    {
        word.RequireVisible();
        var needsTotal = formula.HasSpans && parameter is { Direction: Direction.Out };
        var fault = parameter switch
        {
            null when !char.IsLetter(NameOf(word)[0]) && NameOf(word)[0] != '_' => "is no name: start it with a letter",
            { Direction: Direction.In, IsSpan: true } => "is only read: make it a Span, or use another name",
            { Direction: Direction.In } => "is only read: make it a ref or an out parameter, or use another name",
            { Direction: Direction.Successes } => "receives the successes by itself: leave it out of the formula",
            _ when totals.Contains(NameOf(word)) => "has its sum already: assign it once",
            _ when needsTotal && !isTotal => "is one value for all elements: assign it sum( ) of them, or make it a Span",
            _ when isTotal && !needsTotal => "cannot receive a sum over the elements: assign sum( ) to an out parameter",
            _ => null,
        };
        if (fault is not null)
            throw word.Fault($"'{word.Shown}' {fault}");
    }
}
