using System.Reflection;

namespace FixedMatrix.Generator.Binding;

internal static class HelpPages
{
    /// <summary>Where the error pages are, as the build's HelpPagesUrl property says.</summary>
    private static readonly string Folder =
        typeof(HelpPages).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .First(metadata => metadata.Key == "HelpPagesUrl").Value;

    public static string For(string id) => $"{Folder}{id}.md";
}
