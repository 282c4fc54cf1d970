using System.Collections.Concurrent;

namespace FixedMatrix.Generator.Tests;

/// <summary>An exported formula, compiled and run, gives what C# gives and fails where that does.</summary>
public class ExportAgreementTests
{
    /// <summary>A loop of 100,000 turns, where the first number of a record is 1.</summary>
    private const string SpendTurns = """
        float spun = data[at];
        for (float turn = 0.0; turn < 1e5 * data[at]; turn++) spun = sin(spun);
        if (spun > 2.0) return;
        """;

    private static readonly Dictionary<string, (string Text, string Signature)> Formulas = new()
    {
        ["functions"] = (
            """
            y = [sin(x); cos(x); tan(x / 2); asin(x); acos(x); atan2(x, t); exp(x); log(abs(x));
                 tanh(9 * x); pow(abs(x), t); sqrt(abs(x))]
            z = [floor(7 * x); round(7 * x); sign(x); clamp(x, -0.3, t); max(x, t); min(x, t);
                 norm(x) * normalize(x); sin(300 * x) / 300]
            """,
            "in M2x2.Vector x, in T t, out M22x22.Vector y, out M16x16.Vector z"),
        ["parameters"] = (
            "y = flag ? a * v : -a * v; wide = [y, y, y, y]; t = t + dot(y, y); isLong = t > 1 || flag && v.X < 0; v = s * v",
            "in M2x3 a, ref M3x3.Vector v, in S3 s, in bool flag, ref T t, in T unused, "
                + "out M2x2.Vector y, out M2x4 wide, out bool isLong"),
        ["names"] = (
            """
            half = input * θ; sample = half + fm_less; near = sample * größe; a__b = near + gl_x; vec3 = a__b - linux
            sinf = sin(vec3); abs = sinf * sinf; float3 = abs + PI; Probe_Run = float3 * 2; halfValue = Probe_Run + half
            texture = halfValue - θ / 2
            """,
            "in T input, in T θ, in T fm_less, in T größe, in T gl_x, in T linux, in T PI, out T texture"),
        ["rotations"] = (
            """
            q = qmul(qexp(w), qexp(v)); y = qlog(q) + rotate(q, v) + so3log(so3exp(w))
            j = jacobian(y, w); k = se3log(se3exp([v; w]))
            """,
            "in M3x3.Vector w, in M3x3.Vector v, out M3x3.Vector y, out M3x3 j, out M6x6.Vector k"),
        ["small decompositions"] = (
            """
            b = a + 2 * I; (u, s, v) = svd(b); (values, axes) = eigh(b + b')
            y = [u * diag(s) * v'; polar(b); axes * diag(values) * axes'; pinv(b);
                 expm(9 * a - 9 * a') / 9; nearestpsd(a); chol(b * b')]
            g = gradient(det(b) + logdet(b) + trace(polar(b)), a)
            """,
            "in M3x3 a, out M21x3 y, out M3x3 g"),
        ["large decompositions"] = (
            """
            b = a + 3 * I; (u, s, v) = svd(b[.., 0..3]); c = a[.., 0..2] * a[.., 0..2]'; c[4, ..] = zeros(1, 5); c[.., 4] = zeros(5)
            y = [u * diag(s) * v', pinv(b[0..2, ..])]
            z = nearestpsd(a) + expm(a) + polar(b) + inv(semidefinite(c + diag([1; 1; 1; 1; 0])))
            g = gradient(det(b) / 243 + logdet(b), a)
            """,
            "in M5x5 a, out M5x5 y, out M5x5 z, out M5x5 g"),
        ["a filter in loops"] = (
            """
            c = f * (p * p' + I) * f' + I; k = c * h' * inv(spd(h * c * h' + I))
            p = sym((I - k * h) * c); x = inv(f + 5 * I) * (x + k[.., 0]); q = c + I * logdet(spd(c))
            """,
            "in M9x9 f, in M3x9 h, ref S9 p, ref M9x9.Vector x, out P9 q"),
        ["NaN on the way"] = (
            """
            r = sqrt(x.X); y = [r < 0.5 ? 1 : 2; !(r >= 0.5) ? 1 : 2; r != 0.5 ? 1 : 2; x.X < 0 ? 0 : r; 1 / (1 + exp(900 * x.Y))]
            z = x.Y < -0.6 ? max(r, 0) : x.Y < -0.3 ? exp(-r) : x.Y < 0 ? sign(r)
                : x.Y < 0.3 ? atan2(r, 1) : x.Y < 0.6 ? tanh(r) : pow(r, 1.5)
            """,
            "in M2x2.Vector x, out M5x5.Vector y, out T z"),
    };

