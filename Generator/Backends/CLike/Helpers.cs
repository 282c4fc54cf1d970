using System.Globalization;
using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CLike;

/// <summary>
/// The operations on one number that are no operator or function in these languages. Their compilers may assume that there is no
/// NaN, and then turn !(a &lt; b) into a ≥ b. So the comparisons are here too, and look at the bits.
/// </summary>
internal sealed class Helpers(Dialect dialect, ExportedFile file)
{
    private readonly int fractionBits = dialect.Bits == 32 ? 23 : 52;
    private readonly int bias = dialect.Bits == 32 ? 127 : 1023;

    private string Number => dialect.Number;

    private ulong InfinityBits => ((2ul * (ulong)bias) + 1) << fractionBits;

    public Code Call(Op op, IEnumerable<Code> operands) => $"{NameOf(op)}({string.Join(", ", operands)})";

    public Code Literal(double value)
    {
        var rounded = dialect.Bits == 32 ? (float)value : value;
        var digits = dialect.Bits == 32
            ? ((float)Math.Abs(value)).ToString("R", CultureInfo.InvariantCulture)
            : Math.Abs(value).ToString("R", CultureInfo.InvariantCulture);
        Code size = Math.Abs(rounded) switch
        {
            double.NaN => Constant("nan", InfinityBits | (1ul << (fractionBits - 1))),
            double.PositiveInfinity => Constant("infinity", InfinityBits),
            _ => $"{digits.Replace('E', 'e')}{(digits.Any(sign => sign is '.' or 'E') ? "" : ".0")}{dialect.Suffix}",
        };
        return rounded < 0 ? Code.Prefix("-", size) : size;
    }

    private static string Hexadecimal(ulong bits) => $"0x{bits:X}u";

    private string NameOf(Op op) => op switch
    {
        Op.IsNaN => OfOne("bool", op, () => [$"return {Magnitude("x")} > {Hexadecimal(InfinityBits)};"]),
        Op.IsFinite => OfOne("bool", op, () => [$"return {Magnitude("x")} < {Hexadecimal(InfinityBits)};"]),
        Op.Less => Comparison(op, "<"),
        Op.LessOrEqual => Comparison(op, "<="),
        Op.Equal => Comparison(op, "=="),
        Op.Max => Define(Number, $"{op}", [(Number, "a"), (Number, "b")], () => ["return a < b ? b : a;"]),
        Op.Sign => OfOne(Number, op, () => [$"return x < {Literal(0)} ? {Literal(-1)} : {Literal(1)};"]),
        Op.Exponent => OfOne(Number, op, () =>
        [
            $"int e = {dialect.Cast("int", new($"{Magnitude("x")} >> {fractionBits}", Precedence.Relational))} - {bias};",
            $"e = e < {1 - bias} ? {1 - bias} : e > {bias - 1} ? {bias - 1} : e;",
            $"return {dialect.Cast(Number, "e")};",
        ]),
        Op.PowerOfTwo => OfOne(Number, op, () => [$"return {NameOf(Op.IsNaN)}(x) ? x : {PowerOfTwo("x")};"]),
        Op.UnitScale => OfOne(Number, op, () => [$"return {PowerOfTwo(Code.Prefix("-", Call(Op.Exponent, ["x"])))};"]),
        Op.WrapAngle => OfOne(Number, op, () =>
        [
            $"x *= {Literal(1 / (2 * Math.PI))};",
            $"return (x - {dialect.Functions[Op.Nearest]}(x)) * {Literal(2 * Math.PI)};",
        ]),
        _ => throw new InvalidOperationException($"The planner asked for {op}, which the target lacks."),
    };

    private string Comparison(Op op, string sign) => Define("bool", $"{op}", [(Number, "a"), (Number, "b")], () =>
        [$"return a {sign} b && !{NameOf(Op.IsNaN)}(a) && !{NameOf(Op.IsNaN)}(b);"]);

    private string PowerOfTwo(Code e)
    {
        var biased = Code.Binary(dialect.Cast("int", e), "+", $"{bias}", Precedence.Additive);
        return FromBits($"{dialect.Cast(dialect.Unsigned, biased)} << {fractionBits}");
    }

    private string Constant(string name, ulong bits) =>
        Define(Number, name, [], () => [$"return {FromBits(Hexadecimal(bits))};"]) + "()";

    /// <summary>The bits of |x|.</summary>
    private string Magnitude(string x)
    {
        var toBits = Define(dialect.Unsigned, "toBits", [(Number, "x")], () => dialect.ToBits);
        return $"({toBits}({x}) & {Hexadecimal(ulong.MaxValue >> (65 - dialect.Bits))})";
    }

    private string FromBits(string bits) =>
        $"{Define(Number, "fromBits", [(dialect.Unsigned, "bits")], () => dialect.FromBits)}({bits})";

    private string OfOne(string result, Op op, Func<IEnumerable<string>> body) => Define(result, $"{op}", [(Number, "x")], body);

    private string Define(string result, string name, (string Type, string Name)[] parameters, Func<IEnumerable<string>> body) =>
        file.Shared(name, (writer, spelled) =>
        {
            var list = string.Join(", ", parameters.Select(parameter => $"{dialect.Precise(parameter.Type)} {parameter.Name}"));
            var none = dialect.HasPointers ? "void" : "";
            var header = $"{dialect.Linkage}{dialect.Precise(result)} {spelled}({(list.Length == 0 ? none : list)})";
            var lines = body().ToList();
            if (lines is [var only])
                writer.Line($"{header} {{ {only} }}");
            else
                writer.Block(header, () => lines.ForEach(writer.Line));
        });
}
