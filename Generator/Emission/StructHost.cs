using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Text;

namespace FixedMatrix.Generator.Emission;

/// <summary>The struct being written, and the user's members that replace generated ones in it.</summary>
/// <param name="Writer">The output.</param>
/// <param name="Name">The name of its constructors.</param>
/// <param name="Key">Its name among the user's members: empty for the user's own struct.</param>
/// <param name="Members">The user's members.</param>
/// <param name="IsRecord">Whether the compiler supplies the equality operators.</param>
internal sealed record StructHost(CodeWriter Writer, string Name, string Key, UserMembers Members, bool IsRecord)
{
    /// <summary>Writes a member, unless the user has.</summary>
    public void Member(string name, IEnumerable<string>? parameters, string summary, Action write)
    {
        if (Members.Replaces(Key, name, parameters))
            return;
        Writer.Summary(summary);
        write();
    }
}
