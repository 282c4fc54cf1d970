namespace FixedMatrix.Generator.Compiler.Ir;

internal enum Passing
{
    Value,
    OutValue,

    /// <summary>The struct whose member the routine is.</summary>
    Self,

    /// <summary>The same for a member that changes it.</summary>
    MutableSelf,
    In,

    /// <summary>A struct by value.</summary>
    Copy,
    Out,

    /// <summary>A struct or a number that is read, and may be set.</summary>
    Ref,
    ReadSpan,
    WriteSpan,

    /// <summary>The first of some consecutive numbers, whatever holds them. So one kernel can serve many types.</summary>
    ReadFirst,
    WriteFirst,

    /// <summary>Working memory, handed to a part of the same function.</summary>
    Scratch,
}

internal static class PassingFacts
{
    public static bool Writes(this Passing passing) =>
        passing is Passing.Out or Passing.OutValue or Passing.Ref or Passing.WriteSpan or Passing.WriteFirst or Passing.MutableSelf;

    public static bool IsSelf(this Passing passing) => passing is Passing.Self or Passing.MutableSelf;

    /// <summary>Whether the callee sets all of it.</summary>
    public static bool Assigns(this Passing passing) => passing is Passing.Out or Passing.OutValue;

    public static bool IsFirst(this Passing passing) => passing is Passing.ReadFirst or Passing.WriteFirst;
}
