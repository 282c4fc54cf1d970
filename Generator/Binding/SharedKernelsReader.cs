using FixedMatrix.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Binding;

/// <summary>Reads an attribute that is internal to the package, and so has no mistakes of a user's to report.</summary>
internal static class SharedKernelsReader
{
    public static SharedKernelsSpec Read(GeneratorAttributeSyntaxContext syntax)
    {
        var isSingle = syntax.Attributes[0].ConstructorArguments[0].Value is ITypeSymbol { SpecialType: SpecialType.System_Single };
        var host = HostReader.Read((INamedTypeSymbol)syntax.TargetSymbol, syntax.SemanticModel, syntax.TargetNode);
        return new SharedKernelsSpec(isSingle ? ScalarSpec.Single : ScalarSpec.Double, IsInPackage: true, host);
    }
}
