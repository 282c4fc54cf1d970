using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>A place in the tokens of a formula.</summary>
/// <param name="tokens">The tokens, of which the last is the end.</param>
internal sealed class TokenCursor(List<Token> tokens)
{
    private const int DeepestNesting = 64;

    private readonly StatementStarts starts = new(tokens);
    private int position;
    private int depth;

    public Token Current => Ahead(0);

    public Token Previous => tokens[position - 1];

    public bool IsAtEnd => Current.Kind == TokenKind.End;

    public bool IsAtReturn => Current.Text == "return";

    public bool IsAtLoop => starts.IsLoop(position);

    public bool IsAtStatement => StartsStatement(0);

    /// <summary>Whether this is MATLAB's way to assign several values.</summary>
    public bool IsAtForeignList => starts.IsList(position, "[", "]");

    public Token Ahead(int count) => tokens[Math.Min(position + count, tokens.Count - 1)];

    public bool StartsStatement(int ahead) => starts.IsStart(position + ahead);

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
        while (Ahead(length) is { Kind: not TokenKind.End, Text: not "}" } && !StartsStatement(length))
            length++;
        while (length > 1 && Ahead(length - 1).Text == ";")
            length--;
        return tokens.GetRange(position, length);
    }

    /// <summary>From a spot to the last token that was taken.</summary>
    public Spot Since(Spot start) => start.Through(Previous.Spot);

    /// <summary>Takes the sign that opens, what the function parses, and the sign that closes.</summary>
    public T Enclosed<T>(string closer, Func<T> parse)
    {
        var opening = Take();
        if (++depth > DeepestNesting)
            throw opening.Spot.Fault($"The formula is nested more than {DeepestNesting} levels deep: name a part of it");
        var result = parse();
        if (Current.Text == "," && closer != "]")
            throw Current.Spot.Fault("A comma stands only between arguments or blocks: write 0.5 for 0,5, and [x; y] for a vector");
        if (!TakeIf(closer))
            throw opening.Spot.Fault($"This '{opening.Text}' has no '{closer}': add it");
        depth--;
        return result;
    }
}
