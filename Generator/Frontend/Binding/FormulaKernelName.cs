using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>
/// Names the class of a formula's kernels so that it neither repeats nor hides anything of the user's, or of another formula's.
/// </summary>
internal static class FormulaKernelName
{
    /// <summary>GaussKernel for Gauss, with a number after it where that is taken.</summary>
    public static string Choose(IMethodSymbol method, SemanticModel model, int position)
    {
        bool IsTaken(string name) =>
            method.Parameters.Any(parameter => parameter.Name == name) || !model.LookupSymbols(position, name: name).IsEmpty;

        // Overloads cannot see each other's kernels, so each draws from numbers that are its own.
        var overloads = Overloads(method.ContainingType, method.Name);
        var first = 1 + overloads.FindIndex(overload => SymbolEqualityComparer.Default.Equals(overload, method));
        for (var number = first; ; number += overloads.Count)
        {
            var kernel = number == 1 ? $"{method.Name}Kernel" : FormattableString.Invariant($"{method.Name}Kernel{number}");
            if (!IsTaken(kernel))
                return kernel;
        }
    }

    private static List<IMethodSymbol> Overloads(INamedTypeSymbol type, string name) =>
        [.. type.GetMembers(name).OfType<IMethodSymbol>().Where(overload => overload.IsPartialDefinition)];
}
