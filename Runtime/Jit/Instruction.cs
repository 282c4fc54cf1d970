using System.Reflection.Emit;

namespace FixedMatrix.Jit;

/// <summary>One instruction in a method's IL.</summary>
internal readonly struct Instruction
{
    private const byte FirstOfTwoBytes = 0xFE;

    private static readonly Kind[] Kinds = ListKinds();

    private readonly byte[] il;
    private readonly int operandStart;
    private readonly Kind kind;

    public Instruction(byte[] il, int offset)
    {
        this.il = il;
        kind = Kinds[il[offset] == FirstOfTwoBytes ? 256 + il[offset + 1] : il[offset]];
        operandStart = offset + kind.Code.Size;
    }

    public OpCode Code => kind.Code;

    /// <summary>Its name without what only shortens it: <c>ldarg</c> for <c>ldarg.s</c> and <c>ldarg.0</c>.</summary>
    public string Name => kind.Name;

    /// <summary>How many values it takes from the stack, unless it is a call.</summary>
    public int Pops => kind.Pops;

    /// <summary>A token, a constant, or the number of a variable.</summary>
    public int Operand => kind.Implied ?? Code.OperandType switch
    {
        OperandType.ShortInlineVar => il[operandStart],
        OperandType.ShortInlineI or OperandType.ShortInlineBrTarget => unchecked((sbyte)il[operandStart]),
        OperandType.InlineVar => BitConverter.ToUInt16(il, operandStart),
        _ => BitConverter.ToInt32(il, operandStart),
    };

    /// <summary>The offset of the instruction after it.</summary>
    public int Next => operandStart + Code.OperandType switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 * (1 + Operand),
        _ => 4,
    };

    /// <summary>Where a branch leads.</summary>
    public int Target => Next + Operand;

    /// <summary>Where a switch leads for a value.</summary>
    public int TargetOfCase(int value) => Next + BitConverter.ToInt32(il, operandStart + (4 * (1 + value)));

    private static Kind[] ListKinds()
    {
        var kinds = new Kind[2 * 256];
        foreach (var field in typeof(OpCodes).GetFields())
        {
            var code = (OpCode)field.GetValue(null)!;
            kinds[(256 * (code.Size - 1)) + (code.Value & 0xFF)] = new Kind(code);
        }

        return kinds;
    }

    private sealed class Kind
    {
        public Kind(OpCode code)
        {
            var dot = code.Name!.LastIndexOf('.');
            var suffix = code.Name.Substring(dot + 1);
            Code = code;
            Implied = suffix switch
            {
                "m1" => -1,
                _ when char.IsDigit(suffix.FirstOrDefault()) => suffix[0] - '0',
                _ => null,
            };
            Name = Implied is not null || suffix == "s" ? code.Name.Substring(0, dot) : code.Name;

            // The name of the behaviour has a part for each value, as in Popref_popi.
            Pops = code.StackBehaviourPop == StackBehaviour.Pop0 ? 0 : code.StackBehaviourPop.ToString().Split('_').Length;
        }

        public OpCode Code { get; }

        public string Name { get; }

        /// <summary>The operand that is part of the name.</summary>
        public int? Implied { get; }

        public int Pops { get; }
    }
}
