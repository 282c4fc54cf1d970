using System.Reflection;
using System.Runtime.CompilerServices;
#if NET
using System.Diagnostics.CodeAnalysis;
#endif

namespace FixedMatrix.Jit;

/// <summary>Finds the methods that run for a call without being named in it.</summary>
#if NET
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "What was trimmed cannot be called.")]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "It runs only under a JIT.")]
#endif
internal static class Dispatch
{
    public const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    /// <summary>What a struct runs for a method of an interface.</summary>
    public static MethodBase OnStruct(MethodBase callee, Type receiver) =>
        receiver.IsValueType && callee is MethodInfo { DeclaringType.IsInterface: true } named
            ? Implementation(named, receiver) ?? callee
            : callee;

    /// <summary>The body of an iterator or an async method, the static constructor, and the overrides in some assemblies.</summary>
    public static IEnumerable<MethodBase> Companions(MethodBase method, IEnumerable<Assembly> assemblies)
    {
        var owner = method.DeclaringType!;
        if (owner.TypeInitializer is { } initializer)
            yield return initializer;
        if (method.GetCustomAttribute<StateMachineAttribute>()?.StateMachineType is { } machine)
        {
            Type[] arguments = [.. owner.GetGenericArguments(), .. method.IsGenericMethod ? method.GetGenericArguments() : []];
            foreach (var step in (arguments.Length == 0 ? machine : machine.MakeGenericType(arguments)).GetMethods(Declared))
                yield return step;
        }

        if (method is not MethodInfo { IsVirtual: true, IsFinal: false } overridable)
            yield break;
        foreach (var type in assemblies.SelectMany(assembly => assembly.GetTypes()))
        {
            if (!type.IsInterface && owner.IsAssignableFrom(type) && Implementation(overridable, type) is { } found)
                yield return found;
        }
    }

    private static MethodInfo? Implementation(MethodInfo method, Type type)
    {
        var definition = method.IsGenericMethod ? method.GetGenericMethodDefinition() : method;
        MethodInfo? OfInterface()
        {
            var map = type.GetInterfaceMap(method.DeclaringType!);
            return map.TargetMethods.ElementAtOrDefault(Array.IndexOf(map.InterfaceMethods, definition));
        }

        var found = method.DeclaringType!.IsInterface
            ? OfInterface()
            : Array.Find(type.GetMethods(Declared), own => own.GetBaseDefinition() == definition.GetBaseDefinition());
        return method.IsGenericMethod ? found?.MakeGenericMethod(method.GetGenericArguments()) : found;
    }
}
