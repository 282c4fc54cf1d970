using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The two ends of a Try routine.</summary>
internal static class Outcomes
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
        kernel.Fill(output, kernel.Arithmetic.IsFloating ? double.NaN : 0);
        kernel.Return(Value.False);
    }
}
