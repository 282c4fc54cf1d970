using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Formulas;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Tests;

/// <summary>A target that has nothing, as a shader's, gets code that asks for nothing.</summary>
public class TargetTests
{
    [Theory]
    [InlineData(3, "inv(a)")]
    [InlineData(3, "a * det(a) * logdet(a) + inv(a) * a' + polar(a) + chol(a)")]
    [InlineData(6, "inv(a) * a' * det(a) + expm(a) + pinv(a)")]
    [InlineData(12, "inv(spd(a)) * a + inv(a) * a' * a - inv(a')")]
    public void ItsCodeUsesNothingThatItLacks(int n, string formula)
    {
        var (entry, onNet) = (Trace(n, formula, Target.Shader), Trace(n, formula, Target.Net));
        Assert.DoesNotContain(NodesOf(entry), IsBeyondABareTarget);
        Assert.Contains(NodesOf(onNet), IsBeyondABareTarget);
    }

    private static bool IsBeyondABareTarget(Node node) =>
        node.Sort is { IsVector: true } or { Kind: SortKind.Wide }
            || node.Callee is Procedure or Service or Routine { Home: not Home.Caller };

    private static IEnumerable<Node> NodesOf(Routine entry) =>
        Routine.NewCallees([entry], []).Append(entry).SelectMany(routine => routine.Variants)
            .SelectMany(variant => variant.Body.Nodes());

    private static Routine Trace(int n, string formula, Target target)
    {
        var spec = (FormulaSpec)Declarations.In($$"""
            [FixedMatrix({{n}}, {{n}})] partial struct M;
            static partial class Jobs { [MatrixFormula("{{formula}}")] public static partial M Run(in M a); }
            """)[1];
        var tracer = new Tracer(Declarations.SettingOf(spec, target), new Session(PassOrder.Optimize, new KernelCache()));
        return FormulaLowering.Trace(spec.Formula!.Exported(), tracer).Entry;
    }
}
