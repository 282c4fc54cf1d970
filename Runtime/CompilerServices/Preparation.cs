using System.ComponentModel;
using System.Reflection;
using FixedMatrix.Jit;
#if NET
using System.Diagnostics.CodeAnalysis;
#endif

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: has the JIT compile the generated members of a type, and all that they can call.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
#if NET
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "It runs only under a JIT.")]
#endif
public static class Preparation
{
    /// <summary>Prepares the public members of a type, and of the types inside it.</summary>
    public static void OfMembers(Type type) => Precompiler.Compile(() => MembersOf(type));

    /// <summary>Prepares those methods of a type that have a formula.</summary>
    public static void OfFormulas(Type type) => Precompiler.Compile(() => type.GetMethods(Dispatch.Declared).Where(HasFormula));

    private static bool HasFormula(MethodBase method) => method.IsDefined(typeof(MatrixFormulaAttribute));

    private static IEnumerable<MethodBase> MembersOf(Type type)
    {
        var arguments = type.GetGenericArguments();
        var nested = type.GetNestedTypes()
            .Where(inner => inner.GetGenericArguments().Length == arguments.Length)
            .Select(inner => arguments.Length == 0 ? inner : inner.MakeGenericType(arguments));
        return type.GetMethods(Dispatch.Declared).Concat<MethodBase>(type.GetConstructors())
            .Where(method => (method.IsPublic && method.Name != "WarmUp") || HasFormula(method))
            .Concat(nested.SelectMany(MembersOf));
    }
}
