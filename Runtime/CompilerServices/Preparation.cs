using System.ComponentModel;
using System.Reflection;
using System.Runtime.CompilerServices;
#if NET
using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
#endif

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code: has the JIT compile some methods and all that they can call. It follows the calls in their IL,
/// since no choice of input is sure to reach every path.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
#if NET
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2059", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "It runs only under a JIT.")]
#endif
public static class Preparation
{
    /// <summary>How far calls are followed inside the framework.</summary>
    private const int DeepestInFramework = 3;

    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    /// <summary>For each method that was prepared, the least depth in the framework at which it was met.</summary>
    private static readonly Dictionary<MethodBase, int> Prepared = [];

    private static readonly bool IsMono = Type.GetType("Mono.Runtime") is not null;

    /// <summary>Prepares the public members of a type, and of the types inside it.</summary>
    public static void OfMembers(Type type) => Prepare(() => MembersOf(type));

    /// <summary>Prepares those methods of a type that have a formula.</summary>
    public static void OfFormulas(Type type) =>
        Prepare(() => type.GetMethods(Declared).Where(method => method.IsDefined(typeof(MatrixFormulaAttribute))));

    private static IEnumerable<MethodBase> MembersOf(Type type)
    {
        var arguments = type.GetGenericArguments();
        var nested = type.GetNestedTypes()
            .Where(inner => inner.GetGenericArguments().Length == arguments.Length)
            .Select(inner => arguments.Length == 0 ? inner : inner.MakeGenericType(arguments));
        return type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors())
            .Where(method => (method.IsPublic && method.Name != "WarmUp") || method.IsDefined(typeof(MatrixFormulaAttribute)))
            .Concat(nested.SelectMany(MembersOf));
    }

    private static void Prepare(Func<IEnumerable<MethodBase>> roots)
    {
#if !NETSTANDARD2_0
        if (!RuntimeFeature.IsDynamicCodeCompiled)
            return;
#endif
        lock (Prepared)
        {
            var first = roots().SelectMany(root => SpanConversions(root).Append(root));
            var open = new Stack<(MethodBase Method, int Depth)>(first.Select(root => (root, 0)));
            while (open.Count > 0)
            {
                var (method, depth) = open.Pop();
                if (!CanRun(method) || (Prepared.TryGetValue(method, out var least) && least <= depth))
                    continue;
                Prepared[method] = depth;
                var followsCalls = !IsInFramework(method) || (MayLackNativeCode(method) && depth < DeepestInFramework);
                foreach (var callee in Compile(method, followsCalls))
                    open.Push((callee, IsInFramework(callee) ? depth + 1 : 0));
            }
        }
    }

    /// <summary>Returns what the method calls.</summary>
    private static List<MethodBase> Compile(MethodBase method, bool followsCalls)
    {
        try
        {
            if (method.GetMethodBody()?.GetILAsByteArray() is not { } code)
                return [];
            var owner = method.DeclaringType!.GetGenericArguments();
            var own = method.IsGenericMethod ? method.GetGenericArguments() : [];
            RuntimeHelpers.PrepareMethod(method.MethodHandle, [.. owner.Concat(own).Select(argument => argument.TypeHandle)]);
            if (IsMono)
                _ = method.MethodHandle.GetFunctionPointer();

            // A static constructor of the user's runs when they expect it to.
            if (method.Module == typeof(Preparation).Module || method.DeclaringType == typeof(System.Numerics.Complex))
                RuntimeHelpers.RunClassConstructor(method.DeclaringType.TypeHandle);
            return followsCalls ? [.. Instructions.Callees(method, code, owner, own)] : [];
        }
        catch (Exception refusal) when (refusal is NotSupportedException or ArgumentException or TypeLoadException)
        {
            // IL2CPP has no IL, and some of the framework's generic code exists only for other type arguments.
            return [];
        }
    }

    private static bool IsInFramework(MethodBase method) => method.Module.ScopeName.StartsWith("System.", StringComparison.Ordinal)
        || method.Module == typeof(object).Module;

    /// <summary>The framework is compiled ahead of time, but for generic code and what depends on the instruction set.</summary>
    private static bool MayLackNativeCode(MethodBase method) =>
        method.IsGenericMethod || method.DeclaringType is { IsGenericType: true } or { Name: "Math" or "MathF" };

    /// <summary>What a caller runs to pass an array for a span.</summary>
    private static IEnumerable<MethodBase> SpanConversions(MethodBase method) => method.GetParameters()
        .Where(parameter => parameter.ParameterType.Name is "Span`1" or "ReadOnlySpan`1")
        .SelectMany(parameter => parameter.ParameterType.GetMethods().Where(candidate => candidate.Name == "op_Implicit"));

    /// <summary>A kernel's variant for vectors that the machine lacks is never called.</summary>
    private static bool CanRun(MethodBase method) => method is { DeclaringType: not null, ContainsGenericParameters: false }
#if NET
        && (Vector512.IsHardwareAccelerated || !method.Name.EndsWith(nameof(Vector512), StringComparison.Ordinal))
        && (Vector256.IsHardwareAccelerated || !method.Name.EndsWith(nameof(Vector256), StringComparison.Ordinal))
#endif
        ;
}
