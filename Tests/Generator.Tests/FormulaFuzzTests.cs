using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Formulas;
using FixedMatrix.Generator.Library.Routines;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Generator.Tests;

/// <summary>Sound formulas with words changed at random. Each must give code that compiles, or one error inside the text.</summary>
public class FormulaFuzzTests
{
    private static readonly string[] Seeds =
    [
        "a * b ' + inv ( s ) * 2 - I / t",
        "c = spd ( a * s * a ' + I ) ; y = inv ( c ) * x ; return y * y ' * logdet ( c )",
        "[ a [ 0 .. 2 , .. ] ; x ' ] * ( t < x . X ? a ^ -1 : skew ( x ) ^ 2 )",
        "e = normalize ( a * x ) * sin ( t ) ; return jacobian ( e , x )",
        "( u , w , v ) = svd ( a ) ; return u * diag ( w ) * polar ( b )",
        "gradient ( det ( a ) * max ( t , trace ( a ) ) , a )",
        "c = a ; for i in 0 .. 3 { c [ i , .. ] += t * b [ 2 - i , .. ] } return c .* b",
        "near = t > 0 && ! ( x . Y == 1 ) ; return near || t != 2 ? clamp ( a , 0 , t ) : so3exp ( x )",
    ];

    private static readonly string[] Words =
    [
        .. Seeds.SelectMany(seed => seed.Split(' ')).Distinct(),
        "0", "64", "1e999", "2a", "\"", "</summary>", "*/", "//", "\n", "é", "\uD83D", "@", "·", "sum", "zeros", "eye", "chol",
    ];

    [Fact]
    public void TheCheckerAcceptsOrPointsAtTheFault()
    {
        var matrix = new ShapeSpec(3, 3, ScalarSpec.Double, Structure.General, new([]));
        Operand[] inputs =
        [
            new("a", matrix, "M"),
            new("b", matrix, "M"),
            new("s", matrix with { Structure = Structure.Symmetric }, "S"),
            new("x", matrix, "M", "Vector"),
            new("t", null),
        ];
        var result = new Operand("result", matrix, "M") { Direction = Direction.Out };
        var (random, accepted) = (new Random(1), 0);
        var session = new Session(PassOrder.Optimize, new KernelCache());
        for (var trial = 0; trial < 4000; trial++)
        {
            var text = Mutate(random);
            var tracer = new Tracer(new(ScalarSpec.Double, Target.NetStandard, IsDeterministic: false), session);
            var fault = Record.Exception(() =>
                FormulaLowering.Trace(new Formula(FormulaParser.Parse(text), new(inputs), result, ScalarSpec.Double), tracer));
            Assert.True(
                fault is null || (fault is TextException { Spot: { Start: >= 0 } spot } && spot.End <= text.Length),
                $"{text}: {fault}");
            accepted += fault is null ? 1 : 0;
        }

        Assert.InRange(accepted, 100, 2000);
    }

    [Fact]
    public void WhatIsAcceptedCompiles()
    {
        var random = new Random(2);
        var methods = Enumerable.Range(0, 200).Select(k =>
            $"[MatrixFormula({SymbolDisplay.FormatLiteral(Mutate(random), quote: true)})] "
            + $"public static partial M Run{k}(in M a, in M b, in S s, in M.Vector x, double t);");
        var complaints = new Build($$"""
            [FixedMatrix(3, 3, typeof(double), Operations = 0)] partial struct M { }
            [FixedMatrix(3, 3, typeof(double), Operations = 0, Structure = MatrixStructure.Symmetric)] partial struct S { }
            static partial class F { {{string.Join("\n", methods)}} }
            """).Complaints.ToList();
        Assert.All(complaints, complaint => Assert.Equal("FM0010", complaint.Id));
        Assert.InRange(complaints.Count, 100, 195);
    }

    private static string Mutate(Random random)
    {
        var words = Seeds[random.Next(Seeds.Length)].Split(' ').ToList();
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            var place = random.Next(words.Count);
            words.RemoveRange(place, random.Next(2));
            words.InsertRange(place, random.GetItems(Words, random.Next(2)));
        }

        return string.Join(" ", words);
    }
}
