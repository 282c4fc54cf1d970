using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Symbolic;
using Polynomial = System.Collections.Generic.Dictionary<string, double>;

namespace FixedMatrix.Generator.Tests;

public class SymbolicTests
{
    private readonly Kernel kernel = new(new Arithmetic { IsOrdered = true }, vectorBits: 0, unrolls: true);
    private readonly Dictionary<Value, Polynomial> expanded = [];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void TheReducedFormIsTheRecurrenceAsAPolynomial(int n)
    {
        var entries = Enumerable.Range(0, n * n).Select(k => kernel.In($"{(char)('a' + k)}", Sort.Number)).ToList();
        var a = kernel.Matrix(n, n, Sort.Number, (i, j) => entries[(i.Known * n) + j.Known]);
        var (recurrence, coefficients, (adjugate, determinant)) = (new Faddeev(a), ReducedForm.Coefficients(a), ReducedForm.Cofactors(a));
        Assert.Equal(Enumerable.Range(1, n).Aggregate((product, k) => product * k), Expand(determinant).Count);
        Assert.Equal(Expand(recurrence.Determinant), Expand(determinant));
        for (var k = 0; k < n * n; k++)
        {
            Assert.Equal(Expand(recurrence.Coefficients[k % n]), Expand(coefficients[k % n]));
            Assert.Equal(Expand(recurrence.Adjugate[k / n, k % n]), Expand(adjugate[k / n, k % n]));
        }
    }

    [Fact]
    public void ZerosAndOnesFoldAndEqualTermsAreShared()
    {
        var (x, y) = (kernel.In("x", Sort.Number), kernel.In("y", Sort.Number));
        Assert.Same(x, (x * 1) + (0 * y) - (y * -0.0));
        Assert.Same(x * y, -y * -x);
        Assert.NotSame(x + (y + x), x + x + y);
    }

    [Fact]
    public void CountsCoverLiveArithmeticOnlyAndAreTheSameInLoops()
    {
        static (long, long, long) Count(bool unrolls)
        {
            var kernel = new Kernel(new Arithmetic { Bits = 64 }, 0, unrolls);
            var a = kernel.View(kernel.Span("a", Passing.ReadSpan, Sort.Number, 25), 5, 5);
            kernel.Let("unused", a * a);
            kernel.View(kernel.Span("x", Passing.WriteSpan, Sort.Number, 25), 5, 5).Set(new Janki(a, new Verdict(kernel)).Inverse);
            DeadCode.Remove(kernel);
            var count = OperationCount.Of(kernel);
            return (count.Multiplications, count.Additions, count.Divisions);
        }

        Assert.Equal(((125, 100, 5), (125, 100, 5)), (Count(unrolls: true), Count(unrolls: false)));
    }

    private static Polynomial Collect(IEnumerable<(string Monomial, double Factor)> terms) =>
        terms.GroupBy(term => string.Concat(term.Monomial.Order())).Select(group => (group.Key, Sum: group.Sum(term => term.Factor))).Where(term => term.Sum != 0).ToDictionary();

    private Polynomial Expand(Value value)
    {
        IEnumerable<(string, double)> Terms(int operand, double sign = 1) => Expand(value.Operands[operand]).Select(term => (term.Key, sign * term.Value));
        return expanded.TryGetValue(value, out var known) ? known : expanded[value] = Collect(value.Op switch
        {
            Op.Input => [(value.Name!, 1)],
            Op.Constant => [("", value.Constant)],
            Op.Negate => Terms(0, -1),
            Op.Add => Terms(0).Concat(Terms(1)),
            Op.Subtract => Terms(0).Concat(Terms(1, -1)),
            Op.Multiply => from x in Terms(0) from y in Terms(1) select (x.Item1 + y.Item1, x.Item2 * y.Item2),
            Op.Divide when value.Operands[1].IsConstant => Terms(0).Select(term => (term.Item1, term.Item2 / value.Operands[1].Constant)),
            _ => throw new NotSupportedException($"{value.Op} is no polynomial."),
        });
    }
}
