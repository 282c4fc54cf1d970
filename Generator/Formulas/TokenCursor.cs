namespace FixedMatrix.Generator.Formulas;

/// <summary>A place in the tokens of a formula.</summary>
/// <param name="tokens">The tokens, of which the last is the end.</param>
/// <param name="hasReturnKeyword">False where a parameter is called return, as version 1.0.0 allowed.</param>
internal sealed class TokenCursor(List<Token> tokens, bool hasReturnKeyword)
{
    public int Position { get; private set; }

    public Token Current => Ahead(0);

    public Token Previous => tokens[Position - 1];

    public bool IsAtEnd => Current.Kind == TokenKind.End;

    public bool IsAtReturn => StartsReturn(0);

    public bool IsAtStatement => StartsStatement(0);

    /// <summary>The names that stand as the variable of a derivative.</summary>
    public HashSet<string> Independents()
    {
        var (names, callers) = (new HashSet<string>(), new Stack<string>());
        for (var k = 1; k < tokens.Count; k++)
        {
            if (tokens[k].Text == "(")
                callers.Push(tokens[k - 1].Text);
            else if (tokens[k].Text == ")" && callers.Count > 0 && callers.Pop() is "jacobian" or "gradient")
                names.Add(tokens[k - 1].Text.TrimStart('@'));
        }

        return names;
    }

    public Token Ahead(int count) => tokens[Math.Min(Position + count, tokens.Count - 1)];

    public Token Take() => tokens[IsAtEnd ? Position : Position++];

    public bool TakeIf(string sign)
    {
        var isThere = Current.Text == sign;
        Position += isThere ? 1 : 0;
        return isThere;
    }

    /// <summary>The tokens from here to the next statement, without a last ';'.</summary>
    public List<Token> Statement()
    {
        var length = 1;
        while (Ahead(length).Kind != TokenKind.End && !StartsStatement(length))
            length++;
        while (length > 1 && Ahead(length - 1).Text == ";")
            length--;
        return tokens.GetRange(Position, length);
    }

    /// <summary>Whether names in these brackets are followed by '=', as in (u, s, v) = svd(a).</summary>
    public bool StartsList(int ahead, string opener, string closer)
    {
        if (Ahead(ahead).Text != opener)
            return false;
        while (Ahead(ahead + 1).Kind == TokenKind.Name && Ahead(ahead + 2).Text == ",")
            ahead += 2;
        return Ahead(ahead + 1).Kind == TokenKind.Name && Ahead(ahead + 2).Text == closer && Ahead(ahead + 3).Text == "=";
    }

    private bool StartsReturn(int ahead) => hasReturnKeyword && Ahead(ahead).Text == "return";

    private bool StartsStatement(int ahead) => StartsReturn(ahead)
        || (Ahead(ahead).Kind == TokenKind.Name && Ahead(ahead + 1).Text == "=")
        || (Ahead(ahead + 2).Text == "," && StartsList(ahead, "(", ")"));
}
