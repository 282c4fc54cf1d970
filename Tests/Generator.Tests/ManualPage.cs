using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Tests;

/// <summary>A block of C# in the manual.</summary>
/// <param name="Code">Its text.</param>
/// <param name="Origin">The file or the folder that it was taken from, or nothing if it stands by itself.</param>
/// <param name="Printed">What the page says that it prints, if it says so.</param>
internal sealed record CodeBlock(string Code, string Origin, string? Printed);

/// <summary>A Markdown file of the manual.</summary>
/// <param name="Name">Its path in the repository.</param>
internal sealed partial record ManualPage(string Name)
{
    public static IEnumerable<ManualPage> All => Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Repository.Root, path))
        .Concat(["README.md", "CHANGELOG.md", "Runtime/README.md"])
        .Select(name => new ManualPage(name));

    public string Text { get; } = File.ReadAllText(Repository.PathOf(Name));

    public List<CodeBlock> Blocks =>
    [
        .. from block in Block().Matches(Text)
           let printed = block.Groups["printed"]
           select new CodeBlock(block.Groups["code"].Value, block.Groups["origin"].Value, printed.Success ? printed.Value : null),
    ];

    public IEnumerable<string> Links => Link().Matches(Block().Replace(Text, "")).Select(link => link.Groups[1].Value);

    public IEnumerable<string> Anchors =>
        Heading().Matches(Text)
            .Select(heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    /// <summary>The code of the first block in another language.</summary>
    public string BlockIn(string language) => Text.Split($"```{language}\n")[1].Split("```")[0];

    [GeneratedRegex(
        @"(?:<!-- From (?<origin>\S+) -->\s*)?```csharp\n(?<code>.*?)```(?:\s*```text\n(?<printed>.*?)```)?", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\(([^)]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
