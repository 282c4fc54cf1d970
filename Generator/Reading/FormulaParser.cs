using FixedMatrix.Generator.Specs;

namespace FixedMatrix.Generator.Reading;

/// <summary>Parses a formula by recursive descent. <see cref="TermShapes"/> checks each part as it is built.</summary>
internal sealed class FormulaParser(string text, IReadOnlyList<Operand> inputs, ScalarSpec scalar)
{
    private const int DeepestNesting = 64;

    /// <summary>Later stages recurse over the tree. One level of parentheses adds at most six levels to it.</summary>
    private const int TallestTree = 6 * (DeepestNesting + 1);

    private readonly List<Word> tokens = FormulaTokens.Split(text);
    private int next;
    private int depth;

    /// <summary>The formula, spelled again from its tokens.</summary>
    public string Spelling => string.Concat(tokens.Select((token, k) =>
        token.Text is "+" or "-" or "*" or "/" && k > 0 && (!FormulaTokens.IsSign(tokens[k - 1]) || tokens[k - 1].Text is ")" or "'") ? $" {token.Text} " : token.Text));

    private Word Current => tokens[next];

    public Term Parse()
    {
        var term = Sum();
        return Current.Text.Length == 0 ? term : throw Unexpected("an operator, such as *,");
    }

    private Term Sum()
    {
        List<Term> terms = [Product()];
        while (Current.Text is "+" or "-")
            terms.Add(tokens[next++].Text == "-" ? TermShapes.Negate(Product()) : Product());
        return TermShapes.Sum(terms);
    }

    private Term Product()
    {
        var term = Signed();
        while (Current.Text is "*" or "/")
        {
            var sign = tokens[next++];
            term = sign.Text == "*" ? TermShapes.Multiply(term, Signed()) : TermShapes.Divide(term, Signed());
            if (term.Height > TallestTree)
                throw sign.Fault("Each change between * and / nests what came before, and there are too many: gather the divisors into one");
        }

        return term;
    }

    private Term Signed()
    {
        var isNegative = false;
        while (Current.Text is "+" or "-")
            isNegative ^= tokens[next++].Text == "-";
        var term = Primary();
        for (; Current.Text == "'"; next++)
            term = TermShapes.Transpose(term) with { Span = (term.Span.Start, Current.Start + 1) };
        return isNegative ? TermShapes.Negate(term) : term;
    }

    private Term Primary()
    {
        var token = Current;
        if (token.Text == "(")
            return Parenthesised(token.Start);
        if (FormulaTokens.IsSign(token))
            throw Unexpected("a name, a number or '('");
        next++;
        var leaf = new Term(TermKind.Number, 1, 1, new([])) { Span = (token.Start, token.Start + token.Text.Length) };
        if (FormulaTokens.StartsNumber(token.Text[0]))
            return leaf with { Number = Number(token) };
        if (token.Text == "inv" && Current.Text == "(")
            return scalar.CanDivide ? TermShapes.Invert(Parenthesised(token.Start)) : throw token.Fault("An integer matrix has no inverse: use a scalar that divides, or the Adjugate and Determinant members");
        var position = inputs.Select(input => input.Name).ToList().IndexOf(token.Text.TrimStart('@'));
        if (position >= 0)
            return leaf with { Kind = TermKind.Input, Number = position, Rows = inputs[position].Size.Rows, Columns = inputs[position].Size.Columns };
        var names = inputs.Count == 0 ? "add a parameter of that name" : $"use one of {string.Join(", ", inputs.Select(input => input.Name))}, or I or inv( )";
        return token.Text == "I" ? leaf with { Kind = TermKind.Identity, IsUnsized = true } : throw token.Fault($"'{token.Shown}' is not an input of the method: {names}");
    }

    private double Number(Word token)
    {
        var value = NumberText.Parse(token.Text) ?? throw token.Fault($"'{token.Shown}' is not a number: write one such as 2 or 0.5, and put * between a number and a name");
        return NumberText.Objection(value, token.Text, scalar) is { } objection ? throw token.Fault(objection) : value;
    }

    private Term Parenthesised(int start)
    {
        var opening = tokens[next++];
        if (++depth > DeepestNesting)
            throw opening.Fault($"The formula is nested more than {DeepestNesting} levels deep: remove parentheses, or split it into several");
        var term = Sum();
        if (Current.Text != ")")
            throw Current.Text.Length == 0 ? opening.Fault("This '(' is never closed: add ')'") : Unexpected("an operator or ')'");
        depth--;
        return term with { Span = (start, tokens[next++].Start + 1) };
    }

    private TextException Unexpected(string wanted) =>
        Current.Fault(Current.Text.Length == 0 ? $"The formula ends too soon: add {wanted}" : $"'{Current.Shown}' cannot stand here: put {wanted} before it, or remove it");
}
