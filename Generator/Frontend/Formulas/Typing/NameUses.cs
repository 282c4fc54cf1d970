using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Where a formula assigns its names and where it reads them. The syntax alone tells that.</summary>
internal sealed class NameUses
{
    private readonly Dictionary<string, Word> lastUnread = [];
    private readonly List<Word> overwritten = [];
    private readonly List<IReadOnlyList<string>> paths = [];

    public NameUses(FormulaSyntax formula) => Add(formula.Statements);

    /// <summary>With the counters of loops.</summary>
    public HashSet<string> Assigned { get; } = [];

    public IEnumerable<string> Read => paths.Select(path => path[0]);

    /// <summary>Each name that is read, with the members that follow it.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Paths => paths;

    /// <summary>The names of the members that it takes of anything.</summary>
    public HashSet<string> Members { get; } = [];

    /// <summary>The functions that it calls and the language lacks, with their qualifiers.</summary>
    public List<string> Called { get; } = [];

    /// <summary>The names that stand as the variable of a derivative.</summary>
    public HashSet<string> Independents { get; } = [];

    /// <summary>The names that are transposed, and so are unlikely to be scalars.</summary>
    public HashSet<string> Transposed { get; } = [];

    /// <summary>The last assignment of each name, where nothing reads it afterwards.</summary>
    public IEnumerable<Word> LastUnread => lastUnread.Values.OrderBy(word => word.Start);

    /// <summary>The assignments whose value is never used. The last value of a parameter is its result, and _ is meant so.</summary>
    public IEnumerable<Word> Unread(ICollection<string> parameters) =>
        overwritten.Concat(LastUnread.Where(word => !parameters.Contains(word.Name))).Where(word => word.Text != "_");

    private static IEnumerable<Expression> PartsOf(Expression expression) => expression switch
    {
        Expression.Call call => call.Arguments,
        Expression.Parenthesised group => [group.Inner],
        Expression.Blocks blocks => blocks.Rows.SelectMany(row => row),
        Expression.Suffixed { Operand: not Expression.Name } suffixed => [suffixed.Operand],
        Expression.Signed signed => [signed.Operand],
        Expression.Denied denied => [denied.Operand],
        Expression.Run run => run.Rest.Select(next => next.Operand).Prepend(run.First),
        Expression.Choice choice => choice.Branches.SelectMany(each => new[] { each.Condition, each.Value }).Append(choice.Otherwise),
        _ => [],
    };

    private static IEnumerable<Expression> PartsOf(Suffix suffix) => suffix switch
    {
        Suffix.Part { First: var first, Second: var second } =>
            new[] { first.Start, first.End, second?.Start, second?.End }.OfType<Bound>().Select(bound => bound.Value),
        Suffix.Power power => [power.Exponent],
        _ => [],
    };

    private void Add(IEnumerable<FormulaStatement> statements)
    {
        foreach (var statement in statements)
        {
            if (statement is ForLoop loop)
                Add(loop);
            else
                Add((Assignment)statement);
        }
    }

    private void Add(ForLoop loop)
    {
        AddReads(loop.Start);
        AddReads(loop.End);
        Assigned.Add(loop.Counter.Name);
        var before = paths.Count;
        Add(loop.Body);

        // The next turn reads what this one assigned.
        foreach (var path in paths.Skip(before))
            lastUnread.Remove(path[0]);
    }

    private void Add(Assignment statement)
    {
        AddReads(statement.Value);
        foreach (var (word, suffixes) in statement.Targets)
        {
            AddReads(suffixes);
            var keepsSome = suffixes.Count > 0 || statement.Operator is not null;
            if (!keepsSome && lastUnread.TryGetValue(word.Name, out var earlier))
                overwritten.Add(earlier);
            lastUnread[word.Name] = word;
            Assigned.Add(word.Name);
        }
    }

    private void AddReads(IReadOnlyList<Suffix> suffixes)
    {
        Members.UnionWith(suffixes.OfType<Suffix.Member>().Select(member => member.Word.Name));
        foreach (var part in suffixes.SelectMany(PartsOf))
            AddReads(part);
    }

    private void AddRead(Word word, IReadOnlyList<Suffix> suffixes)
    {
        var members = suffixes.TakeWhile(suffix => suffix is Suffix.Member).Select(member => ((Suffix.Member)member).Word.Name);
        paths.Add([word.Name, .. members]);
        lastUnread.Remove(word.Name);
        if (suffixes is [Suffix.Transpose or Suffix.Member { Word.Text: "T" }, ..])
            Transposed.Add(word.Name);
    }

    private void AddReads(Expression expression)
    {
        switch (expression)
        {
            case Expression.Name name:
                AddRead(name.Word, []);
                break;
            case Expression.Suffixed suffixed:
                if (suffixed.Operand is Expression.Name owner)
                    AddRead(owner.Word, suffixed.Suffixes);
                AddReads(suffixed.Suffixes);
                break;
            case Expression.Call { Arguments: [_, Expression.Name variable] } call
                when Functions.Derivatives.Contains(call.Function.Text):
                Independents.Add(variable.Word.Name);
                break;
            case Expression.Call call when !Functions.BuiltIn.Contains(call.Function.Text):
                Called.Add(call.Function.Name);
                break;
        }

        foreach (var part in PartsOf(expression))
            AddReads(part);
    }
}