    /// <summary>All hosts share the C# of a formula.</summary>
    private static readonly ConcurrentDictionary<(string Text, string Signature), ExportedFormula> Compiled = [];

    public static TheoryData<string, Host> Cases => Hosts.Each(Formulas.Keys);

    public static TheoryData<int, Host> Seeds => Hosts.Each([1, 2]);

    [SkippableTheory]
    [MemberData(nameof(Cases))]
    public void ItAgreesWithCSharp(string name, Host host) => AssertAgrees(host, Formulas[name], seed: name.Length);

    [SkippableTheory]
    [MemberData(nameof(Seeds))]
    public void SoDoRandomFormulasAndTheirDerivatives(int seed, Host host)
    {
        var random = new SmoothFormula(new Random(seed));
        var terms = string.Join("; ", Enumerable.Range(0, 6).Select(_ => random.Vector(depth: 2)));
        var text = $"y = [{terms}]; g = gradient({random.Scalar(depth: 3)} + x.X, x)";
        AssertAgrees(host, (text, "in M3x3.Vector x, out M18x18.Vector y, out M3x3.Vector g"), seed);
    }

    [SkippableTheory]
    [InlineData("functions")]
    [InlineData("large decompositions")]
    public void SoDoesCInDouble(string name)
    {
        Hosts.Require(Host.C);
        AssertAgrees(Host.C, new ExportedFormula(Formulas[name].Text, Formulas[name].Signature, "double"), seed: 1);
    }

    /// <summary>The software driver cuts every loop short once a shader has made 65,535 turns.</summary>
    [SkippableFact]
    public void AShaderThatHasSpentItsTurnsIsRightOrFails()
    {
        Hosts.Require(Host.Glsl);
        var formula = new ExportedFormula(
            "y = a * a * v * expm(-20 * a[0..2, 0..2])[0, 0]", "in M12x12 a, in M12x12.Vector v, out M12x12.Vector y")
        {
            BeforeCall = SpendTurns,
        };
        var found = formula.On(Host.Glsl, [Enumerable.Repeat(1.0, 144 + 12)])[0];
        Assert.True(!found.Succeeded || found.Numbers[^12..].All(y => Math.Abs(y - 72) < 1e-3));
    }

    /// <summary>A small exponential is unrolled, but for the loop that squares it.</summary>
    [SkippableTheory]
    [InlineData(2, "1")]
    [InlineData(12, "(a * a)[0, 0] / 12")]
    public void SuchAShaderKeepsARefUnlessItIsRight(int n, string one)
    {
        Hosts.Require(Host.Glsl);
        var formula = new ExportedFormula($"y += {one} * expm(-20 * a[0..2, 0..2])[0, 0]", $"in M{n}x{n} a, ref T y")
        {
            BeforeCall = SpendTurns,
        };
        var found = formula.On(Host.Glsl, [Enumerable.Repeat(1.0, (n * n) + 1)])[0];
        Assert.Equal(found.Succeeded ? 1.5 : 1, found.Numbers[^1], 1e-4);
    }

    /// <summary>The last has NaN for its first input.</summary>
    private static List<double[]> Records(ExportedFormula formula, int seed)
    {
        var random = new Random(seed);
        double Entry() => (float)((1.8 * random.NextDouble()) - 0.9);
        double[] Record() => [.. Enumerable.Range(0, formula.Length).Select(_ => Entry())];
        List<double[]> records = [.. Enumerable.Range(0, 60).Select(_ => Record())];
        records[^1][0] = double.NaN;
        return records;
    }

    private static void AssertAgrees(Host host, (string Text, string Signature) source, int seed)
    {
        Hosts.Require(host);
        AssertAgrees(host, Compiled.GetOrAdd(source, _ => new ExportedFormula(source.Text, source.Signature)), seed);
    }

    private static void AssertAgrees(Host host, ExportedFormula formula, int seed)
    {
        var records = Records(formula, seed);
        var (expected, found) = (formula.InCSharp(records), formula.On(host, records));
        Assert.Equal(expected.Select(call => call.Succeeded), found.Select(call => call.Succeeded));
        Assert.Contains(expected, call => call.Succeeded);
        Assert.All(expected.Zip(found), pair =>
        {
            var allowed = 100 * formula.Epsilon * pair.First.Numbers.Where(double.IsFinite).Append(1).Max(Math.Abs);
            bool IsNear(double a, double b) => double.IsNaN(a) ? double.IsNaN(b) : Math.Abs(a - b) <= allowed;
            Assert.Equal(pair.First.Numbers, pair.Second.Numbers, IsNear);
        });
    }
}
