namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>The text of a formula as a tree. It knows no types, and compares by value, so it can be cached.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Statements">In order. The first may be a value by itself.</param>
/// <param name="Spot">From its first token to its last.</param>
internal sealed record FormulaSyntax(string Text, EquatableArray<FormulaStatement> Statements, Spot Spot);

internal abstract record FormulaStatement(Spot Spot);

/// <summary>A statement that gives a value.</summary>
/// <param name="Targets">What receives the value. Nothing where it is returned, or stands by itself.</param>
/// <param name="Value">Its right side.</param>
/// <param name="Spelling">The statement in plain signs and even spacing, for comments.</param>
/// <param name="Spot">Where it stands.</param>
internal sealed record Assignment(EquatableArray<Destination> Targets, Expression Value, string Spelling, Spot Spot)
    : FormulaStatement(Spot)
{
    /// <summary>The keyword, if it has one.</summary>
    public Spot? Return { get; init; }

    /// <summary>For an update such as +=, its operator.</summary>
    public string? Operator { get; init; }

    public bool IsBareValue => Targets.Count == 0 && Return is null;
}

/// <summary>A loop, which leaves out its end. Its spot is that of its header.</summary>
internal sealed record ForLoop(Word Counter, Expression Start, Expression End, EquatableArray<FormulaStatement> Body, Spot Spot)
    : FormulaStatement(Spot);

/// <summary>A name, or the part of it that some fields and subscripts lead to.</summary>
internal sealed record Destination(Word Name, EquatableArray<Suffix> Suffixes)
{
    public Spot Spot => Suffixes.Count == 0 ? Name.Spot : Name.Spot.Through(Suffixes[Suffixes.Count - 1].Spot);
}

/// <summary>A part of a formula that has a value. Runs of operators are flat, so only brackets make a tree deep.</summary>
internal abstract record Expression
{
    public sealed record Number(Word Word, double Value) : Expression;

    public sealed record Name(Word Word) : Expression;

    /// <summary>The function's word may have qualifiers, as in Class.Name. Its text then lacks any spaces between them.</summary>
    public sealed record Call(Word Function, EquatableArray<Expression> Arguments, Spot Parentheses) : Expression
    {
        public Spot Spot => Function.Spot.Through(Parentheses);
    }

    public sealed record Parenthesised(Expression Inner, Spot Spot) : Expression;

    public sealed record Blocks(EquatableArray<EquatableArray<Expression>> Rows, Spot Spot) : Expression;

    public sealed record Suffixed(Expression Operand, EquatableArray<Suffix> Suffixes) : Expression;

    public sealed record Signed(Spot Signs, bool IsNegative, Expression Operand) : Expression;

    /// <summary>A condition after one or more '!'.</summary>
    public sealed record Denied(Spot Signs, bool IsOpposite, Expression Operand) : Expression;

    /// <summary>Operators of one precedence, from left to right.</summary>
    public sealed record Run(Expression First, EquatableArray<(string Sign, Expression Operand)> Rest) : Expression;

    /// <summary>The value of the first branch whose condition holds.</summary>
    public sealed record Choice(EquatableArray<(Expression Condition, Expression Value)> Branches, Expression Otherwise) : Expression;
}

/// <summary>What may follow a value.</summary>
internal abstract record Suffix(Spot Spot)
{
    /// <param name="Spot">Where it stands.</param>
    /// <param name="IsExponent">Whether it is written ^T.</param>
    public sealed record Transpose(Spot Spot, bool IsExponent = false) : Suffix(Spot);

    public sealed record Power(Expression Exponent, Spot Spot) : Suffix(Spot);

    /// <summary>A field of a struct, one of X, Y, Z and W, or T. The type before it tells which.</summary>
    public sealed record Member(Word Word) : Suffix(Word.Spot);

    public sealed record Part(Subscript First, Subscript? Second, Spot Spot) : Suffix(Spot);
}

/// <summary>An index, or a range that leaves out its end. A range may lack either bound.</summary>
internal sealed record Subscript(Bound? Start, bool IsRange, Bound? End, Spot Spot);

internal sealed record Bound(Expression Value, bool IsFromEnd);
