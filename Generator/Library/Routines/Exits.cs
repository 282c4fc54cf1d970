using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Routines;

/// <summary>The two ends of a Try routine.</summary>
internal static class Exits
{
    public static void Succeed(this Kernel kernel, Buffer output, SymbolicMatrix result)
    {
        kernel.Write(output, result);
        kernel.Return(Value.True);
    }

    public static void Succeed(this Kernel kernel, Workspace output, SymbolicMatrix result)
    {
        output.Set(result);
        kernel.Return(Value.True);
    }

    /// <summary>Fills the output with NaN, or with zeros for a scalar that has none.</summary>
    public static void Fail(this Kernel kernel, Buffer output)
    {
        kernel.MarkFailure(Value.False, output);
        kernel.Return(Value.False);
    }

    /// <summary>The same, without returning, unless the work succeeded. In lockstep the lanes that did are kept.</summary>
    public static void MarkFailure(this Kernel kernel, Value succeeded, params Buffer[] outputs) =>
        kernel.Unless(succeeded, () => Array.ForEach(outputs, output => kernel.Mark(output, succeeded)));

    /// <summary>The same for one output, where it is known that some lane failed. A condition becomes false.</summary>
    public static void Mark(this Kernel kernel, Buffer output, Value succeeded)
    {
        var marker = kernel.Arithmetic.IsFloating && output.Sort.IsNumeric ? double.NaN : 0;
        var keeps = kernel.Arithmetic.IsLockstep ? succeeded : Value.False;
        void Mark(Value slot) => kernel.Store(output, slot, keeps.Select(kernel.Load(output, slot), marker));
        var needsNames = kernel.HoldsGroup || output.Layout is { IsScattered: true };
        kernel.Tuned(unrolls: needsNames, () => kernel.For("i", 0, kernel.Extent(output), Mark));
    }
}
