using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes the member that has the JIT compile a type's generated code beforehand.</summary>
internal static class WarmUpPrinter
{
    /// <param name="file">A part of the type.</param>
    /// <param name="host">The type.</param>
    /// <param name="isForFormulas">Whether its other members are the user's own, and are left alone.</param>
    public static void Write(SourceFile file, HostSpec host, bool isForFormulas = false)
    {
        if (host.IsClaimed(MemberNames.WarmUp))
            return;
        file.Writer.Summary("Compiles the generated members now, so that no first call, on good input or bad, waits for the JIT.");
        file.WriteAttributes(file.NoCoverage());
        var prepare = $"{file["Preparation"]}.{(isForFormulas ? "OfFormulas" : "OfMembers")}";
        file.Writer.Line($"public static void {MemberNames.WarmUp}() => {prepare}(typeof({host.Type.Reference}));");
    }

    /// <summary>The same in a file of its own.</summary>
    public static (string Name, string Text) Emit(HostSpec host, bool isForFormulas = false)
    {
        var file = new SourceFile(host);
        return file.Write(MemberNames.WarmUp, () => Write(file, host, isForFormulas));
    }
}
