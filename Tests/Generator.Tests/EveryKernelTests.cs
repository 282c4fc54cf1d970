using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Formulas;
using FixedMatrix.Generator.Library.Members;
using FixedMatrix.Generator.Library.Package;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Tests;

/// <summary>
/// Whatever the library traces is well formed before and after the passes, and computes the same. So each new method is
/// checked as soon as one of these declarations is planned onto it.
/// </summary>
public class EveryKernelTests
{
    /// <summary>The size of a kernel that takes its size at run time.</summary>
    private const int Size = 5;

    private const string Types = """
        [FixedMatrix(2, 2)] partial struct Two;
        [FaddeevInverse(3)] partial struct Small;
        [FaddeevInverse(5)] partial struct Recurrent;
        [FixedMatrix(4, 4, typeof(double))] partial struct Four;
        [FixedMatrix(9, 9, typeof(double))] partial struct Large;
        [FixedMatrix(2, 5)] partial struct Oblong;
        [FixedMatrix(5, 5, Structure = MatrixStructure.Symmetric)] partial struct Symmetric;
        [FixedMatrix(3, 3, Structure = MatrixStructure.PositiveDefinite)] partial struct Definite;
        [FixedMatrix(4, 4, Structure = MatrixStructure.PositiveDefinite)] partial struct DefiniteFour;
        [FixedMatrix(4, 4, Pattern = "x x x 0; x x x 0; x x x 0; x x x 1")] partial struct AffineByRows;
        [FixedMatrix(4, 4, Pattern = "x x x x; x x x x; x x x x; 0 0 0 1")] partial struct Affine;
        [FixedMatrix(5, 5, Pattern = "x x 0 0 x; x x 0 0 0; 0 0 x 0 0; 0 0 0 x x; 0 0 0 x x")] partial struct Blocks;
        [FixedMatrix(5, 5, typeof(Vector<float>))] partial struct Lanes;
        [ProjectorInverse(3, typeof(decimal))] partial struct Money;
        [FaddeevInverse(3, typeof(Complex))] partial struct Spin;
        """;

    private const string Formulas = """
        [FixedMatrix(3, 3)] partial struct M;
        [FixedMatrix(4, 4)] partial struct Four;
        [FixedMatrix(12, 12, typeof(double))] partial struct Large;
        static partial class Jobs
        {
            [MatrixFormula("e = logdet(spd(a * a' + I)) + atan2(sin(t), exp(t)) / det(a); g = gradient(e, a); r = polar(a)")]
            public static partial bool Energy(in M a, float t, out float e, out M g, out M r);
            [MatrixFormula("x = inv(a) * normalize(b); total = sum(norm(x) < 1 ? acos(x[0]) : max(tan(x[1]), asin(b[0])))")]
            public static partial int Many(ReadOnlySpan<M> a, ReadOnlySpan<M.Vector> b, Span<M.Vector> x, out float total);
            [MatrixFormula("inv(a) * b + b * a")] public static partial Four Rows(in Four a, in Four b);
            [MatrixFormula("inv(a + I) * b' + expm(b) - inv(b)")] public static partial Large Loops(in Large a, in Large b);
        }
        """;

    /// <summary>Each of the package's kernels is checked once, with the first declaration that calls it.</summary>
    private static readonly KernelCache Package = new();

    public static TheoryData<string> TypeSources => [.. Types.Split('\n')];

    [Theory]
    [MemberData(nameof(TypeSources))]
    public void ThePassesKeepEveryMember(string source)
    {
        var spec = (MatrixSpec)Declarations.In(source).Single();
        Assert.NotEmpty(TypeMembers.Trace(spec.Shape, "M", spec.Host, Checking(Declarations.SettingOf(spec, Target.Net))).Members);
    }

    [Fact]
    public void ThePassesKeepEveryFormula() => Assert.All(Declarations.In(Formulas).OfType<FormulaSpec>(), spec =>
        FormulaLowering.Trace(spec.Formula!, Checking(Declarations.SettingOf(spec, Target.Net))));

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    [InlineData("Vector<float>")]
    [InlineData("Vector<double>")]
    public void ThePassesKeepEverySharedKernel(string scalar)
    {
        var spec = Declarations.In($"[FixedMatrix(4, 4, typeof({scalar}))] partial struct M;").Single();
        var setting = Declarations.SettingOf(spec, Target.Net);
        Assert.NotEmpty(SharedKernels.InPackage(Checking(setting)));
        if (setting.SharesInAssembly(4, 4))
            Assert.NotEmpty(SharedKernels.InAssembly(Checking(setting)));
    }

    private static Tracer Checking(Setting setting) => new(setting, new Session(Check, Package));

    private static Function Check(Function traced)
    {
        var optimized = PassOrder.Optimize(traced);
        var split = Splitting.Split(Hoisting.Move(Fusing.Fuse(optimized, _ => true)));
        Assert.All(new[] { traced, optimized, split }, stage => Assert.True(Verifier.Faults(stage) is [], Report(stage)));

        // Before lifting, the code for a group mixes whole vectors with the numbers of one lane, and cannot run.
        Function[] stages = traced.LiftsTo > 1 ? [optimized, Naming.Name(split)] : [traced, optimized, Naming.Name(split)];
        foreach (var isSet in new[] { false, true })
        {
            var runs = Array.ConvertAll(stages, stage => Outputs(stage, isSet));
            if (!runs.All(run => run.Count == runs[0].Count && run.Zip(runs[0], IsNear).All(holds => holds)))
                Assert.Fail(string.Join("\n", runs.Select(run => string.Join(" ", run)).Append(Dump.Of(optimized))));
        }

        return optimized;
    }

    private static string Report(Function stage) => Verifier.Faults(stage) is [var first, ..] ? $"{first}\n{Dump.Of(stage)}" : "";

    // Constants are folded as floats, and quotients may share a reciprocal.
    private static bool IsNear(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= 1e-6 * (1 + Math.Abs(a));

    /// <summary>What it returns and what it leaves in its parameters, or nothing if it throws.</summary>
    /// <param name="function">The function.</param>
    /// <param name="isSet">What its flags are, and whether its matrices have a heavy diagonal.</param>
    private static List<double> Outputs(Function function, bool isSet)
    {
        Memory[] arguments = [.. function.Parameters.Select((parameter, position) => Argument(parameter, position, isSet))];
        try
        {
            var returned = Interpreter.Run(function, arguments);
            var length = arguments.SelectMany(argument => argument.Cells.Keys).DefaultIfEmpty().Max() + 1;
            var left = arguments.SelectMany(argument => Enumerable.Range(0, length).Select(index => argument[index]));
            return [.. returned.Concat(left).SelectMany(lanes => lanes)];
        }
        catch (ArithmeticException)
        {
            return [];
        }
    }

    private static Memory Argument(Parameter parameter, int position, bool isSet)
    {
        double Number(int index) =>
            Math.Sin((index * index * 0.37) + position + 1) + (isSet && IsOnDiagonal(parameter.Layout, index) ? Size : 0);
        return new Memory([], index => parameter.Sort.Kind switch
        {
            SortKind.Index => [Size],
            SortKind.Condition or SortKind.Mask => [isSet ? 1 : 0],
            _ when parameter.Passing == Passing.Value => [isSet ? 1e-7 : 0.25],
            _ => [Number(index)],
        });
    }

    private static bool IsOnDiagonal(Layout? layout, int index) => layout is null
        ? index % (Size + 1) == 0
        : Enumerable.Range(0, Math.Min(layout.Rows, layout.Columns)).Any(k => layout[k, k].Slot == index % layout.Fields.Count);
}
