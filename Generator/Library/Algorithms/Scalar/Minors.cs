using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>The minors of a matrix of up to four rows, each expanded once. Rows and columns are sets of bits.</summary>
/// <param name="a">The matrix.</param>
/// <param name="prefix">What the minors are called.</param>
/// <param name="suffix">What follows each name.</param>
/// <param name="isSigned">False to take every term as positive, which gives permanents.</param>
internal sealed class Minors(SymbolicMatrix a, string prefix = "minor", string suffix = "", bool isSigned = true)
{
    private readonly Dictionary<(int Rows, int Columns, bool Negated), Value> known = [];

    public int All => (1 << a.Rows) - 1;

    public static IEnumerable<int> Members(int set) => Enumerable.Range(0, 4).Where(k => (set & (1 << k)) != 0);

    public IEnumerable<int> Subsets(int size) => Enumerable.Range(0, All + 1).Where(set => Members(set).Count() == size);

    public Value Of(int rows, int columns) => Of(rows, columns, false, $"{prefix}{Label(rows)}_{Label(columns)}");

    public Value Cofactor(int row, int column, string name) =>
        Of(All ^ (1 << row), All ^ (1 << column), (row + column) % 2 == 1, name);

    private static string Label(int set) => string.Concat(Members(set).Select(k => k + 1));

    private Value Of(int rows, int columns, bool negated, string name)
    {
        negated &= isSigned;
        if (known.TryGetValue((rows, columns, negated), out var minor))
            return minor;
        if (rows == 0)
            return a.Kernel.Constant(negated ? -1 : 1, a.Sort);

        // Expanding along the row that is alone in its half leaves only the 2×2 minors of rows 1, 2 and of rows 3, 4.
        var members = Members(rows).ToList();
        var place = members.Count == 3 && (rows & 3) == 3 ? 2 : 0;
        var terms = Members(columns).Select((column, k) =>
        {
            var term = a[members[place], column] * Of(rows ^ (1 << members[place]), columns ^ (1 << column));
            return isSigned && negated != ((place + k) % 2 == 1) ? -term : term;
        });
        minor = terms.Aggregate((sum, term) => sum + term);
        return known[(rows, columns, negated)] = members.Count > 1 ? a.Kernel.Let(name + suffix, minor) : minor;
    }
}
