namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The functions that give several values. One node holds them, one above another, and each is a slice of it.</summary>
internal static class Decompositions
{
    public static IReadOnlyList<string> Names { get; } = ["svd", "signedsvd", "eigh"];

    public static bool Has(string name) => Names.Contains(name);

    /// <summary>Whether a term is one of those values, as it comes.</summary>
    public static bool IsFactor(Term term) =>
        term.Unnamed.Pieces is [{ Source.Kind: NodeKind.Svd or NodeKind.SignedSvd or NodeKind.SymmetricEigen }];

    public static string Usage(string name) => name == "eigh" ? "(values, vectors) = eigh(a)" : $"(u, s, v) = {name}(a)";

    public static List<Term> Call(Graph graph, Call call)
    {
        call.RequireCount(1);
        var a = call.Name == "svd" ? call.Sized(0) : call.Square(0);
        call.RequireRealOrSmall(a);
        var all = new Stretch(0, Math.Min(a.Rows, a.Columns));
        if (call.Name == "eigh")
        {
            var pairs = graph.Operation(NodeKind.SymmetricEigen, 1 + a.Rows, a.Rows, [a], call.Function.Spot);
            return [graph.Slice(pairs, new(0, 1), all).Transpose(), graph.Slice(pairs, new(1, a.Rows), all)];
        }

        var kind = call.Name == "svd" ? NodeKind.Svd : NodeKind.SignedSvd;
        var factors = graph.Operation(kind, a.Rows + 1 + a.Columns, all.Length, [a], call.Function.Spot);
        return
        [
            graph.Slice(factors, new(0, a.Rows), all),
            graph.Slice(factors, new(a.Rows, 1), all).Transpose(),
            graph.Slice(factors, new(a.Rows + 1, a.Columns), all),
        ];
    }
}
