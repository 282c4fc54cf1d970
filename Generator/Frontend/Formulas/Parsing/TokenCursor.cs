namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>A place in the tokens of a formula.</summary>
/// <param name="tokens">The tokens, of which the last is the end.</param>
internal sealed class TokenCursor(List<Token> tokens)
{
    private int position;

    public Token Current => Ahead(0);

    public Token Previous => tokens[position - 1];

    public bool IsAtEnd => Current.Kind == TokenKind.End;

    public bool IsAtReturn => StartsReturn(0);

    public bool IsAtStatement => StartsStatement(0);

    public Token Ahead(int count) => tokens[Math.Min(position + count, tokens.Count - 1)];

    public Token Take() => tokens[IsAtEnd ? position : position++];

    public bool TakeIf(string sign)
    {
        var isThere = Current.Text == sign;
        position += isThere ? 1 : 0;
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
        return tokens.GetRange(position, length);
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

    private bool StartsReturn(int ahead) => Ahead(ahead).Text == "return";

    private bool StartsStatement(int ahead) => StartsReturn(ahead)
        || (Ahead(ahead).Kind == TokenKind.Name && Ahead(ahead + 1).Text == "=")
        || (Ahead(ahead + 2).Text == "," && StartsList(ahead, "(", ")"));
}
