using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>The struct being written, and what the user wrote in it.</summary>
/// <param name="File">The output.</param>
/// <param name="Host">The user's type, which is the struct or holds it.</param>
/// <param name="Key">The name of a nested struct, or nothing for the user's own.</param>
internal sealed record StructHost(SourceFile File, HostSpec Host, string Key)
{
    /// <summary>The name of its constructors.</summary>
    public string Name => Key.Length == 0 ? Host.Type.Name : Key;

    public UserMembers Members => Host.Members;

    /// <summary>Whether the compiler supplies the equality operators.</summary>
    public bool IsRecord => Key.Length == 0 && Host.IsRecord;

    /// <summary>Whether the user wrote none of it, so that it can leave coverage as a whole.</summary>
    public bool IsWhollyGenerated => Host.Parts.All(part => part.Key != Key);

    public StructPart Part => Host.Parts.FirstOrDefault(part => part.Key == Key) ?? new StructPart(Key);

    /// <summary>The attribute that keeps one member out of coverage, or null where the struct has it.</summary>
    public string? NoCoverage => IsWhollyGenerated ? null : File.NoCoverage();

    /// <summary>Writes a member, unless the user has.</summary>
    public void Member(string name, IEnumerable<string>? parameters, string summary, Action write, string? attribute = null)
    {
        if (Members.Replaces(Key, name, parameters))
            return;
        File.Writer.Summary(summary);
        File.WriteAttributes(NoCoverage, attribute);
        write();
    }

    /// <summary>Writes a member of an interface, explicitly, so that it takes no name from the user.</summary>
    public void Explicit(string declaration)
    {
        File.Writer.Gap();
        File.WriteAttributes(NoCoverage);
        File.Writer.Line(declaration);
    }
}
