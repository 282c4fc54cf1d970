using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Where a formula assigns its names and where it reads them. The syntax alone tells that.</summary>
internal sealed class NameUses
{
    private readonly Dictionary<string, Word> lastUnread = [];
    private readonly List<Word> overwritten = [];

    public NameUses(FormulaSyntax formula)
    {
        foreach (var statement in formula.Statements)
        {
            AddReads(statement.Value);
            foreach (var target in statement.Targets)
                AddAssignment(target);
        }
    }

    public HashSet<string> Assigned { get; } = [];

    public HashSet<string> Read { get; } = [];

    /// <summary>The names that stand as the variable of a derivative.</summary>
    public HashSet<string> Independents { get; } = [];

    /// <summary>The names that are transposed, and so are unlikely to be scalars.</summary>
    public HashSet<string> Transposed { get; } = [];

    /// <summary>The last assignment of each name, where nothing reads it afterwards.</summary>
    public IEnumerable<Word> LastUnread => lastUnread.Values.OrderBy(word => word.Start);

    /// <summary>The assignments whose value is never used. The last value of a parameter is its result.</summary>
    public IEnumerable<Word> Unread(ICollection<string> parameters) =>
        overwritten.Concat(LastUnread.Where(word => !parameters.Contains(Variables.NameOf(word))));

    private static IEnumerable<Expression> PartsOf(Expression expression) => expression switch
    {
        Expression.Call call => call.Arguments,
        Expression.Parenthesised group => [group.Inner],
        Expression.Blocks blocks => blocks.Rows.SelectMany(row => row),
        Expression.Suffixed suffixed => suffixed.Suffixes.OfType<Suffix.Part>().SelectMany(BoundsOf).Append(suffixed.Operand),
        Expression.Signed signed => [signed.Operand],
        Expression.Run run => run.Rest.Select(next => next.Operand).Append(run.First),
        Expression.Choice choice => choice.Branches.SelectMany(each => new[] { each.Condition, each.Value }).Append(choice.Otherwise),
        _ => [],
    };

    private static IEnumerable<Expression> BoundsOf(Suffix.Part part) =>
        new[] { part.First.Start, part.First.End, part.Second?.Start, part.Second?.End }.OfType<Bound>().Select(bound => bound.Value);

    private void AddAssignment(Word target)
    {
        var name = Variables.NameOf(target);
        if (lastUnread.TryGetValue(name, out var earlier))
            overwritten.Add(earlier);
        lastUnread[name] = target;
        Assigned.Add(name);
    }

    private void AddReads(Expression expression)
    {
        switch (expression)
        {
            case Expression.Name name:
                Read.Add(Variables.NameOf(name.Word));
                lastUnread.Remove(Variables.NameOf(name.Word));
                break;
            case Expression.Call { Function.Text: "jacobian" or "gradient", Arguments: [_, Expression.Name variable] }:
                Independents.Add(Variables.NameOf(variable.Word));
                break;
            case Expression.Suffixed { Operand: Expression.Name name, Suffixes: [Suffix.Transpose, ..] }:
                Transposed.Add(Variables.NameOf(name.Word));
                break;
        }

        foreach (var part in PartsOf(expression))
            AddReads(part);
    }
}
