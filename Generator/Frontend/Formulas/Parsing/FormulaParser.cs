using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Parses the statements of a formula, or the one expression that it is.</summary>
internal sealed class FormulaParser
{
    private const int LongestSpelling = 400;

    private readonly TokenCursor cursor;
    private readonly ExpressionParser expressions;

    private FormulaParser(List<Token> tokens)
    {
        cursor = new TokenCursor(tokens);
        expressions = new ExpressionParser(cursor);
    }

    /// <exception cref="TextException">The text is no formula.</exception>
    public static FormulaSyntax Parse(string text)
    {
        var tokens = FormulaTokens.Split(text);
        var whole = tokens[0].Spot.Through(tokens[Math.Max(tokens.Count - 2, 0)].Spot);
        return new FormulaSyntax(new(new FormulaParser(tokens).Statements()), whole);
    }

    /// <summary>Null for text that is no formula, which the generator reports.</summary>
    public static FormulaSyntax? TryParse(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (TextException)
        {
            return null;
        }
    }

    private List<Assignment> Statements()
    {
        SkipSemicolons();
        List<Assignment> statements = [Statement()];
        while (!cursor.IsAtEnd)
        {
            if (statements[statements.Count - 1].Return is not null)
                throw cursor.Current.Spot.Fault("Nothing may follow 'return': move it to the end");
            statements.Add(Statement());
        }

        return statements;
    }

    private Assignment Statement()
    {
        var written = cursor.Statement();
        var spelling = cursor.IsAtReturn ? $"return {FormulaTokens.Spell([.. written.Skip(1)])}" : FormulaTokens.Spell(written);
        var isLong = cursor.IsAtStatement && spelling.Length > LongestSpelling;
        Spot? keyword = cursor.IsAtReturn ? cursor.Take().Spot : null;
        var targets = keyword is null && cursor.IsAtStatement ? Targets() : [];
        var value = expressions.Value();
        RequireEnd();
        var spot = written[0].Spot.Through(written[written.Count - 1].Spot);
        return new Assignment(new(targets), value, isLong ? spelling.Substring(0, LongestSpelling) + "…" : spelling, spot)
        {
            Return = keyword,
        };
    }

    /// <summary>A name, or several in parentheses. It takes the '=' too.</summary>
    private List<Word> Targets()
    {
        var names = new List<Word>();
        for (var token = cursor.Take(); token.Text != "="; token = cursor.Take())
        {
            if (token.Kind == TokenKind.Name)
                names.Add(token.Word);
        }

        return names;
    }

    private void SkipSemicolons()
    {
        while (cursor.TakeIf(";"))
            continue;
    }

    private void RequireEnd()
    {
        SkipSemicolons();
        if (cursor.IsAtEnd || cursor.IsAtStatement)
            return;
        var (sign, isAfterSemicolon) = (cursor.Current.Text, cursor.Previous.Text == ";");
        cursor.Current.Word.RequireVisible();
        expressions.RefuseForeignList();
        throw cursor.Current.Spot.Fault(sign switch
        {
            _ when isAfterSemicolon => "This starts no statement: write name = …, or 'return …'",
            ")" or "]" => $"This '{sign}' closes nothing: remove it, or add its '{(sign == ")" ? "(" : "[")}'",
            "," => "A comma stands only between arguments or blocks: write 0.5 for 0,5, and put ';' between statements",
            "=" => "Only a whole name can be assigned: build the matrix from blocks, as in a = [b, c; d, e]",
            ":" => "This ':' belongs to no '?': write a choice as x < y ? a : b",
            _ => $"'{cursor.Current.Word.Shown}' cannot stand here: remove it, or start a statement with name = …",
        });
    }
}
