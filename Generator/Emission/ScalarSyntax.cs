using System.Globalization;
using System.Numerics;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;
using FixedMatrix.Generator.Text;

namespace FixedMatrix.Generator.Emission;

/// <summary>How C# spells one scalar: its types, its constants, and the operations that are not operators.</summary>
internal sealed class ScalarSyntax(ScalarSpec scalar, SourceFile file, bool isDeterministic)
{
    // A nested type is called Vector too, so this class is always qualified.
    private const string Lanes = "global::System.Numerics.Vector";

    public ScalarSpec Scalar => scalar;

    public string Number => file.Shorten(scalar.TypeName);

    /// <summary>Whether its arithmetic can wrap around unless it is checked.</summary>
    public bool NeedsChecking => scalar.Kind is ScalarKind.Integer or ScalarKind.Custom;

    private bool IsComplex => scalar.Kind == ScalarKind.Complex;

    public string TypeOf(Sort sort) => sort.IsVector ? $"{VectorClass(sort)}<{TypeOf(sort.Element)}>" : sort.Kind switch
    {
        SortKind.Number => Number,
        SortKind.Wide or SortKind.Real => "double",
        SortKind.Complex => file["Complex"],
        SortKind.Condition => "bool",
        SortKind.Mask => $"{file["Vector"]}<{(scalar.Bits == 32 ? "int" : "long")}>",
        SortKind.Offset => file.NativeInteger,
        SortKind.Nothing => "void",
        _ => "int",
    };

    public int BitsOf(Sort sort) => sort.Lanes * sort.Kind switch { SortKind.Number => scalar.Bits, SortKind.Index => 32, _ => 64 };

    public string VectorClass(Sort sort) => file[$"Vector{BitsOf(sort)}"];

    public Code Constant(double value, Sort sort) => sort.Kind switch
    {
        SortKind.Condition => value != 0 ? "true" : "false",
        SortKind.Mask => value != 0 ? $"new {TypeOf(sort)}(-1)" : $"{TypeOf(sort)}.Zero",
        SortKind.Index or SortKind.Offset or SortKind.Literal => Signed(Digits(value)),
        SortKind.Wide or SortKind.Real => Floating(value, 64),
        _ => scalar.Kind switch
        {
            ScalarKind.Single or ScalarKind.Double => Floating(value, scalar.Bits),
            ScalarKind.Complex => double.IsNaN(value) ? $"new {Number}(double.NaN, double.NaN)" : $"new {Number}({Floating(value, 64)}, 0)",
            ScalarKind.SingleLanes or ScalarKind.DoubleLanes => value == 0 ? $"{Number}.Zero" : $"new {Number}({Floating(value, scalar.Bits)})",
            ScalarKind.Decimal => Signed(Digits(value) + "m"),
            ScalarKind.Integer when scalar.TypeName is "int" or "long" => Signed(Digits(value) + (scalar.TypeName == "long" ? "L" : "")),
            _ => Fraction(value),
        },
    };

    public Code Convert(Code operand, Sort from, Sort to) =>
        TypeOf(from) == TypeOf(to) ? operand
        : to.Kind == SortKind.Mask ? Code.Conditional(operand, Constant(1, to), Constant(0, to))
        : scalar.IsLanes && to.IsNumeric ? $"new {Number}({operand})"
        : Code.Prefix($"({TypeOf(to)})", operand);

    public Code Function(Op op, Code[] operands) => (op, scalar.IsLanes, IsComplex) switch
    {
        (Op.Negate, true, _) => $"{file["Lockstep"]}.Negate({operands[0]})",
        (Op.Negate, _, _) => Code.Prefix("-", operands[0]),
        (Op.Abs or Op.Max, true, _) => $"{(isDeterministic ? file["Lockstep"] : Lanes)}.{op}({string.Join(", ", operands)})",
        (Op.Sqrt, true, _) => $"{Lanes}.SquareRoot({operands[0]})",
        (Op.Sign, true, _) => Select(Compare(Op.Less, operands[0], Constant(0, Sort.Number)), Constant(-1, Sort.Number), Constant(1, Sort.Number)),
        (Op.All, _, _) => new Code($"{operands[0]} == {Constant(1, new Sort(SortKind.Mask))}", Precedence.Equality),
        (Op.Conjugate, _, _) => $"{Number}.Conjugate({operands[0]})",
        (Op.Sign, _, _) => $"{file["Scalars"]}.Sign({operands[0]})",
        (Op.Abs, _, true) => $"new {Number}({Number}.Abs({operands[0]}), 0)",

        // The rest only ever see magnitudes, which a complex scalar holds in its real part.
        (_, _, true) => $"new {Number}({RealFunction(op, [.. operands.Select(RealPart)])}, 0)",
        _ => RealFunction(op, operands),
    };

    public Code Compare(Op op, Code a, Code b)
    {
        if (scalar.IsLanes)
            return $"{Lanes}.{op switch { Op.Less => "LessThan", Op.LessOrEqual => "LessThanOrEqual", _ => "Equals" }}({a}, {b})";
        return IsComplex && op != Op.Equal ? Comparison(op, RealPart(a), RealPart(b)) : Comparison(op, a, b);
    }

    public static Code Comparison(Op op, Code a, Code b) =>
        op == Op.Equal ? Code.Binary(a, "==", b, Precedence.Equality) : Code.Binary(a, op == Op.Less ? "<" : "<=", b, Precedence.Relational);

    public static Code Select(Code mask, Code whenTrue, Code whenFalse) => $"{Lanes}.ConditionalSelect({mask}, {whenTrue}, {whenFalse})";

    private static Code RealPart(Code complex) => complex.Member("Real");

    private static string Digits(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static Code Signed(string literal) => new(literal, literal[0] == '-' ? Precedence.Unary : Precedence.Primary);

    private static Code Floating(double value, int bits)
    {
        var (type, rounded) = bits == 32 ? ("float", (float)value) : ("double", value);
        if (double.IsNaN(rounded) || double.IsInfinity(rounded))
            return $"{type}.{(double.IsNaN(rounded) ? "NaN" : rounded > 0 ? "PositiveInfinity" : "NegativeInfinity")}";
        var digits = bits == 32 ? ((float)value).ToString("R", CultureInfo.InvariantCulture) : Digits(value);
        return Signed(digits + (bits == 32 ? "f" : digits.Contains('.') || digits.Contains('E') ? "" : ".0"));
    }

    private Code RealFunction(Op op, Code[] operands) => $"{file[op == Op.UnitScale ? "Scalars" : "Math"]}.{op}({string.Join(", ", operands)})";

    private Code Fraction(double value)
    {
        var (top, bottom) = Residue.AsFraction(value);
        Code Whole(BigInteger integer) => Code.Prefix($"({Number})", Signed(integer.ToString(CultureInfo.InvariantCulture)));
        return bottom.IsOne ? Whole(top) : Code.Binary(Whole(top), "/", Whole(bottom), Precedence.Multiplicative);
    }
}
