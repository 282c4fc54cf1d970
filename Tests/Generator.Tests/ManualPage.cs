using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Tests;

/// <summary>A block of C# in the manual.</summary>
/// <param name="Code">Its text.</param>
/// <param name="Origin">The file or the folder that it was taken from, or nothing if it stands by itself.</param>
internal sealed record CodeBlock(string Code, string Origin);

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
        [.. Block().Matches(Text).Select(block => new CodeBlock(block.Groups["code"].Value, block.Groups["origin"].Value))];

    public IEnumerable<string> Links => Link().Matches(Block().Replace(Text, "")).Select(link => link.Groups[1].Value);

    public IEnumerable<string> Anchors =>
        Heading().Matches(Text)
            .Select(heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"(?:<!-- From (?<origin>\S+) -->\s*)?```(?:csharp|cs|c#)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\(([^)]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
