using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The private kernels behind the inverse: fast attempts that leave the output alone when they decline, and a last word.</summary>
internal sealed class InverseKernels(Subject s)
{
    public Layout Result { get; } = s.LayoutOf((a, _) => a.Invert()?.Inverse);

    /// <summary>The methods, in the order in which they are tried.</summary>
    public IReadOnlyList<Inversion> Methods { get; } = ChooseMethods(s);

    public Inversion Stable => Methods[Methods.Count - 1];

    /// <summary>Inverts, or fills the output with NaN and returns false.</summary>
    public Routine Checked => s.Kernel("TryInvertMatrix", "Tries the fast methods in turn, and leaves the last word to the careful one.", new Tuning(TuningOf(Stable).Unrolls), k =>
    {
        var (a, inverse) = (k.In("a", s.Own), k.Out("inverse", Result));
        if (s.Arithmetic.IsLockstep)
        {
            var (matrix, verdict) = (k.Read(a), new Verdict(k));
            var (x, succeeded) = Rescue.Repair(matrix, null, s.Structure, Invert(Stable, matrix, true, verdict), verdict.Holds);
            k.Write(inverse, x);
            k.Return(succeeded);
            return;
        }

        FirstThatAccepts(k, [.. Methods.Concat(SecondChances).Select(Attempt), LastResort("InvertCarefully", Result, hasRight: false)], a, inverse);
    });

    /// <summary>Where floating point has its careful path, another scalar has the elimination that decides its rank.</summary>
    private Inversion[] SecondChances =>
        s.Arithmetic.IsFloating || s.Structure == Structure.PositiveDefinite ? [] : [InverseMethods.CompletePivots];

    /// <summary>Calls each routine until one returns true, and returns what the last one called returned.</summary>
    public static void FirstThatAccepts(Kernel kernel, IReadOnlyList<Routine> routines, params Argument[] arguments)
    {
        if (routines.Count == 1)
        {
            kernel.ReturnCall(routines[0], arguments);
            return;
        }

        kernel.Unless(kernel.Call(routines[0], arguments), () => FirstThatAccepts(kernel, [.. routines.Skip(1)], arguments));
        kernel.Return(Value.True);
    }

    public Routine Attempt(Inversion method) => s.Kernel($"TryInvertBy{method.Name}", method.Summary, TuningOf(method), k =>
    {
        var (a, inverse, verdict) = (k.In("a", s.Own), k.Out("inverse", Result), new Verdict(k));
        if (Delegates(method))
        {
            var dense = k.Local("full", s.Dense);
            k.Guard(k.Call(new InverseKernels(s.General).Attempt(method), a, dense));
            k.Write(inverse, AsStored(k.Read(dense)));
        }
        else
        {
            var x = Invert(method, k.Read(a), true, verdict);
            k.Guard(verdict.Holds);
            k.Write(inverse, x);
        }

        k.Return(Value.True);
    });

    public Routine Unchecked(Inversion method) => s.Kernel($"InvertBy{method.Name}", method.Summary, TuningOf(method), k =>
    {
        var a = k.In("a", s.Own);
        k.Return(Result, Delegates(method)
            ? AsStored(k.Read(k.Call("full", new InverseKernels(s.General).Unchecked(method), a)))
            : Invert(method, k.Read(a), false, new Verdict(k)));
    });

    /// <summary>The careful path, or for a scalar that does not round, the zeros that mark a failure.</summary>
    public Routine LastResort(string name, Layout result, bool hasRight) => s.Kernel(
        s.Arithmetic.IsFloating ? name : $"Refuse{(hasRight ? "Solve" : "Inverse")}",
        s.Arithmetic.IsFloating ? "The careful path: Jánki's method and elimination in balanced units." : "Clears the output of a call that failed.",
        new Tuning(Unrolls: false),
        k =>
        {
            var (a, b) = (k.In("a", s.Own), hasRight ? k.In("b", result) : null);
            var output = k.Out("x", result);
            var (x, succeeded) = s.Arithmetic.IsFloating
                ? Rescue.Solve(k.Read(a), b is null ? null : k.Read(b), s.Structure)
                : (k.Filled(result.Rows, result.Columns, Sort.Number, 0), Value.False);
            k.Write(output, x);
            k.Return(succeeded);
        });

    public Tuning TuningOf(Inversion method) =>
        Delegates(method) ? s.Light
        : method == InverseMethods.CompletePivots ? new Tuning(Unrolls: false)
        : method == InverseMethods.Blocks ? s.Hot
        : method == InverseMethods.Ldl && s.Scalar.IsReal ? new Tuning(Unrolls: s.Size <= 16, s.Size > 4 && !s.Own.HasConstants && !s.Workshop.IsDeterministic ? 256 : 0)
        : method == InverseMethods.Cofactors && s.Size == 3 && s.Own.IsDense && !s.Workshop.IsDeterministic ? s.Hot with { VectorBits = 256, SkipsNarrow = true }
        : method == InverseMethods.Cofactors && s.Size == 4 && !s.Own.HasConstants && !s.Workshop.IsDeterministic ? s.Hot with { VectorBits = 256 }
        : method == InverseMethods.Ldl ? s.HotDense
        : s.Vectorised(s.HotDense);

    private static IReadOnlyList<Inversion> ChooseMethods(Subject s)
    {
        var methods = InverseMethods.For(s.Size, s.Structure, s.Shape.Method, s.Arithmetic);
        if (s.Structure != Structure.General || !s.Own.HasConstants || !s.Hot.Unrolls || !InverseMethods.HasSmallBlocks(s.Own))
            return methods;
        return s.Arithmetic.IsFloating && !s.Arithmetic.IsLockstep ? [InverseMethods.Blocks, methods[methods.Count - 1]] : [InverseMethods.Blocks];
    }

    /// <summary>Pivoting and repeated products fill in a structure, so those methods run in the dense type's kernel.</summary>
    private bool Delegates(Inversion method) =>
        !s.Own.IsDense && !s.Arithmetic.IsLockstep && (method == InverseMethods.Projectors || method == InverseMethods.Recurrence || method == InverseMethods.CompletePivots);

    private SymbolicMatrix AsStored(SymbolicMatrix x) => Result.IsSymmetric ? InverseMethods.Symmetrize(x) : x;

    private SymbolicMatrix Invert(Inversion method, SymbolicMatrix a, bool isChecked, Verdict verdict)
    {
        var x = method.Invert(a, isChecked, verdict);
        return method == InverseMethods.RowExchanges || method == InverseMethods.Recurrence ? AsStored(x) : x;
    }
}
