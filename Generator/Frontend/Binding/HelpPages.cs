using System.Reflection;

namespace FixedMatrix.Generator.Frontend.Binding;

internal static class HelpPages
{
    /// <summary>Where the error pages are published, as the build's HelpPagesUrl property says.</summary>
    private static readonly string? Folder =
        typeof(HelpPages).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .First(metadata => metadata.Key == "HelpPagesUrl").Value;

    /// <summary>Null where the build names no address.</summary>
    public static string? For(string id) => string.IsNullOrEmpty(Folder) ? null : $"{Folder}{id}.md";
}
