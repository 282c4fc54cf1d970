using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>
/// For a project whose C# is too old: the nested structs alone, so that a signature that names one draws no second error.
/// </summary>
internal static class OutlineEmitter
{
    public static (string Name, string Text) Emit(ShapeSpec shape, HostSpec host, params string[] others)
    {
        var factorisations = MemberNames.Factorisations(shape).Where(name => !host.IsClaimed(name));
        return Emit(host, MemberNames.NestedTypes(shape).Concat(factorisations).Concat(others).Except([MemberNames.Kernels]));
    }

    public static (string Name, string Text) Emit(HostSpec host, IEnumerable<string> names)
    {
        var file = new SourceFile(host);
        return file.Write("Outline", () =>
        {
            foreach (var nested in names)
                file.Writer.Line($"public partial struct {nested} {{ }}");
        });
    }
}
