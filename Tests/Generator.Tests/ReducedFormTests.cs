using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using Polynomial = System.Collections.Generic.Dictionary<string, double>;

namespace FixedMatrix.Generator.Tests;

/// <summary>The reduced form is the recurrence, as polynomials in the entries.</summary>
public class ReducedFormTests
{
    private readonly Dictionary<Node, Polynomial> expanded = [];

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 6)]
    [InlineData(4, 24)]
    public void BothExpandToTheSameTerms(int n, int permutations)
    {
        var coefficients = Expand(n, ReducedForm.Coefficients);
        Assert.Equal(permutations, coefficients[^1].Count);
        Assert.Equal(Expand(n, a => new Faddeev(a).Coefficients), coefficients);
        Assert.Equal(Expand(n, a => new Faddeev(a).Adjugate), Expand(n, a => ReducedForm.Cofactors(a).Adjugate));
        Assert.Equal(
            Expand(n, a => a.Kernel.Single(new Faddeev(a).Determinant)),
            Expand(n, a => a.Kernel.Single(ReducedForm.Cofactors(a).Determinant)));
    }

    private static Polynomial Collect(IEnumerable<(string Monomial, double Factor)> terms) => terms
        .GroupBy(term => string.Concat(term.Monomial.Order()))
        .Select(group => (group.Key, Sum: group.Sum(term => term.Factor)))
        .Where(term => term.Sum != 0)
        .ToDictionary();

    private List<Polynomial> Expand(int n, Func<SymbolicMatrix, SymbolicMatrix> compute) =>
        [.. PassOrder.Optimize(Traces.OfMatrix(n, compute)).Body.Statements.OfType<Store>().Select(store => Expand(store.Value))];

    private Polynomial Expand(Node node)
    {
        IEnumerable<(string Monomial, double Factor)> Terms(int operand, double scale = 1) =>
            Expand(node[operand]).Select(term => (term.Key, scale * term.Value));
        return expanded.TryGetValue(node, out var known) ? known : expanded[node] = Collect(node.Op switch
        {
            Op.Load => [($"{(char)('a' + node[0].Known)}", 1)],
            Op.Constant => [("", node.Constant)],
            Op.Negate => Terms(0, -1),
            Op.Add => Terms(0).Concat(Terms(1)),
            Op.Subtract => Terms(0).Concat(Terms(1, -1)),
            Op.Multiply => from x in Terms(0) from y in Terms(1) select (x.Monomial + y.Monomial, x.Factor * y.Factor),
            Op.Divide when node[1].IsConstant => Terms(0).Select(term => (term.Monomial, term.Factor / node[1].Constant)),
            _ => throw new NotSupportedException($"{node.Op} is no polynomial."),
        });
    }
}
