using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>A term at one place in the text. A multiple of I is unsized: it is held as its scalar until it meets a shape.</summary>
internal sealed record Phrase(Term Term, Spot Spot, bool IsUnsized = false) : Datum(Spot)
{
    public string Shape => IsUnsized ? "a multiple of I" : Describe(Term.Rows, Term.Columns);

    /// <summary>Whether it is a plain 0, which in a block or a choice takes any shape.</summary>
    public bool IsPlainZero => Term.Node is { Kind: NodeKind.Number, Constant: 0 };

    public bool IsVector => !IsUnsized && (Term.Rows == 1 || Term.Columns == 1);

    public static string Describe(int rows, int columns) => rows * columns == 1 ? "a scalar" : $"{rows}×{columns}";

    /// <summary>The phrase, unless it is a condition.</summary>
    public Phrase AsValue() => Term.Node.IsCondition
        ? throw Spot.Fault("A condition is no number: make it the start of a choice, as in x < y ? 1 : 0")
        : this;

    public Phrase AsCondition(string user) => Term.Node.IsCondition
        ? this
        : throw Spot.Fault($"{user} needs a condition, and this is {Shape}: write a comparison such as x < y, or x != 0");

    public Term Sized() => IsUnsized ? throw Spot.Fault("Nothing here gives I a size: write eye(n)") : Term;

    /// <summary>A size, an index or a bound.</summary>
    public int WholeNumber(string what, int least, int most)
    {
        if (IsUnsized || Term.Node.Constant is not { } number || number % 1 != 0)
            throw Spot.Fault($"{what} must be a whole number that is known at compile time: write one such as 2");
        return number >= least && number <= most
            ? (int)number
            : throw Spot.Fault(FormattableString.Invariant($"{what} cannot be {number} here: write one from {least} to {most}"));
    }
}
