#if NET
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FixedMatrix.Promises;

/// <summary>Has the JIT compile a whole assembly, so that a test can read from its log how each method was compiled.</summary>
internal static class Precompiler
{
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "It runs only under the JIT.")]
    [UnconditionalSuppressMessage("Trimming", "IL2065", Justification = "It runs only under the JIT.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "It runs only under the JIT.")]
    public static void CompileEveryMethod(string path)
    {
        foreach (var type in Assembly.LoadFile(path).GetTypes())
        {
            const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static
                | BindingFlags.Instance;
            foreach (var method in type.GetMethods(Own).Concat<MethodBase>(type.GetConstructors(Own))
                .Where(method => !method.ContainsGenericParameters && !method.IsAbstract))
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }
    }
}
#endif
