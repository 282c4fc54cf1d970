using System.Reflection;
using System.Runtime.CompilerServices;
#if NET
using System.Diagnostics.CodeAnalysis;
#endif

namespace FixedMatrix.Jit;

/// <summary>
/// Has the JIT compile some methods and all that they can call. It follows the calls in their IL, since no choice of input is
/// sure to reach every path.
/// </summary>
#if NET
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2059", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "What was trimmed cannot be called.")]
#endif
internal static class Precompiler
{
    /// <summary>How far calls are followed inside the framework.</summary>
    private const int DeepestInFramework = 3;

    /// <summary>For each call that was followed, the least depth in the framework at which it was met.</summary>
    private static readonly Dictionary<Call, int> Followed = [];

    private static readonly bool IsMono = Type.GetType("Mono.Runtime") is not null;

    /// <param name="roots">Gives the methods. It is called only where there is a JIT.</param>
    public static void Compile(Func<IEnumerable<MethodBase>> roots)
    {
#if !NETSTANDARD2_0
        if (!RuntimeFeature.IsDynamicCodeCompiled)
            return;
#endif
        lock (Followed)
        {
            var first = roots().SelectMany(root => SpanConversions(root).Append(root)).ToList();
            var homes = first.Select(root => root.Module.Assembly).Distinct().ToList();
            var open = new Stack<Visit>(first.Select(root => new Visit(new Call(root), Depth: 0)));
            while (open.Count > 0)
            {
                var (call, depth) = open.Pop();
                var canRun = call.Method is { DeclaringType: not null, ContainsGenericParameters: false };
                if (!canRun || (Followed.TryGetValue(call, out var least) && least <= depth))
                    continue;
                Followed[call] = depth;
                foreach (var next in Compile(call, depth, homes))
                    open.Push(new Visit(next, IsInFramework(next.Method) ? depth + 1 : 0));
            }
        }
    }

    /// <summary>Returns the calls that are to be followed from it.</summary>
    private static List<Call> Compile(Call call, int depth, List<Assembly> homes)
    {
        var (method, next) = (call.Method, new List<Call>());
        try
        {
            if (method.GetMethodBody() is { } body)
            {
                Compile(method);
                if (!IsInFramework(method) || (MayLackNativeCode(method) && depth < DeepestInFramework))
                    next = CallFinder.Find(call, body);
            }

            if (!IsInFramework(method))
            {
                var assemblies = homes.Append(method.Module.Assembly).Distinct();
                next.AddRange(Dispatch.Companions(method, assemblies).Select(companion => new Call(companion)));
            }
        }
        catch (Exception refusal) when (CannotBeCompiled(refusal))
        {
            // The real call, if one is ever made, meets the same fault.
        }

        return next;
    }

    private static void Compile(MethodBase method)
    {
        var owner = method.DeclaringType!;
        Type[] arguments = [.. owner.GetGenericArguments(), .. method.IsGenericMethod ? method.GetGenericArguments() : []];

        // Mono compiles a method only when its address is taken, and .NET prepares a virtual one only once it has an address.
        if (IsMono || method.IsVirtual)
            _ = method.MethodHandle.GetFunctionPointer();
        RuntimeHelpers.PrepareMethod(method.MethodHandle, Array.ConvertAll(arguments, argument => argument.TypeHandle));

        // A static constructor of the user's runs when they expect it to.
        if (method.Module == typeof(Precompiler).Module || owner == typeof(System.Numerics.Complex))
            RuntimeHelpers.RunClassConstructor(owner.TypeHandle);
    }

    /// <summary>
    /// IL2CPP has no IL, some of the framework's generic code exists only for other type arguments, and a program may name an
    /// assembly that it does not ship.
    /// </summary>
    private static bool CannotBeCompiled(Exception refusal) => refusal
        is NotSupportedException or ArgumentException or TypeLoadException or ReflectionTypeLoadException
        or IOException or MissingMemberException;

    private static bool IsInFramework(MethodBase method) => method.Module.ScopeName.StartsWith("System.", StringComparison.Ordinal)
        || method.Module == typeof(object).Module;

    /// <summary>The framework is compiled ahead of time, but for generic code and what depends on the instruction set.</summary>
    private static bool MayLackNativeCode(MethodBase method) =>
        method.IsGenericMethod || method.DeclaringType is { IsGenericType: true } or { Name: "Math" or "MathF" };

    /// <summary>What a caller runs to pass an array for a span.</summary>
    private static IEnumerable<MethodBase> SpanConversions(MethodBase method) => method.GetParameters()
        .Where(parameter => parameter.ParameterType.Name is "Span`1" or "ReadOnlySpan`1")
        .SelectMany(parameter => parameter.ParameterType.GetMethods().Where(candidate => candidate.Name == "op_Implicit"));

    private sealed record Visit(Call Call, int Depth);
}
