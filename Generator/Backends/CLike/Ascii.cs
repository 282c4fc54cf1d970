using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Backends.CLike;

/// <summary>Spells names and comments in ASCII, which is all that some compilers of these languages take.</summary>
internal static class Ascii
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵀᴴᵉᵏⁿʸ", RaisedPlain = "0123456789+-THekny";
    private const string Lowered = "₀₁₂₃₄₅₆₇₈₉₊ᵢⱼₖ", LoweredPlain = "0123456789+ijk";
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüý", AccentedPlain = "aaaaaaceeeeiiiinoooooouuuuy";

    /// <summary>In the order of Unicode, from α on.</summary>
    private static readonly string[] Greek =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon "
            + "phi chi psi omega").Split(' ');

    private static readonly Dictionary<char, string> Signs = new()
    {
        ['·'] = "*",
        ['×'] = "x",
        ['−'] = "-",
        ['–'] = "-",
        ['±'] = "+-",
        ['≤'] = "<=",
        ['≥'] = ">=",
        ['‖'] = "||",
        ['∞'] = "inf",
        ['√'] = "sqrt ",
        ['…'] = "...",
    };

    public static string Comment(string text)
    {
        var withPowers = Regex.Replace(text, $"[{Raised}]+", run => "^" + Translate(run.Value, Raised, RaisedPlain));
        var withIndices = Regex.Replace(withPowers, $"[{Lowered}]+", run => "_" + Translate(run.Value, Lowered, LoweredPlain));
        return Regex.Replace(withIndices, "[^ -~]", other =>
            Signs.TryGetValue(other.Value[0], out var sign) ? sign : Letter(other.Value[0]));
    }

    /// <summary>Two underscores in a row are reserved in all these languages.</summary>
    public static string Name(string name) =>
        Regex.Replace(Regex.Replace(name, "[^A-Za-z0-9_]", other => Letter(other.Value[0])), "__+", "_");

    private static string Translate(string text, string from, string to) =>
        string.Concat(text.Select(sign => to[from.IndexOf(sign)]));

    private static string Letter(char letter) => letter switch
    {
        >= 'α' and <= 'ω' => Greek[letter - 'α'],
        >= 'Α' and <= 'Ω' => char.ToUpperInvariant(Greek[letter - 'Α'][0]) + Greek[letter - 'Α'].Substring(1),
        _ when Accented.Contains(letter) => Translate($"{letter}", Accented, AccentedPlain),
        _ => $"u{(int)letter:X4}",
    };
}
