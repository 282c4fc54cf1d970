namespace FixedMatrix.Generator.Tests;

/// <summary>A formula that is accepted runs within the stated stack. One that does not takes the test process down.</summary>
public class FormulaStackTests
{
    private const int Kilobyte = 1024;
    private const string Complex = "System.Numerics.Complex";
    private const string Lanes = "System.Numerics.Vector<double>";

    [Theory]
    [InlineData(Complex, 32, "+a", 300, 301)]
    [InlineData(Complex, 32, "+a*b*1", 100, 101)]
    [InlineData("decimal", 32, "*b", 40, 1)]
    [InlineData("Managed", 17, "-b+a*2", 100, 101)]
    [InlineData(Lanes, 16, "+a", 300, 301)]
    public void LongSumsAndChainsNeedLittleStack(string scalar, int size, string tail, int repeats, int expected)
    {
        var build = Declare(scalar, size, "a" + string.Concat(Enumerable.Repeat(tail, repeats)), expected);
        Assert.True(RunsOn(build, 256 * Kilobyte));
    }

    [Theory]
    [InlineData("double", 32)]
    [InlineData(Complex, 32)]
    [InlineData("decimal", 32)]
    [InlineData("Managed", 17)]
    [InlineData("Large", 12)]
    [InlineData(Lanes, 20)]
    public void TheLargestFormulaAcceptedFitsTheLimit(string scalar, int size)
    {
        // In 1 * a + (2 * a + (… + (inv(a)))) every multiple waits on the stack while the inverse runs.
        Build Nested(int count)
        {
            var multiples = string.Concat(Enumerable.Range(1, count).Select(factor => $"{factor} * a + ("));
            return Declare(scalar, size, multiples + "inv(a)" + new string(')', count), expected: 1 + (count * (count + 1) / 2));
        }

        var (accepted, refused) = (1, 63);
        Assert.Contains("512 KB", Assert.Single(Nested(refused).Errors).GetMessage(null));
        while (refused - accepted > 1)
        {
            var count = (accepted + refused) / 2;
            (accepted, refused) = Nested(count).Errors.Count == 0 ? (count, refused) : (accepted, count);
        }

        // The rest is for the runtime, which compiles the kernel and the careful path on the same thread.
        Assert.True(RunsOn(Nested(accepted), (512 + 96) * Kilobyte));
    }

    // The matrices are full, since the identity would hide a wrong reuse of memory. Every term after the first comes to zero.
    [Theory]
    [InlineData("double", 32, "General", 7)]
    [InlineData("double", 32, "Symmetric", 12)]
    [InlineData("decimal", 24, "PositiveDefinite", 12)]
    [InlineData("decimal", 24, "Symmetric", 20)]
    [InlineData(Lanes, 16, "PositiveDefinite", 6)]
    [InlineData(Lanes, 32, "General", 0)]
    [InlineData(Lanes, 32, "PositiveDefinite", 0)]
    public void InversesShareTheirMemoryWhereItIsShort(string scalar, int size, string structure, int repeats)
    {
        var isLanes = scalar == Lanes;
        var terms = Enumerable.Range(1, repeats)
            .Select(shift => $"+inv(a+{shift}*I)*(a*b+{shift}*b)+inv(a+{shift}*I)*1*(a+{shift}*I)-I-b");
        var build = new Build($$"""
            [FixedMatrix({{size}}, {{size}}, typeof({{scalar}}), Operations = 0, Structure = MatrixStructure.{{structure}})]
                partial struct A { }
            [FixedMatrix({{size}}, {{size}}, typeof({{scalar}}), Operations = 0)] partial struct M { }
            static partial class Probe
            {
                static readonly A a = new(Entries((i, j) => i == j ? 100 : (i + j) % 3));
                static readonly M solution = new(Entries((i, j) => (i * 3 + j) % 7));
                static readonly M b = new M(Entries((i, j) => i == j ? 100 : (i + j) % 3)) * solution;
                static M result;
                [MatrixFormula("inv(a)*b{{string.Concat(terms)}}")]
                private static partial {{(isLanes ? "System.Numerics.Vector<long>" : "bool")}} Try(in A a, in M b, out M x);
                static {{scalar}}[] Entries(System.Func<int, int, int> entry)
                {
                    var all = new {{scalar}}[{{size * size}}];
                    for (var k = 0; k < all.Length; k++)
                        all[k] = Number(entry(k / {{size}}, k % {{size}}));
                    return all;
                }
                static {{scalar}} Number(int value) => {{(isLanes ? "new(value)" : "value")}};
                public static bool Run()
                {
                    Try(a, b, out result);
                    var isRight = true;
                    for (var k = 0; k < {{size * size}}; k++)
                    {
                        var error = result[k / {{size}}, k % {{size}}] - solution[k / {{size}}, k % {{size}}];
                        isRight &= System.Math.Abs((double)error{{(isLanes ? "[0]" : "")}}) < 1e-8;
                    }
                    return isRight;
                }
            }
            """);
        Assert.True(RunsOn(build, (512 + 96) * Kilobyte));
    }

    private static bool RunsOn(Build build, int stackBytes)
    {
        var probe = build.Load().GetType("Probe")!;
        System.Runtime.CompilerServices.RuntimeHelpers.RunClassConstructor(probe.TypeHandle);
        var run = probe.GetMethod("Run")!.CreateDelegate<Func<bool>>();
        var isRight = false;
        var thread = new Thread(() => isRight = run(), stackBytes);
        thread.Start();
        thread.Join();
        return isRight;
    }

    // The matrices are fields, so that the stack holds only what the formula puts there. The zero reaches the careful path.
    private static Build Declare(string scalar, int size, string formula, int expected) => new($$"""
        {{Scalar("Managed", "public string? Unit { get; init; }")}}
        {{Scalar("Large", "public (decimal, decimal, decimal, decimal, decimal, decimal) Digits { get; init; }")}}
        [FixedMatrix({{size}}, {{size}}, typeof({{scalar}}), Operations = 0)] partial struct M { }
        static partial class Probe
        {
            static M identity = default, zero = default, result;
            [MatrixFormula("{{formula}}")]
            private static partial {{(scalar == Lanes ? "System.Numerics.Vector<long>" : "bool")}} Try(in M a, in M b, out M x);
            static {{scalar}} Number(int value) => {{(scalar == Lanes ? "new(value)" : "value")}};
            public static bool Run()
            {
                for (var i = 0; i < {{size}}; i++)
                    identity[i, i] = Number(1);
                Try(zero, zero, out result);
                Try(identity, identity, out result);
                return result[1, 1] == Number({{expected}}) && result[1, 0] == Number(0);
            }
        }
        """);

    private static string Scalar(string name, string payload) => $$"""
        readonly record struct {{name}}(double Value)
        {
            {{payload}}
            public static implicit operator {{name}}(int value) => new(value);
            public static {{name}} operator -({{name}} x) => new(-x.Value);
            {{string.Concat("+-*/".Select(sign => $"public static {name} operator {sign}({name} x, {name} y) => new(x.Value {sign} y.Value);"))}}
        }
        """;
}
