using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>
/// Finds the libraries that an earlier release generated code into. That code calls the package's CompilerServices, which any
/// release may change. The compiler has recorded the package's version in each library, so a release has nothing to mark.
/// </summary>
internal static class StaleLibraries
{
    public static EquatableArray<Problem> Of(Compilation compilation)
    {
        if (compilation.GetTypeByMetadataName("FixedMatrix.MatrixAttribute")?.ContainingAssembly.Identity is not { } package)
            return new([]);
        return new(
            from library in compilation.SourceModule.ReferencedAssemblySymbols
            from module in library.Modules
            from used in module.ReferencedAssemblies
            where used.Name == package.Name && used.Version < package.Version && MayHoldGeneratedCode(module)
            select new Problem(
                Errors.StaleLibrary, Location.None, new([library.Name, used.Version.ToString(3), package.Version.ToString(3)])));
    }

    /// <summary>A library that only catches the package's exception, say, needs nothing but the public API.</summary>
    private static bool MayHoldGeneratedCode(IModuleSymbol module)
    {
        // In an editor, another project of the solution has no metadata.
        if (module.GetMetadata()?.GetMetadataReader() is not { } metadata)
            return true;
        return metadata.TypeReferences.Select(metadata.GetTypeReference).Any(type => metadata.GetString(type.Namespace) switch
        {
            "FixedMatrix" => metadata.GetString(type.Name).EndsWith(nameof(Attribute), StringComparison.Ordinal),
            var space => space == "FixedMatrix.CompilerServices",
        });
    }
}
