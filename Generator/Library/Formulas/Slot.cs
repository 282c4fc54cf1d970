using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>A parameter of a formula's method, or its result, as the kernels see it.</summary>
internal sealed class Slot(string name, Operand operand, Layout? layout)
{
    /// <summary>What the kernels call it.</summary>
    public string Name => name;

    public Operand Operand => operand;

    /// <summary>Its struct, or null for a number or a condition. For a span, that of an element.</summary>
    public Layout? Layout => layout;

    public bool IsTable { get; init; }

    public bool IsWritten { get; init; }

    /// <summary>Whether it is written, and keeps its old value on failure.</summary>
    public bool IsState { get; init; }

    /// <summary>Whether it is one output for all elements of the spans.</summary>
    public bool IsTotal { get; init; }

    /// <summary>For a span whose memory lanes can take as plain numbers, how many of those an element has.</summary>
    public int? Stride { get; init; }

    public bool IsSpan => operand.IsSpan;

    /// <summary>Whether it is a span with an entry for each element.</summary>
    public bool HasElements => IsSpan && !IsTable;

    public bool IsSuccesses => operand.Direction == Direction.Successes;

    private Sort Sort => Port.SortOf(operand);

    /// <summary>Declares it as one element has it: a whole table, and one value of anything else.</summary>
    public Argument Declare(Kernel kernel) => (IsWritten, Layout) switch
    {
        _ when IsTable => DeclareSpan(kernel),

        // A condition that is passed by value would become a mask on lanes.
        (false, null) when kernel.Arithmetic.IsLockstep && !kernel.HoldsGroup && Sort == Sort.Condition =>
            kernel.Numbers(Name, Passing.ReadFirst, Sort, 1),
        (false, null) => kernel.In(Name, Sort),
        (false, _) => kernel.In(Name, Layout),
        (_, null) => IsState ? kernel.Numbers(Name, Passing.Ref, Sort, 1) : kernel.Out(Name, Sort),
        _ => IsState ? kernel.In(Name, Layout, passing: Passing.Ref) : kernel.Out(Name, Layout),
    };

    public Buffer DeclareSpan(Kernel kernel)
    {
        var passing = operand.Direction == Direction.In ? Passing.ReadSpan : Passing.WriteSpan;
        return Layout is null ? kernel.Numbers(Name, passing, Sort, 0) : kernel.Structs(Name, passing, Layout);
    }

    /// <summary>Room for one value of it.</summary>
    public Buffer Local(Kernel kernel, string local) =>
        Layout is null ? kernel.Scratch(local, Sort, 1) : kernel.Local(local, Layout);
}
