using System.Text;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Formulas;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Tests;

public class PlanTests
{
    private const string Types = """
        [FixedMatrix(2, 2)]
        [FixedMatrix(3, 3)]
        [FaddeevInverse(4)]
        [FixedMatrix(4, 4, typeof(double))]
        [FixedMatrix(4, 4, Deterministic = true)]
        [FixedMatrix(4, 4, Pattern = "x x x x; x x x x; x x x x; 0 0 0 1")]
        [FixedMatrix(3, 3, Structure = MatrixStructure.PositiveDefinite)]
        [FixedMatrix(4, 4, Structure = MatrixStructure.PositiveDefinite)]
        [FaddeevInverse(6)]
        [FixedMatrix(8, 8)]
        [ProjectorInverse(6, typeof(double))]
        [FixedMatrix(6, 6, Structure = MatrixStructure.Symmetric)]
        [FixedMatrix(6, 6, typeof(double), Structure = MatrixStructure.PositiveDefinite)]
        [FixedMatrix(6, 7, typeof(double))]
        [FixedMatrix(15, 15, typeof(double))]
        [FixedMatrix(3, 3, typeof(Vector<float>))]
        [FixedMatrix(3, 3, typeof(decimal))]
        """;

    private const string Formulas = """
        [FixedMatrix(3, 3)] partial struct M3;
        [FixedMatrix(6, 6)] partial struct M6;
        [FixedMatrix(15, 15, typeof(double))] partial struct M15;
        static partial class Jobs
        {
            [MatrixFormula("inv(a) * b * det(a)")] public static partial M3.Vector Small(in M3 a, in M3.Vector b);
            [MatrixFormula("inv(a) * b")] public static partial int OverSpans(ReadOnlySpan<M3> a, M3.Vector b, Span<M3.Vector> x);
            [MatrixFormula("f * inv(p) * f'")] public static partial M6 InRows(in M6 f, in M6 p);
            [MatrixFormula("f * inv(p) * f'")] public static partial M15 Large(in M15 f, in M15 p);
        }
        """;

    private static readonly Job[] OfAnyShape = [Job.Entrywise, Job.TimesColumn, Job.RowTimes];

    private static readonly Job[] OfSquares =
        [Job.Product, Job.Inverse, Job.UncheckedInverse, Job.Solve, Job.Determinant, Job.Adjugate, Job.Coefficients];

    private static readonly Job[] OfRealSquares = [Job.InvertAll, Job.Refine, Job.Cholesky, Job.SymmetricEigen];

    private static readonly Job[] OfReals = [Job.PseudoInverse, Job.DampedSolve];

    private static readonly Job[] OfSteps = [Job.Product, Job.Inverse, Job.Solve, Job.Determinant, Job.Cholesky];

    [Fact]
    public Task ThePlansAreAsShown()
    {
        var text = new StringBuilder();
        foreach (var attribute in Types.Split('\n'))
        {
            var type = SubjectOf(attribute);
            var (isSquare, isReal) = (type.Rows == type.Columns, type.Setting.Scalar.IsReal);
            Job[] jobs =
                [.. isSquare ? OfSquares : [], .. OfAnyShape, .. isReal ? OfReals : [], .. isReal && isSquare ? OfRealSquares : []];
            List(text.AppendLine(attribute), type, jobs);
        }

        foreach (var spec in Declarations.In(Formulas).OfType<FormulaSpec>())
            List(text, spec);
        return Verify(text.ToString()).UseDirectory("Gallery").UseFileName("Plans");
    }

    [Fact]
    public void APlanIsAValue()
    {
        static Plan Inverse(string attribute) => Planner.Plan(Job.Inverse, SubjectOf(attribute));
        Assert.Equal(Inverse("[FixedMatrix(6, 6)]"), Inverse("[ProjectorInverse(6)]"));
        Assert.NotEqual(Inverse("[FixedMatrix(6, 6)]"), Inverse("[FaddeevInverse(6)]"));
    }

    private static Subject SubjectOf(string attribute)
    {
        var spec = (MatrixSpec)Declarations.In($"{attribute} partial struct M;").Single();
        var (layouts, session) = (Layouts.Of(spec.Shape, "M"), new Session(PassOrder.Optimize, new KernelCache()));
        var type = new MatrixType(new Tracer(Declarations.SettingOf(spec, Target.Net), session), spec.Shape, layouts.Main, layouts);
        return type.Subject with { Product = new(type.Own, type.Own, type.Own.IsSymmetric ? type.Dense : type.Own) };
    }

    private static void List(StringBuilder text, Subject subject, Job[] jobs)
    {
        foreach (var job in jobs)
        {
            var plan = Planner.Plan(job, subject with { Count = job == Job.Product ? subject.Columns : 1 });
            text.Append($"    {job}:".PadRight(22)).AppendLine(PlanText.Of(plan, subject.Size));
        }

        text.AppendLine();
    }

    /// <summary>The formula, and what steps on its first operand get in its fastest form, on a machine with AVX2.</summary>
    private static void List(StringBuilder text, FormulaSpec spec)
    {
        var (setting, formula) = (Declarations.SettingOf(spec, Target.Net), spec.Formula!);
        var (plan, n) = (Planner.Plan(setting, new LoweredFormula(formula).Traits), formula.Parameters[0].Size.Rows);
        var (tuning, machine) = (plan.Forms[0].Tuning, InstructionSet.Vector256);
        var kernel = plan.Lanes == Widths.None
            ? new Kernel(setting.Arithmetic, setting.InstructionSets(tuning.Widths & Widths.Vector256).First(), tuning.Unrolls)
            : Kernel.ForGroup(setting.Arithmetic with { CanWiden = false }, machine, default);
        text.AppendJoin(": ", spec.Method.Name, ((Assignment)formula.Syntax.Statements[0]).Spelling, PlanText.Of(plan)).AppendLine();
        List(text, new Subject(setting, n, n) { Caller = Caller.Of(kernel) with { IsFormula = true } }, OfSteps);
    }
}
