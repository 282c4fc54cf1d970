using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads an attribute that is internal to the package, and so has no mistakes of a user's to report.</summary>
internal static class SharedKernelsReader
{
    public static SharedKernelsSpec Read(GeneratorAttributeSyntaxContext syntax)
    {
        var scalar = ScalarReader.Read(syntax.Attributes[0].ConstructorArguments[0].Value as ITypeSymbol, Location.None);
        var host = HostReader.Read((INamedTypeSymbol)syntax.TargetSymbol, syntax.SemanticModel, syntax.TargetNode);
        return new SharedKernelsSpec(scalar, IsInPackage: true, host);
    }
}
