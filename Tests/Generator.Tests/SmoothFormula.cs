using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Tests;

/// <summary>
/// Random expressions in a vector x of 3, which stay inside the domain of every function. In a rule, $s, $v and $m stand
/// for any scalar, vector and matrix, and $p for a matrix that is positive definite.
/// </summary>
internal sealed partial class SmoothFormula(Random random)
{
    private static readonly Dictionary<char, (string[] Leaves, string[] Rules)> Grammar = new()
    {
        ['s'] = (
            ["x.X", "x[1]", "(x[2] * 1.3)", "dot(x, x)"],
            [
                "($s * $s)", "($s - $s)", "($s / (2 + $s^2))", "sin($s)", "cos($s)", "tan(sin($s))", "exp(sin($s))",
                "log(2 + $s^2)", "sqrt(1 + $s^2)", "asin(sin($s) / 2)", "acos(cos($s) / 2)", "atan2($s, 3 + sin($s))",
                "abs($s + 0.0371)", "max($s, $s + 0.0137)", "min($s + 0.0173, $s)", "($s < 0.123 ? $s : $s)", "dot($v, $v)",
                "norm($v + [7; 0; 0])", "trace($m)", "det($m)", "logdet($p)", "logdet(spd($p))", "$m[1, 2]",
                "tanh($s)", "((2 + $s^2)^1.5)", "pow(2 + sin($s), cos($s))", "clamp($s, -0.4321, 0.5432)",
            ]),
        ['v'] = (
            ["x", "[x.Y; 1; x.Z * x.X]"],
            [
                "($m * $v)", "($v + $v)", "($s * $v)", "cross($v, $v)", "normalize($v + [0; 7; 0])", "(inv($p) * $v)",
                "(inv(spd($p)) * $v)", "diag($m)", "$m[.., 1]", "[$s; $v[0..2]]", "($s > 0.234 ? $v : -$v)",
                "($v .* $v)", "($v ./ exp(sin($v)))", "rotate(qexp($v), $v)", "so3log(so3exp(tanh($v)))",
            ]),
        ['m'] = (
            ["skew(x)", "diag(x)", "[x, [1; 2; 0], x * x.Y]"],
            [
                "($m * $m)", "$m'", "($m + I)", "($v * $v')", "inv($p)", "sym($m)", "($m^2)", "rotation([$v; $s])", "chol($p)",
                "polar(skew($v) + $p)",
            ]),
    };

    public string Scalar(int depth) => Expand('s', depth);

    public string Vector(int depth) => Expand('v', depth);

    [GeneratedRegex(@"\$[svmp]")]
    private static partial Regex Placeholder();

    private string Expand(char kind, int depth)
    {
        if (kind == 'p')
            return string.Format(null, "({0} * {0}' + 2 * I)", Expand('m', depth));
        var choices = depth == 0 ? Grammar[kind].Leaves : Grammar[kind].Rules;
        return Placeholder().Replace(choices[random.Next(choices.Length)], match => Expand(match.Value[1], depth - 1));
    }
}
