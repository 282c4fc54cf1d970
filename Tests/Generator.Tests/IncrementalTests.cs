using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Members;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;
using FixedMatrix.Generator.Pipeline;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Tests;

public class IncrementalTests
{
    private const string Source = """
        [FaddeevInverse(2)] partial struct First { public int Own() => 1; }
        [FixedMatrix(2, 2, Pattern = "x 0; x 1")] partial struct Second { }
        static partial class Formulas { [MatrixFormula("b * b'")] public static partial Second.Dense Gram(in Second b); }
        [MatrixExtensions(typeof(System.Numerics.Matrix4x4), Operations = MatrixOperations.Inverse)] static partial class Extensions { }
        """;

    [Fact]
    public void AddingAClassAboveRegeneratesNothing() => Assert.Empty(Regenerated("class Unrelated { }\n" + Source));

    [Fact]
    public void EditingAMethodBodyRegeneratesNothing() => Assert.Empty(Regenerated(Source.Replace("=> 1", "=> 1 + 1")));

    [Theory]
    [InlineData("public int Own()", "public float Area(float scale) => scale; public bool IsFlat => true; public int Own()")]
    [InlineData("class Formulas {", "class Formulas { static void Helper() { }")]
    public void AddingAnUnrelatedMemberRegeneratesNothing(string before, string after) =>
        Assert.Empty(Regenerated(Source.Replace(before, after)));

    [Fact]
    public void ReplacingAGeneratedMemberRegeneratesThatType() =>
        Assert.Equal(["First"], Regenerated(Source.Replace("int Own()", "float Trace()")));

    [Fact]
    public void TracingStopsInTheKernelAfterTheOneInWhichItWasCancelled()
    {
        using var source = new CancellationTokenSource();
        var traced = 0;
        var session = new Session(
            function =>
            {
                if (++traced == 20)
                    source.Cancel();
                return PassOrder.Optimize(function);
            },
            new KernelCache(),
            source.Token);
        var shape = new ShapeSpec(8, 8, ScalarSpec.Double, Structure.General, new([])) { Families = Families.Inverse };
        var host = new HostSpec("", new([new("struct", "M")]), new(new([])), new([]), new PlatformSpec(true, true));
        var tracer = new Tracer(new Setting(shape.Scalar, Target.Net, IsDeterministic: false), session);
        Assert.Throws<OperationCanceledException>(() => TypeMembers.Trace(shape, "M", host, tracer));
        Assert.Equal(20, traced);
    }

    [Fact]
    public void AWrongFormulaIsNotTypedAgainAndItsErrorFollowsIt()
    {
        var before = new Build(Source.Replace("b * b'", "b * c"));
        var moved = Build.Parse("class Unrelated { }\n" + before.Source);
        var after = before.Driver.RunGenerators(before.Input.ReplaceSyntaxTree(before.Input.SyntaxTrees.Last(), moved));
        var result = after.GetRunResult().Results.Single();
        Assert.Equal(
            moved.ToString().IndexOf("b * c", StringComparison.Ordinal) + 4, result.Diagnostics.Single().Location.SourceSpan.Start);
        Assert.All(result.TrackedSteps[FixedMatrixGenerator.ProductsStep].SelectMany(step => step.Outputs), product =>
            Assert.Equal(IncrementalStepRunReason.Cached, product.Reason));
    }

    [Fact]
    public void RespellingAPatternRegeneratesNothing() => Assert.Empty(Regenerated(Source.Replace("x 0; x 1", "[X, 0; *, 1.0]")));

    [Fact]
    public void ChangingASizeRegeneratesThatTypeAlone() =>
        Assert.Equal(["First"], Regenerated(Source.Replace("Inverse(2)", "Inverse(3)")));

    [Fact]
    public void ChangingAPatternRegeneratesItsFormulasToo() =>
        Assert.Equal(["Formulas", "Second"], Regenerated(Source.Replace("x 0; x 1", "x 0; x x")));

    [Theory]
    [InlineData("x * Gain", "x / Gain", "Callee Caller Middle")]
    [InlineData("Gain = 2", "Gain = 3", "Callee Caller Middle")]
    [InlineData("Inner(x) + 1", "Inner(x) + 2", "Caller Middle")]
    [InlineData("Spare = 2", "Spare = 3", "")]
    public void AnEditRegeneratesTheFormulasThatReachIt(string before, string after, string regenerated)
    {
        const string Calls = """
            static partial class Callee
            {
                const float Gain = 2, Spare = 2;
                [MatrixFormula("x * Gain")] public static partial float Inner(float x);
            }
            static partial class Middle { [MatrixFormula("Callee.Inner(x) + 1")] public static partial float Outer(float x); }
            static partial class Caller { [MatrixFormula("Middle.Outer(x)")] public static partial float Top(float x); }
            static partial class Bystander { [MatrixFormula("x * x")] public static partial float Square(float x); }
            """;
        Assert.Equal(regenerated, string.Join(" ", Regenerated(Calls.Replace(before, after), Calls)));
    }

    private static IEnumerable<string> Regenerated(string edited, string source = Source)
    {
        var before = new Build(source);
        var after = before.Input.ReplaceSyntaxTree(before.Input.SyntaxTrees.Last(), Build.Parse(edited));
        var result = before.Driver.RunGenerators(after).GetRunResult().Results.Single();
        var specs = result.TrackedSteps[FixedMatrixGenerator.SpecsStep].SelectMany(step => step.Outputs).ToList();
        Assert.Equal(4, specs.Count);
        return specs.Where(spec => spec.Reason is not (IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged))
            .Select(spec => ((IHosted)spec.Value).Host.Type.Name).Order();
    }
}
