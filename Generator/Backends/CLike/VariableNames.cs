namespace FixedMatrix.Generator.Backends.CLike;

/// <summary>The names in one function. Each stays as it is, unless the language or the file has another use for it.</summary>
/// <param name="dialect">The language.</param>
/// <param name="prefixes">What the names of the file's functions start with.</param>
internal sealed class VariableNames(Dialect dialect, IReadOnlyList<string> prefixes)
{
    private readonly Dictionary<string, string> spellings = [];
    private readonly HashSet<string> taken = [];

    public string this[string name] => spellings.TryGetValue(name, out var known) ? known : spellings[name] = Choose(name);

    private bool IsReserved(string name) =>
        dialect.Reserved.IsMatch(name) || name == dialect.Unsigned || dialect.Functions.Values.Contains(name)
        || prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    private string Choose(string name)
    {
        var plain = Ascii.Name(name);
        string[] stems = [plain, plain + "Value", "my" + plain];
        return stems.Where(stem => !IsReserved(stem)).Take(1)
            .SelectMany(stem => Enumerable.Range(1, int.MaxValue).Select(k => k == 1 ? stem : $"{stem.TrimEnd('_')}_n{k}"))
            .First(taken.Add);
    }
}
