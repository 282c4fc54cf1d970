using FixedMatrix.CodeFixes;

namespace FixedMatrix.Generator.Tests;

/// <summary>Formulas that have a reading, but not the one that was meant, beside others that look like them.</summary>
public class FormulaSlipTests
{
    private const string Types = """
        [FixedMatrix(2, 2, typeof(double), Operations = 0)] partial struct M { }
        [FixedMatrix(2, 2, typeof(double), Operations = 0, Structure = MatrixStructure.Symmetric)] partial struct S { }
        """;

    private const string Symmetric = "S F(M a, M b, S p, M.Vector x, M.Vector y, double t)";
    private const string Filter = "void F(ref M.Vector x, out M j)";

    [Theory]
    [InlineData("p^2 / 2m", "double F(double p, double m)", "2m", "write (2 * m)")]
    [InlineData("d = p + 1; return 0.5d", "double F(double p)", "0.5d", "write (0.5 * d)")]
    [InlineData("x + 1d-3", "double F(double x)", "1d-3", "write 1e-3")]
    [InlineData("x + 2.5D+10", "double F(double x)", "2.5D+10", "write 2.5e+10")]
    [InlineData("(1 + r)^T", "double F(double r, double T)", "^T", "pow(x, T)")]
    [InlineData("T = 2 * r; return r^T", "double F(double r)", "^T", "pow(x, T)")]
    [InlineData("P = f * p * f'", "void F(ref M p, M f)", "P", "write 'p'")]
    [InlineData("Gain = f; Gain = Gain * f", "void F(M f, out M gain)", "Gain", "write 'gain'")]
    [InlineData("old = x; x = 3 * x; j = jacobian(x, old)", Filter, "x", "not computed from 'old'")]
    [InlineData("y = 2 * x; x = y; j = jacobian(y, x)", Filter, "y", "not computed from 'x'")]
    [InlineData("x = 3 * x; j = jacobian(x, x)", Filter, "x", "old = x")]
    [InlineData("gradient(max(n, 0), n)", "int F(int n)", "max", "half the slope")]
    public void ASlipIsOneErrorThatSaysWhatToWrite(string formula, string method, string spot, string advice)
    {
        var build = new Build(Types + Formula(formula, method));
        var error = Assert.Single(build.Complaints);
        Assert.Equal(("FM0010", spot), (error.Id, build.TextAt(error)));
        Assert.Contains(advice, error.GetMessage(null));
    }

    [Theory]
    [InlineData("var d = v; return d", "var", "write d = …")]
    [InlineData("d = v; float e = d; return e", "float", "write e = …")]
    [InlineData("d = v\n Vector3 e = d; return e", "Vector3", "write e = …")]
    [InlineData("Split(v, out a, out b)", "out", "(a, b) = Name(x)")]
    [InlineData("Split(v, a, b)", "Split(v, a, b)", "no out parameter")]
    [InlineData("(ok, a, b) = Split(v); return a", "Split", "unless that only reports failure")]
    [InlineData("v × v", "v × v", "cross(a, b)")]
    [InlineData("Vector3.Cross(v, v)", "Vector3.Cross", "write cross( )")]
    [InlineData("v * cross(v, v).Length()", "Length", "write norm(v)")]
    [InlineData("v + [0, -9.8, 0]", "[0, -9.8, 0]", "[x; y; z]")]
    public void SoIsAHabitFromCSharp(string formula, string spot, string advice)
    {
        var build = new Build($$"""
            using System.Numerics;
            static partial class Jobs
            {
                [MatrixFormula("a = v; b = -v")] public static partial bool Split(Vector3 v, out Vector3 a, out Vector3 b);
                [MatrixFormula(@"{{formula}}")] public static partial Vector3 F(Vector3 v);
            }
            """);
        var error = Assert.Single(build.Complaints);
        Assert.Equal(("FM0010", spot), (error.Id, build.TextAt(error)));
        Assert.Contains(advice, error.GetMessage(null));
    }

