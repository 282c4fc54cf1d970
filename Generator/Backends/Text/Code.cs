namespace FixedMatrix.Generator.Backends.Text;

/// <summary>How tightly an expression binds, loosest first.</summary>
internal enum Precedence
{
    Conditional,
    OrElse,
    AndAlso,
    Or,
    And,
    Equality,
    Relational,
    Additive,
    Multiplicative,
    Unary,
    Primary,
}

/// <summary>An expression that knows when it needs parentheses.</summary>
internal readonly record struct Code(string Text, Precedence Precedence = Precedence.Primary)
{
    public static implicit operator Code(string text) => new(text);

    /// <summary>The right side keeps its parentheses even at equal precedence, because regrouping changes the rounding.</summary>
    public static Code Binary(Code left, string symbol, Code right, Precedence precedence) =>
        new($"{left.AtLeast(precedence)} {symbol} {right.AtLeast(precedence + 1)}", precedence);

    public static Code Prefix(string symbol, Code operand) => new(symbol + operand.AtLeast(Precedence.Primary), Precedence.Unary);

    public static Code Conditional(Code condition, Code whenTrue, Code whenFalse) =>
        new(
            $"{condition.AtLeast(Precedence.OrElse)} ? {whenTrue.AtLeast(Precedence.OrElse)} : {whenFalse.AtLeast(Precedence.OrElse)}",
            Precedence.Conditional);

    public Code Member(string member) => $"{AtLeast(Precedence.Primary)}.{member}";

    public override string ToString() => Text;

    private string AtLeast(Precedence precedence) => Precedence >= precedence ? Text : $"({Text})";
}
