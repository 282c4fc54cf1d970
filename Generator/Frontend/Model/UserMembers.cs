using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>The signatures of the members that the user wrote, each of which replaces a generated one.</summary>
internal sealed record UserMembers(EquatableArray<string> Signatures)
{
    public const string Constructor = ".ctor";
    public const string Indexer = "this[]";

    // The generator cannot see the types that it is about to generate, so types are compared by their last name.
    private static readonly Regex Qualifier = new(@"[\w@]+(<[^<>]*>)?(::|\.)|[@?]", RegexOptions.CultureInvariant);

    /// <param name="owner">The nested type that has the member, or nothing.</param>
    /// <param name="name">The member's name, or an operator's sign.</param>
    /// <param name="parameters">The parameter types, with "ref " before an output. Null for a member without a list.</param>
    public static string Signature(string owner, string name, IEnumerable<string>? parameters) =>
        $"{owner}/{name}{(parameters is null ? "" : $"({string.Join(",", parameters.Select(type => Qualifier.Replace(type, "")))})")}";

    public static bool IsSameType(string a, string b) => Qualifier.Replace(a, "") == Qualifier.Replace(b, "");

    public bool Replaces(string owner, string name, IEnumerable<string>? parameters = null)
    {
        var bare = Signature(owner, name, null);
        return Signatures.Count > 0 && (parameters is null
            ? Signatures.Any(signature => signature == bare || signature.StartsWith(bare + "(", StringComparison.Ordinal))
            : Signatures.Contains(bare) || Signatures.Contains(Signature(owner, name, parameters)));
    }
}
