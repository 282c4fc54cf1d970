using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>A function with its arguments, and the checks of those.</summary>
/// <param name="Function">Its name.</param>
/// <param name="Arguments">What it is given.</param>
/// <param name="End">Its parentheses.</param>
/// <param name="Scalar">The formula's scalar.</param>
internal sealed record Call(Word Function, List<Phrase> Arguments, Spot End, ScalarSpec Scalar)
{
    /// <summary>Lanes cannot each have their own pivots, and iterate until the slowest has converged.</summary>
    public const int LargestOnLanes = 4;

    /// <summary>Above this, the matrices of nearestpsd( ) in lanes outgrow the first cache.</summary>
    public const int LargestProjectedOnLanes = 12;

    public string Name => Function.Text;

    public Spot Spot => Function.Spot.Through(End);

    public void RequireCount(int count, int? most = null)
    {
        if (Arguments.Count >= count && Arguments.Count <= (most ?? count))
            return;
        var wanted = most is null ? $"{count} argument{(count == 1 ? "" : "s")}" : $"{count} or {most} arguments";
        throw Spot.Fault($"{Name}( ) takes {wanted}, and has {Arguments.Count}: give it {wanted}");
    }

    public void RequireScalarKind(bool suits, string cure = "use float or double")
    {
        if (!suits)
            throw Function.Fault($"{Scalar.PlainName} has no {Name}( ): {cure}");
    }

    public void RequireReal() => RequireScalarKind(Scalar.IsReal || Scalar.IsLanes);

    /// <summary>For a function that lanes have only for a small square matrix.</summary>
    public void RequireRealOrSmall(Term a, int largest = LargestOnLanes) => RequireScalarKind(
        Scalar.IsReal || (Scalar.IsLanes && a.Rows == a.Columns && a.Rows <= largest),
        Scalar.IsLanes
            ? $"on lanes it takes a square matrix of up to {largest}×{largest}, so use spans of float or double"
            : "use float or double");

    public Term Sized(int position) => Arguments[position].Sized();

    public Term Square(int position) => Sized(position) is var term && term.Rows == term.Columns
        ? term
        : throw Misfit(position, "a square matrix", "check for a missing transpose, or take a square block");

    /// <summary>A row or a column, as a column.</summary>
    public Term Vector(int position, int length)
    {
        var term = Sized(position);
        if (!Arguments[position].IsVector || term.Rows * term.Columns != length)
            throw Misfit(position, $"a vector of {length}", $"take a part, as in v[0..{length}], or build one, as in [v; 0]");
        return term.Columns == 1 ? term : term.Transpose();
    }

    public int Size(int position) => Arguments[position].WholeNumber("A size", 1, Graph.LargestDimension);

    public TextException Misfit(int position, string wanted, string cure) =>
        Arguments[position].Spot.Fault($"{Name}( ) takes {wanted}, and this is {Arguments[position].Shape}: {cure}");
}
