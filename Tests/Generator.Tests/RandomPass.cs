using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Tests;

/// <summary>
/// A random pass over random structs and tables, written both as formulas and as a plain loop in C#. Every number is a small
/// multiple of a quarter, so nothing rounds and the two must agree exactly.
/// </summary>
/// <remarks>
/// In a rule, $s, $v, $c and $d stand for any scalar, vector, condition and statement, in the same order on both sides.
/// </remarks>
internal sealed partial class RandomPass(Random random, string name)
{
    private static readonly Dictionary<char, (Rule[] Leaves, Rule[] Rules)> Grammar = new()
    {
        ['s'] = (
            ["t", "u[i]", "v.Y", new("Half", "0.5f"), "w[2 - i]"],
            [
                "($s * $s)", "($s - $s)", "($c ? $s : $s)", new("dot($v, $v)", "Vector3.Dot($v, $v)"),
                new("floor($s)", "MathF.Floor($s)"), new("round($s)", "MathF.Round($s)"), new("sign($s)", "(float)MathF.Sign($s)"),
                new("clamp($s, -1, 2)", "Math.Clamp($s, -1, 2)"), new("pow($s, 2)", "MathF.Pow($s, 2)"),
            ]),
        ['v'] = (
            ["u", "v", "w", new("[t; i; 1]", "new Vector3(t, i, 1)")],
            [
                "($v + $v)", "($s * $v)", "($c ? $v : $v)", new("($v .* $v)", "($v * $v)"),
                new("($v ./ [1; -2; 4])", "($v / new Vector3(1, -2, 4))"), new("abs($v)", "Vector3.Abs($v)"),
                new("max($v, $s)", "Vector3.Max($v, new Vector3($s))"), new("min($v, $v)", "Vector3.Min($v, $v)"),
                new("floor($v)", "Floor($v)"), new("cross($v, $v)", "Vector3.Cross($v, $v)"),
            ]),
        ['c'] = (
            ["c", "(t < u.X)", "(i == 1)"],
            ["($s <= $s)", "($s == $s)", "($s != $s)", "!$c", "($c || $c && $c)", "($c == $c)", "($c ? $c : $c)"]),
        ['d'] = (
            [
                "t = Snap($s);", "u = Snap3($v);", "c = $c;", "v[i] = Snap($s);", "w.Z = Snap($s);", "w -= $v; w = Snap3(w);",
                "u.Y *= $s; u = Snap3(u);", new("v[0..2] = u[1..3];", "(v.X, v.Y) = (u.Y, u.Z);"),
            ],
            ["$d $d", new("for k# in 0..2 + 1 { i = k#; $d }", "for (var k# = 0; k# < 3; k#++) { i = k#; $d }")]),
    };

    private int loops;

