using FixedMatrix.Promises;

namespace FixedMatrix.Generator.Tests;

/// <summary>Powers, tanh and rounding against the framework's, alone and in lanes.</summary>
public class ElementaryTests
{
    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    public void TheyAreGoodToTheirBounds(string scalar)
    {
        var formula = new CompiledFormula(
            scalar, "x = a[0, 0]; y = [pow(x, a[0, 1]), tanh(x), floor(x), round(x), sign(x)]", (1, 2), (1, 5));
        double[] edges =
            [0, 1, -1, 0.5, -2.5, 3.5, 1e-20, 1.0001, 0.75, 1.4, 40, -90, 8388609, 1e30, double.PositiveInfinity, double.NaN];
        var cases = from x in edges.Concat(Enumerable.Range(-40, 120).Select(k => k * k * k * 1.1e-5))
                    from y in new[] { 0, 1.5, -0.3, 3, -2, 17.25, -200.5, 999, double.NegativeInfinity, double.NaN }
                    select formula.Round(Grid.Of(2, [x, y]));
        var smallest = scalar == "float" ? float.Epsilon : double.Epsilon;
        formula.AssertAll([.. cases], a => a, (a, found) =>
        {
            var (x, y) = (a[0, 0], a[0, 1]);
            double[] exact = [Math.Pow(x, y), Math.Tanh(x), Math.Floor(x), Math.Round(x), double.IsNaN(x) ? x : Math.Sign(x)];
            double[] bounds = [4 + (Math.Abs(y) / 50), 4, 0, 0, 0];
            Assert.All(formula.Round(Grid.Of(5, exact)).Entries, (wanted, k) => Assert.True(
                wanted.Equals(found[0, k])
                    || Math.Abs(found[0, k] - wanted) <= bounds[k] * ((formula.Epsilon * Math.Abs(wanted)) + smallest),
                $"function {k} of {a} is {found[0, k]}, not {wanted}"));
        });
    }
}
