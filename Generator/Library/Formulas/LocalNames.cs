namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>Makes a name of the user's one that a variable in generated code can have. Most stay as they are.</summary>
internal static class LocalNames
{
    private const int Longest = 40;

    /// <summary>The types and methods that generated code refers to all have longer names, with a capital.</summary>
    private const int LongestCapitalised = 2;

    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double "
            + "else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal "
            + "is lock long namespace new null object operator out override params private protected public readonly ref return "
            + "sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked "
            + "unsafe ushort using virtual void volatile while await field from global nameof nint nuint scoped var with").Split(' '),
    ];

    public static string Of(string written)
    {
        var name = written.TrimStart('_');
        name = name.Substring(0, Math.Min(name.Length, Longest));
        if (name.Length == 0 || !char.IsLetter(name[0]))
            return "value" + name;
        if (name.Length > LongestCapitalised)
            name = char.ToLowerInvariant(name[0]) + name.Substring(1);
        return Keywords.Contains(name) ? name + "Value" : name;
    }

    /// <summary>One name from several words, of which the first is one already.</summary>
    public static string Joined(IEnumerable<string> words) => Of(string.Concat(
        words.Where(word => word.Length > 0)
            .Select((word, k) => k == 0 ? word : char.ToUpperInvariant(word[0]) + word.Substring(1))));

    /// <summary>Names for parameters, of which no two are alike, and none is reserved.</summary>
    public static List<string> Distinct(IEnumerable<string> written, IEnumerable<string> reserved)
    {
        var taken = new HashSet<string>(reserved);
        string Free(string name) => Enumerable.Range(1, int.MaxValue).Select(k => k == 1 ? name : $"{name}{k}").First(taken.Add);
        return [.. written.Select(Of).Select(Free)];
    }
}