    /// <summary>A class whose Run gives what both forms leave in the spans, as text.</summary>
    public string Create()
    {
        var (callee, before, after) = (Expand('d', 2), Expand('d', 2), Expand('d', 2));
        var index = Any("int", "uint", "short", "ushort", "byte");
        return $$"""
            static partial class {{name}}
            {
                const float Half = 0.5f;
                {{Struct("Item", $"{index} A", $"{index} B", "float T", "Vector3 W", "float Spare")}}
                {{Struct("Node", "Vector3 P", "float Q", "int Other")}}

                [MatrixFormula("round(clamp(x, -2, 2) * 4) / 4")] private static partial float Snap(float x);
                [MatrixFormula("round(clamp(x, -2, 2) * 4) / 4")] private static partial Vector3 Snap3(Vector3 x);

                [MatrixFormula("i = 1; t = s; v = u; w = -u; c = t > 0; {{callee.Formula}} y = v + w")]
                private static partial void Callee(ref Vector3 u, float s, out Vector3 y);

                [MatrixFormula(@"
                    a = node[item.A]
                    i = 0; t = item.T; u = Snap3(a.P); v = Snap3(node[item.B].P); w = item.W; c = weight[a.Other] > 0
                    {{before.Formula}}
                    (u, y) = Callee(u, t)
                    v = Snap3(y)
                    {{after.Formula}}
                    item.W = w; item.T = t; flag = c; total = sum(u); most = maximum(v); least = minimum(t)
                    node[item.A].P += u; node[item.B].P -= v; node[item.B].Q += t")]
                private static partial int Pass(
                    Span<Item> item, Span<Node> node, ReadOnlySpan<float> weight, Span<bool> flag,
                    out Vector3 total, out Vector3 most, out float least);

                static int Plain(
                    Span<Item> item, Span<Node> node, ReadOnlySpan<float> weight, Span<bool> flag,
                    out Vector3 total, out Vector3 most, out float least)
                {
                    static float Snap(float x) => MathF.Round(Math.Clamp(x, -2, 2) * 4) / 4;
                    static Vector3 Snap3(Vector3 x) => new(Snap(x.X), Snap(x.Y), Snap(x.Z));
                    static Vector3 Floor(Vector3 x) => new(MathF.Floor(x.X), MathF.Floor(x.Y), MathF.Floor(x.Z));
                    static Vector3 Callee(ref Vector3 u, float t)
                    {
                        var (i, v, w, c) = (1, u, -u, t > 0);
                        {{callee.CSharp}}
                        return v + w;
                    }

                    (total, most, least) = (Floor(default), new Vector3(float.NegativeInfinity), float.PositiveInfinity);
                    for (var n = 0; n < item.Length; n++)
                    {
                        var (a, b) = ((int)item[n].A, (int)item[n].B);
                        var (i, t, u, v, w) = (0, item[n].T, Snap3(node[a].P), Snap3(node[b].P), item[n].W);
                        var c = weight[node[a].Other] > 0;
                        {{before.CSharp}}
                        v = Snap3(Callee(ref u, t));
                        {{after.CSharp}}
                        (item[n].W, item[n].T, flag[n]) = (w, t, c);
                        (total, most, least) = (total + u, Vector3.Max(most, v), Math.Min(least, t));
                        node[a].P += u;
                        node[b].P -= v;
                        node[b].Q += t;
                    }

                    return 0;
                }

                public static string Run(bool isPlain, int items, int nodes)
                {
                    var random = new Random(items);
                    float Any() => random.Next(-8, 9) / 4f;
                    {{index}} AnyNode() => ({{index}})random.Next(nodes);
                    var (item, node, flag) = (new Item[items], new Node[nodes], new bool[items]);
                    for (var k = 0; k < items; k++)
                        item[k] = new() { A = AnyNode(), B = AnyNode(), T = Any(), W = new(Any(), Any(), Any()) };
                    for (var k = 0; k < nodes; k++)
                        node[k] = new() { P = new(Any(), Any(), Any()), Q = Any(), Other = random.Next(3) };
                    var pass = Pass;
                    var failed = (isPlain ? Plain : pass)(item, node, [1, -1, 0], flag, out var total, out var most, out var least);
                    var all = $"{string.Concat(item)} {string.Concat(node)} {string.Concat(flag)} {failed} {total} {most} {least}";
                    return System.Text.RegularExpressions.Regex.Replace(all, @"-0\b(?!\.)", "0");
                }
            }
            """;
    }

    [GeneratedRegex(@"\$[svcd]")]
    private static partial Regex Placeholder();

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>
    /// Fields and properties in any order. Some of the spare ones leave the struct with no layout that can be known.
    /// </summary>
    private string Struct(string type, params string[] fields)
    {
        string[] spare = Any<string[]>([], [], ["float Unused"], ["byte Tag", "double Time"], ["string Label"]);
        string[] all = [.. fields, .. spare];
        random.Shuffle(all);
        var members = all.Select(field => $"public {field}{Any(";", " { get; set; }")}");
        return $"record struct {type} {{ {string.Join(" ", members)} }}";
    }

    private Rule Expand(char kind, int depth)
    {
        var rule = Any(depth == 0 ? Grammar[kind].Leaves : Grammar[kind].Rules);
        var parts = Placeholder().Matches(rule.Formula).Select(match => match.Value[1])
            .Select(part => Expand(part, kind == 'd' && part != 'd' ? 2 : depth - 1)).ToList();
        loops++;
        string Fill(string text, Func<Rule, string> side)
        {
            var next = 0;
            return Placeholder().Replace(text.Replace("#", $"{loops}"), _ => side(parts[next++]));
        }

        return new(Fill(rule.Formula, part => part.Formula), Fill(rule.CSharp, part => part.CSharp));
    }

    private sealed record Rule(string Formula, string CSharp)
    {
        public static implicit operator Rule(string both) => new(both, both);
    }
}
