using System.Reflection;
using System.Reflection.Emit;
#if NET
using System.Diagnostics.CodeAnalysis;
#endif

namespace FixedMatrix.CompilerServices;

/// <summary>Reads the calls out of a method's IL.</summary>
#if NET
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A trimmed method's IL has the tokens of the trimmed module.")]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "What was trimmed cannot be called.")]
#endif
internal static class Instructions
{
    private const byte FirstOfTwoBytes = 0xFE;

    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    /// <param name="method">The caller.</param>
    /// <param name="code">Its IL.</param>
    /// <param name="owner">The type arguments of its type.</param>
    /// <param name="own">Its own.</param>
    public static IEnumerable<MethodBase> Callees(MethodBase method, byte[] code, Type[] owner, Type[] own)
    {
        Type? receiver = null;
        for (var at = 0; at < code.Length;)
        {
            var instruction = Codes[code[at] == FirstOfTwoBytes ? unchecked((short)((code[at] << 8) | code[at + 1])) : code[at]];
            at += instruction.Size;
            if (instruction.OperandType == OperandType.InlineMethod)
                yield return Implementation(method.Module.ResolveMethod(BitConverter.ToInt32(code, at), owner, own)!, receiver);
            receiver = instruction == OpCodes.Constrained
                ? method.Module.ResolveType(BitConverter.ToInt32(code, at), owner, own)
                : null;
            at += OperandSize(instruction.OperandType, code, at);
        }
    }

    /// <summary>What a struct runs for a method of an interface.</summary>
    private static MethodBase Implementation(MethodBase callee, Type? receiver)
    {
        if (receiver is not { IsValueType: true } || callee is not { IsGenericMethod: false, DeclaringType.IsInterface: true })
            return callee;
        var map = receiver.GetInterfaceMap(callee.DeclaringType);
        var index = Array.IndexOf(map.InterfaceMethods, callee);
        return index < 0 ? callee : map.TargetMethods[index] ?? callee;
    }

    private static int OperandSize(OperandType operand, byte[] code, int at) => operand switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 * (1 + BitConverter.ToInt32(code, at)),
        _ => 4,
    };
}
