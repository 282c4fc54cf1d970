using System.Reflection;
using System.Reflection.Emit;
#if NET
using System.Diagnostics.CodeAnalysis;
#endif

namespace FixedMatrix.Jit;

/// <summary>
/// Finds what one call of a method can call in turn. It propagates constants through the IL, and so passes over the branches
/// for other sizes of matrix and for other machines.
/// </summary>
#if NET
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "What was trimmed cannot be called.")]
#endif
internal sealed class CallFinder
{
    private static readonly Dictionary<MethodBase, int> Features = [];

    private readonly MethodBase method;
    private readonly byte[] il;
    private readonly int?[] arguments;
    private readonly Type[] typeArguments;
    private readonly Type[] methodArguments;
    private readonly List<Call> calls = [];

    /// <summary>At each offset that a branch leads to, the stack on which all ways there agree.</summary>
    private readonly KnownStack?[] stackAt;
    private readonly Stack<int> open = new();

    private CallFinder(Call call, byte[] il)
    {
        (method, this.il, arguments, stackAt) = (call.Method, il, [.. call.Arguments], new KnownStack?[il.Length]);
        typeArguments = method.DeclaringType!.GetGenericArguments();
        methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : [];
    }

    public static List<Call> Find(Call call, MethodBody body)
    {
        var finder = new CallFinder(call, body.GetILAsByteArray()!);
        finder.ForgetChangedArguments();
        finder.Reach(0, KnownStack.Unknown);
        foreach (var clause in body.ExceptionHandlingClauses)
        {
            finder.Reach(clause.HandlerOffset, KnownStack.Unknown);
            if (clause.Flags == ExceptionHandlingClauseOptions.Filter)
                finder.Reach(clause.FilterOffset, KnownStack.Unknown);
        }

        while (finder.open.Count > 0)
            finder.Follow(finder.open.Pop());
        return finder.calls;
    }

    /// <summary>Whether a comparison holds, where that is known.</summary>
    private static bool? Holds(string instruction, int? a, int? b) => (a, b) is (not null, not null)
        ? instruction switch
        {
            "beq" or "ceq" or "brfalse" => a == b,
            "bne.un" or "brtrue" => a != b,
            "blt" or "clt" => a < b,
            "bgt" or "cgt" => a > b,
            "ble" => a <= b,
            "bge" => a >= b,
            _ => null,
        }
        : null;

    /// <summary>The result of a property that tells whether the machine has some instructions.</summary>
    private static int? FeatureOf(MethodBase callee)
    {
        var isFeature = callee.Name is "get_IsSupported" or "get_IsHardwareAccelerated"
            && callee.DeclaringType!.Namespace?.StartsWith("System.Runtime.Intrinsics", StringComparison.Ordinal) == true;
        if (!isFeature)
            return null;
        return Features.TryGetValue(callee, out var known) ? known : Features[callee] = callee.Invoke(null, null) is true ? 1 : 0;
    }

    private void ForgetChangedArguments()
    {
        for (var offset = 0; offset < il.Length && arguments.Length > 0; offset = new Instruction(il, offset).Next)
        {
            if (new Instruction(il, offset) is { Name: "starg" or "ldarga" } change && change.Operand < arguments.Length)
                arguments[change.Operand] = null;
        }
    }

    private void Reach(int offset, KnownStack stack)
    {
        var common = stackAt[offset]?.Meet(stack) ?? stack;
        if (common == stackAt[offset])
            return;
        stackAt[offset] = common;
        open.Push(offset);
    }

    /// <summary>Goes from an offset to the next branch.</summary>
    private void Follow(int offset)
    {
        var (stack, instruction, previous) = (stackAt[offset]!, new Instruction(il, offset), default(Instruction?));
        while (instruction.Code.FlowControl is FlowControl.Next or FlowControl.Call or FlowControl.Meta or FlowControl.Break)
        {
            var next = new Instruction(il, instruction.Next);

            // A Debug build passes each condition through a variable.
            if (instruction.Name == "stloc" && next.Name == "ldloc" && next.Operand == instruction.Operand)
                next = new Instruction(il, next.Next);
            else if (instruction.Code.OperandType == OperandType.InlineMethod)
                stack = AfterCall(instruction, previous, stack);
            else
                stack = After(instruction, stack);
            (previous, instruction) = (instruction, next);
        }

        if (instruction.Code.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch)
            Branch(instruction, stack);
    }

    private KnownStack After(Instruction instruction, KnownStack stack)
    {
        var rest = stack.Pop(instruction.Pops);
        return instruction.Name switch
        {
            "ldc.i4" => rest.Push(instruction.Operand),
            "ldarg" => rest.Push(instruction.Operand < arguments.Length ? arguments[instruction.Operand] : null),
            "dup" => stack.Push(stack.Top),
            "ceq" or "clt" or "cgt" when Holds(instruction.Name, stack.Below.Top, stack.Top) is { } holds => rest.Push(holds ? 1 : 0),
            "calli" => KnownStack.Unknown,
            _ => instruction.Code.StackBehaviourPush == StackBehaviour.Push0 ? rest : rest.Push(null),
        };
    }

    private KnownStack AfterCall(Instruction instruction, Instruction? prefix, KnownStack stack)
    {
        var named = method.Module.ResolveMethod(instruction.Operand, typeArguments, methodArguments)!;
        var callee = prefix is { Name: "constrained." } constraint
            ? Dispatch.OnStruct(named, method.Module.ResolveType(constraint.Operand, typeArguments, methodArguments))
            : named;
        if (instruction.Code.FlowControl != FlowControl.Call)
        {
            calls.Add(new Call(callee));
            return After(instruction, stack);
        }

        var creates = instruction.Name == "newobj";
        var values = new int?[callee.GetParameters().Length + (callee.IsStatic ? 0 : 1)];
        for (var k = values.Length - 1; k >= (creates ? 1 : 0); k--)
            (values[k], stack) = (stack.Top, stack.Below);
        calls.Add(new Call(callee, values));
        var hasResult = creates || (callee is MethodInfo function && function.ReturnType != typeof(void));
        return hasResult ? stack.Push(FeatureOf(callee)) : stack;
    }

    private void Branch(Instruction branch, KnownStack stack)
    {
        var rest = stack.Pop(branch.Pops);
        if (branch.Name == "switch")
        {
            for (var value = 0; value < branch.Operand; value++)
                Reach(branch.TargetOfCase(value), rest);
            Reach(branch.Next, rest);
            return;
        }

        var isTaken = branch.Pops switch
        {
            0 => true,
            1 => Holds(branch.Name, stack.Top, 0),
            _ => Holds(branch.Name, stack.Below.Top, stack.Top),
        };
        if (isTaken != false)
            Reach(branch.Target, rest);
        if (isTaken != true)
            Reach(branch.Next, rest);
    }
}
