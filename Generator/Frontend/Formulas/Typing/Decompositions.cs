namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The functions that give several values.</summary>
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
        var kind = call.Name switch
        {
            "eigh" => NodeKind.SymmetricEigen,
            "svd" => NodeKind.Svd,
            _ => NodeKind.SignedSvd,
        };
        var factors = Factors.Of(graph, kind, a, call.Function.Spot);
        List<Term> common = [factors.Values.Transpose(), factors.Right];
        return kind == NodeKind.SymmetricEigen ? common : [factors.Left, .. common];
    }
}
