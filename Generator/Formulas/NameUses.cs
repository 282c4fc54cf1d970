using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>Where a formula assigns its names and where it reads them. The tokens alone tell that.</summary>
internal sealed class NameUses
{
    private readonly Dictionary<string, Word> lastUnread = [];
    private readonly List<Word> overwritten = [];

    public NameUses(List<Token> tokens)
    {
        var cursor = new TokenCursor(tokens);
        while (!cursor.IsAtEnd)
        {
            var statement = cursor.Statement();
            var assigns = cursor.IsAtStatement && !cursor.IsAtReturn;
            var leftSide = assigns ? statement.FindIndex(token => token.Text == "=") : 0;
            AddReads([.. statement.Skip(leftSide)]);
            foreach (var target in statement.Take(leftSide).Where(token => token.Kind == TokenKind.Name))
                AddAssignment(target.Word);
            cursor.Skip(statement.Count);
        }
    }

    public HashSet<string> Assigned { get; } = [];

    public HashSet<string> Read { get; } = [];

    /// <summary>The names that stand as the variable of a derivative.</summary>
    public HashSet<string> Independents { get; } = [];

    /// <summary>The last assignment of each name, where nothing reads it afterwards.</summary>
    public IEnumerable<Word> LastUnread => lastUnread.Values.OrderBy(word => word.Start);

    /// <summary>The assignments whose value is never used. The last value of a parameter is its result.</summary>
    public IEnumerable<Word> Unread(ICollection<string> parameters) =>
        overwritten.Concat(LastUnread.Where(word => !parameters.Contains(Variables.NameOf(word))));

    private void AddAssignment(Word target)
    {
        var name = Variables.NameOf(target);
        if (lastUnread.TryGetValue(name, out var earlier))
            overwritten.Add(earlier);
        lastUnread[name] = target;
        Assigned.Add(name);
    }

    private void AddReads(List<Token> tokens)
    {
        var callers = new Stack<string>();
        string TextAt(int position) => position >= 0 && position < tokens.Count ? tokens[position].Text : "";
        for (var k = 0; k < tokens.Count; k++)
        {
            if (TextAt(k) == "(")
                callers.Push(TextAt(k - 1));
            else if (TextAt(k) == ")" && callers.Count > 0 && callers.Pop() is "jacobian" or "gradient")
                Independents.Add(Variables.NameOf(tokens[k - 1].Word));

            var isMemberOrFunction = TextAt(k - 1) == "." || TextAt(k + 1) == "(";
            if (tokens[k].Kind != TokenKind.Name || isMemberOrFunction)
                continue;
            Read.Add(Variables.NameOf(tokens[k].Word));
            lastUnread.Remove(Variables.NameOf(tokens[k].Word));
        }
    }
}
