namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Finds where statements start. They need nothing between them, so only the sign that assigns tells.</summary>
internal sealed class StatementStarts
{
    private readonly List<Token> tokens;

    /// <summary>For each '[' that is closed, where.</summary>
    private readonly Dictionary<int, int> closers = [];

    public StatementStarts(List<Token> tokens)
    {
        this.tokens = tokens;
        var open = new Stack<int>();
        for (var at = 0; at < tokens.Count; at++)
        {
            if (TextAt(at) == "[")
                open.Push(at);
            else if (TextAt(at) == "]" && open.Count > 0)
                closers[open.Pop()] = at;
        }
    }

    public static bool Assigns(string sign) => sign is "=" or "+=" or "-=" or "*=" or "/=";

    public bool IsStart(int at) => TextAt(at) == "return" || IsLoop(at) || IsAssignment(at) || IsList(at, "(", ")");

    /// <summary>'for' and 'in' are keywords only here.</summary>
    public bool IsLoop(int at) => TextAt(at) == "for" && IsName(at + 1) && TextAt(at + 2) == "in";

    /// <summary>Whether several destinations in these brackets are followed by '=', as in (u, s, v) = svd(a).</summary>
    public bool IsList(int at, string opener, string closer)
    {
        if (TextAt(at) != opener)
            return false;
        var count = 0;
        do
        {
            if (!IsName(at + 1))
                return false;
            (at, count) = (AfterDestination(at + 1), count + 1);
        }
        while (TextAt(at) == ",");
        return count > 1 && TextAt(at) == closer && TextAt(at + 1) == "=";
    }

    private bool IsAssignment(int at) => IsName(at) && TextAt(at - 1) != "." && Assigns(TextAt(AfterDestination(at)));

    /// <summary>A '[' at the start of a line is left for MATLAB's [u, s, v] = svd(a), which has an error of its own.</summary>
    private int AfterDestination(int name)
    {
        for (var at = name + 1; ;)
        {
            if (TextAt(at) == "." && IsName(at + 1))
                at += 2;
            else if (closers.TryGetValue(at, out var closer) && !tokens[at].StartsLine)
                at = closer + 1;
            else
                return at;
        }
    }

    private bool IsName(int at) => at < tokens.Count && tokens[at].Kind == TokenKind.Name;

    private string TextAt(int at) => at >= 0 && at < tokens.Count ? tokens[at].Text : "";
}