    [Theory]
    [InlineData("2f * p / 2M * m + 1d - 3 + 2d-m + 1d-0.5 + 2f-1", "double F(double p, double m)")]
    [InlineData("a^T * t + a.T * 2", "M F(M a, double t)")]
    [InlineData("a.T * T", "M F(M a, double T)")]
    [InlineData("P = 2 * p; p = P", "void F(ref M p)")]
    [InlineData("@return + 1", "double F(double @return)")]
    [InlineData("old = x; x = 3 * old; j = jacobian(x, old)", Filter)]
    [InlineData("y = [x; 1; 2]; j = jacobian(y[2..], x)", Filter)]
    [InlineData("gradient(x > 0 ? 1 : 0, x)", "double F(double x)")]
    public void WhatLooksLikeOneCompiles(string formula, string method) =>
        Assert.Empty(new Build(Types + Formula(formula, method)).Errors);

    [Theory]
    [InlineData("a * b")]
    [InlineData("chol(p) * 2")]
    [InlineData("sqrt(t) * x * y'")]
    [InlineData("p + inv(a) * b")]
    [InlineData("expm(a) * b")]
    [InlineData("polar(a) * b")]
    [InlineData("t > 0 ? p : a * p")]
    [InlineData("t < 0 ? p : a * p")]
    [InlineData("jacobian([sin(x.Y); x.X * norm(x)], x)")]
    [InlineData("(values, axes) = eigh(p); return axes")]
    public void AResultThatIsNotSymmetricIsRefused(string formula) => Assert.Contains(
        "is not symmetric", Assert.Single(new Build(Types + Formula(formula, Symmetric)).Complaints).GetMessage(null));

    [Theory]
    [InlineData("a * p * a' + b")]
    [InlineData("k = p * a' * inv(a * p * a' + b); return (I - k * a) * p")]
    [InlineData("a * pinv(a) + expm(a) * a")]
    [InlineData("polar(a)' * a")]
    [InlineData("(u, s, v) = svd(a); return u * diag(s) * v'")]
    [InlineData("g = expm([-a * b, p; 0, b' * a'] * t); return g[2.., 2..]' * g[0..2, 2..]")]
    [InlineData("jacobian((norm(x) - t) * normalize(x), x)")]
    [InlineData("jacobian(gradient(atan2(x.Y, x.X) * max(x.X, x.Y * t) / (1 + exp(x.X)), x), x)")]
    [InlineData("jacobian(gradient(exp(norm(x) * x.Y) * norm(x) + abs(x.X)^2 * det(a + x * y'), x), x)")]
    [InlineData("jacobian(gradient(x.X > t ? logdet(spd(p + x * y')) : sqrt(x.X * x.Y), x), x)")]
    public void OneThatIsSymmetricInExactArithmeticCompiles(string formula) =>
        Assert.Empty(new Build(Types + Formula(formula, Symmetric)).Errors);

    [Theory]
    [InlineData("t / {|FM0010:2m|}", "t / (2 * m)", "double F(double t, double m)")]
    [InlineData("t / {|FM0010:2m|}^2", "t / {|FM0010:2m|}^2", "double F(double t, double m)")]
    [InlineData("t + {|FM0010:1d-3|}", "t + 1e-3", "double F(double t)")]
    [InlineData("a{|FM0010:^T|} * T", "a' * T", "M F(M a, double T)")]
    [InlineData("{|FM0010:P|} = 2 * p", "p = 2 * p", "void F(ref M p)")]
    [InlineData("{|FM0010:-a * b + p|}", "sym(-a * b + p)", Symmetric)]
    public Task TheObviousFixIsOffered(string before, string after, string method) =>
        new FixTest<FormulaTextFix>(Formula(before, method), Formula(after, method), Types).RunAsync();

    private static string Formula(string text, string method) =>
        $"static partial class C {{ [MatrixFormula(\"{text}\")] public static partial {method}; }}";
}
