using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Members;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Tests;

/// <summary>A build without optimisation calls the package's twin of a common type, and must get the same bits.</summary>
public class TwinTests
{
    private const string Source = """
        using System;
        using System.Collections.Generic;
        using System.Linq;
        using System.Numerics;

        [FaddeevInverse(4)] readonly partial struct Mat4;
        [ProjectorInverse(4, typeof(double))] partial struct Janki4;
        [MatrixAlgebra(typeof(double), 3, 6, Operations = MatrixOperations.Inverse)] static partial class Nav;
        [MatrixExtensions(typeof(Matrix4x4), Operations = MatrixOperations.Inverse)] static partial class Engine;

        static class Probe
        {
            public static string[] Answer => [.. new[] { 1, 1e-9, 0, double.NaN }.SelectMany(Results).Select(x => $"{x}")];

            // The first row is scaled, so that the rare paths run too.
            static IEnumerable<object> Results(double scale)
            {
                double[] Entries(int n) => [.. Enumerable.Range(0, n * n).Select(k => Math.Sin(k * k + 1) * (k < n ? scale : 1))];
                var (a, b, c) = (new Mat4([.. Entries(4).Select(x => (float)x)]), new Janki4(Entries(4)), new Nav.Mat6(Entries(6)));
                return
                [
                    a.TryInvert(out var x), x, a.InverseUnchecked(), a * a - 2 * a.Transpose(), a * a.Row(1) + a.Row(2) * a,
                    a.TrySolve(a.Row(1), out var y), y, a.Determinant(), a.PseudoInverse(), a.CharacteristicCoefficients(),
                    b * b, b.TryInvert(out b), b, ((Matrix4x4)a).TryInvert(out var engine), engine,
                    c * c + c, c.TrySolve(c.Row(1), out var z), z, c.TryInvert(out c), c,
                ];
            }
        }
        """;

    private static readonly KernelCache Package = new();

    public static TheoryData<string> Attributes =>
    [
        "[FixedMatrix(2, 2)]",
        "[FaddeevInverse(3, typeof(double), Operations = MatrixOperations.Inverse)]",
        "[FaddeevInverse(4)]",
        "[FaddeevInverse(5)]",
        "[ProjectorInverse(6, typeof(double))]",
        "[FixedMatrix(7, 7, Operations = 0)]",
    ];

    [Theory]
    [MemberData(nameof(Attributes))]
    public void ATwinHasTheSameCodeForEveryMachine(string attribute)
    {
        var spec = (MatrixSpec)Declarations.In($"{attribute} readonly partial struct M;").Single();
        var setting = Declarations.SettingOf(spec, Target.Net);
        Tracer NewTracer() => new(setting, new Session(PassOrder.Optimize, Package));
        static HashSet<string> CodeOf(List<Routine> members) =>
        [
            .. members.Concat(Routine.NewCallees(members, []))
                .Select(routine => routine.Name + string.Concat(routine.Variants.Select(Dump.Of))),
        ];
        var own = TypeMembers.Trace(spec.Shape, "M", spec.Host, NewTracer()).Members.FindAll(member => member.IsHot);
        Assert.NotEmpty(own);
        Assert.Subset(CodeOf(TypeMembers.TraceTwin(Twins.For(spec.Shape, setting)!, NewTracer())), CodeOf(own));
    }

    [Theory]
    [InlineData("[ProjectorInverse(4)]")]
    [InlineData("[FaddeevInverse(8)]")]
    [InlineData("[FixedMatrix(4, 4, Deterministic = true)]")]
    [InlineData("[FixedMatrix(4, 4, Structure = MatrixStructure.Symmetric)]")]
    [InlineData("[FixedMatrix(4, 3)]")]
    public void ATypeWithOtherPlansHasNone(string attribute)
    {
        var spec = (MatrixSpec)Declarations.In($"{attribute} partial struct M;").Single();
        Assert.Null(Twins.For(spec.Shape, Declarations.SettingOf(spec, Target.Net)));
    }

    [Fact]
    public void EachKindOfBuildGivesTheSameResults()
    {
        Build[] builds = [new(Source), Build.InDebug(Source), Build.InDebug(Source, "FIXEDMATRIX_STEP_INTO")];
        static bool CallsTwin(Build build) => build.Output.SyntaxTrees
            .Any(tree => tree.GetRoot().DescendantTokens().Any(token => token.Text == "Dense6By6"));
        Assert.Equal([false, true, false], builds.Select(CallsTwin));
        var answers = Array.ConvertAll(builds, build => build.Answer());
        Assert.All(answers.Skip(1), answer => Assert.Equal(answers[0], answer));
    }
}
