namespace FixedMatrix.Generator.Tests;

/// <summary>The generator's work grows no faster than a formula. What it allocates stands for that work.</summary>
public class GeneratorCostTests
{
    [Theory]
    [InlineData("r = (r + inv(r)') / 2; ", "int F(System.Span<M> r)", 2)]
    [InlineData("r = (r + inv(r)') / 2; ", "bool F(ref M r)", 20)]
    [InlineData("x = x > 0 ? inv(x) : x + 1; ", "int F(System.Span<double> x)", 15)]
    [InlineData("r = r * det(r); ", "void F(ref M r)", 60)]
    [InlineData("x = x - gradient(x^4, x); ", "void F(ref double x)", 60)]
    [InlineData("x = -abs(x); ", "void F(ref double x)", 150)]
    public void TenTimesTheLengthCostsAboutTenTimesAsMuch(string statement, string method, int repeats)
    {
        long Cost(int count)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var build = new Build($$"""
                [FixedMatrix(3, 3, typeof(double), Operations = 0)] partial struct M { }
                static partial class C
                {
                    [MatrixFormula("{{string.Concat(Enumerable.Repeat(statement, count))}}")] public static partial {{method}};
                }
                """);
            Assert.Empty(build.Errors);
            Assert.InRange(build.GeneratedText.Split('\n').Max(line => line.Length), 0, 1000);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first run also fills the caches of the whole process.
        Cost(1);
        Assert.InRange(Cost(10 * repeats), 0, 12 * Cost(repeats));
    }
}
