using System.Text.RegularExpressions;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>What people bring from MATLAB, NumPy and paper that a formula lacks, and what to write instead.</summary>
internal static class ForeignNotation
{
    public const string AtSign = "is not the matrix product here: write *";

    public const string Passing =
        "marks no argument here: pass only the inputs, and take the out and ref parameters as results, as in (a, b) = Name(x)";

    public const string Brace = "stands only around the body of a loop: group with ( ), and write a matrix as [a, b; c, d]";

    private const string Language = "use names, numbers, + - * / ^, ' for the transpose, functions, ( ) and [ ]";

    private static readonly string[] Prefixes =
        ["if", "var", "let", "and", "or", "not", "for", "foreach", "while", "np", "numpy", "math", "mathf", "linalg", "scipy"];

    // The first that matches is taken, so a longer form stands before its prefix.
    private static readonly (string Pattern, string Advice)[] Forms =
    [
        ("@", AtSign),
        (@"\.\^", "raises each entry to a power, which has no sign here: write a .* a, or pow(v, y) for a vector"),
        ("[`´‘⊤]", "is not the transpose here: write a'"),
        ("⁻¹", "is not the inverse here: write inv(a), or a^-1"),
        (@"\*\*|[²³]", "is not a power here: write a^2"),
        (@"\\", "does not solve here: write inv(a) * b, which is computed as a solve"),
        ("~=|<>", "does not test for inequality here: write !="),
        ("[&~]", "does not join or deny conditions here: write &&, || or !"),
        (@"\|", "has no meaning by itself: write || between conditions, or abs( ), norm( ) or det( )"),
        ("‖", "is no function here: write norm( )"),
        ("÷", "does not divide here: write /"),
        ("√", "is no function here: write sqrt( )"),
        (@"/\*|[#%]", "starts no comment here: write //"),
    ];

    private static readonly Dictionary<string, string> Names = new (string Names, string Advice)[]
    {
        ("transpose", "write ' after a term"),
        ("inverse", "write inv(a)"),
        ("solve linsolve mldivide", "write inv(a) * b, which is computed as a solve"),
        ("lstsq pseudoinverse", "write pinv(a) * b"),
        ("outer", "write u * v'"),
        ("matmul", "write a * b"),
        ("power matrix_power mpower", "write a^2, or pow(x, y)"),
        ("clip saturate", "write clamp(x, low, high)"),
        ("ceil ceiling", "write -floor(-x)"),
        ("range for foreach while", "write for i in 0..n { … }"),
        ("and or not", "write &&, || or !"),
        ("identity", "write I, or eye(n)"),
        ("ones array block vstack hstack concatenate horzcat vertcat", "write the blocks out, as in [a, b; c, d]"),
        ("eig eigen", "write (values, vectors) = eigh(a) for a symmetric matrix"),
        ("cholesky", "write chol(a), which is lower triangular"),
        ("determinant", "write det(a)"),
        ("slogdet", "write logdet(a)"),
        ("tr", "write trace(a)"),
        ("length len magnitude", "write norm(v) for the length of a vector"),
        ("normalized", "write normalize(v)"),
        ("atan arctan arctan2", "write atan2(y, x)"),
        ("arcsin arccos", "write asin( ) or acos( )"),
        ("conj conjugate", "write qconj(q) for a quaternion"),
        ("hat", "write skew(v)"),
        ("logm", "write so3log(r) for a rotation, or se3log(t) for a rigid motion"),
        ("slerp", "write qmul(p, qexp(t * qlog(qmul(qconj(p), q))))"),
        ("ln", "write log( )"),
        ("diff grad derivative", "write gradient(y, x) or jacobian(y, x)"),
        ("np numpy math mathf linalg scipy", "write the function by itself, as in inv(a) or sin(x)"),
        ("end", "leave the bound out, as in a[3.., ..], or write ^1 for the last entry"),
        ("if else", "write a choice, as in x < y ? a : b"),
        ("var let double float", "write name = value, with no declaration"),
    }.SelectMany(group => group.Names.Split(' ').Select(name => (name, group.Advice)))
        .ToDictionary(entry => entry.name, entry => entry.Advice, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a sign of ours is only the first half of a foreign one.</summary>
    public static bool StartsPair(char first, char second) =>
        (first, second) is ('*' or '/', '*') or ('.', '^') or ('<', '>');

    /// <summary>What to write for a function or a keyword of another language. Null for an unknown one.</summary>
    public static string? AdviceFor(string name) => Names.TryGetValue(name, out var advice) ? advice : null;

    /// <summary>The error for a keyword or a library of another language before a value. Null for any other word.</summary>
    public static TextException? PrefixFault(Word word) => Prefixes.Contains(word.Text, StringComparer.OrdinalIgnoreCase)
        ? Fault(word, $"has no meaning in a formula: {Names[word.Text]}")
        : null;

    /// <summary>The error for a character that starts no token.</summary>
    public static TextException FaultAt(string text, int start)
    {
        foreach (var (pattern, advice) in Forms)
        {
            var match = new Regex($@"\G(?:{pattern})", RegexOptions.CultureInvariant).Match(text, start);
            if (match.Success)
                return Fault(new Word(match.Value, start), advice);
        }

        var character = new Word(text.Substring(start, char.IsSurrogatePair(text, start) ? 2 : 1), start);
        character.RequireVisible();
        return Fault(character, $"has no meaning in a formula: {Language}");
    }

    public static TextException Fault(Word word, string advice) => word.Fault($"'{word.Shown}' {advice}");
}
