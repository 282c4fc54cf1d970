using System.Globalization;
using System.Numerics;
using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>How C# spells one scalar: its types, its constants, and the operations that are not operators.</summary>
internal sealed class ScalarSyntax(ScalarSpec scalar, SourceFile file, bool isDeterministic)
{
    // A nested type is called Vector too, so this class is always qualified.
    private const string Lanes = "global::System.Numerics.Vector";

    public ScalarSpec Scalar => scalar;

    public string Number => field ??= file.Shorten(scalar.TypeName);

    /// <summary>Whether its arithmetic can wrap around unless it is checked.</summary>
    public bool NeedsChecking => scalar.Kind is ScalarKind.Integer or ScalarKind.Custom;

    private bool IsComplex => scalar.Kind == ScalarKind.Complex;

    public static Code Comparison(Op op, Code a, Code b) => op switch
    {
        Op.Equal => Code.Binary(a, "==", b, Precedence.Equality),
        Op.Less => Code.Binary(a, "<", b, Precedence.Relational),
        _ => Code.Binary(a, "<=", b, Precedence.Relational),
    };

    public static Code Select(Code mask, Code whenTrue, Code whenFalse) =>
        $"{Lanes}.ConditionalSelect({mask}, {whenTrue}, {whenFalse})";

    public static string Digits(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public bool IsUnmanaged(Sort sort) => !sort.IsNumeric || scalar.IsUnmanaged;

    /// <summary>Whether it is two or three floats, which fill no register.</summary>
    public bool IsShortVector(Sort sort) =>
        sort is { Kind: SortKind.Number, IsVector: true } && BitsOf(sort) < InstructionSet.TileBits;

    /// <summary>The struct if there is one, and otherwise the sort.</summary>
    public string TypeOf(Layout? layout, Sort sort) => layout is null ? TypeOf(sort) : file.Shorten(layout.Name);

    public string TypeOf(Sort sort) => sort.Kind switch
    {
        _ when IsShortVector(sort) => file[$"Vector{sort.Lanes}"],
        SortKind.Mask when sort.IsVector => $"{VectorClass(sort)}<{Number}>",
        _ when sort.IsVector => $"{VectorClass(sort)}<{TypeOf(sort.Element)}>",
        SortKind.Number => Number,
        SortKind.Real when scalar.Bits == 32 => "float",
        SortKind.Wide or SortKind.WideMask or SortKind.Real => "double",
        SortKind.Complex => file["Complex"],
        SortKind.Condition => "bool",
        SortKind.Mask => $"{file["Vector"]}<{(scalar.Bits == 32 ? "int" : "long")}>",
        SortKind.Offset => file.NativeInteger,
        SortKind.Nothing => "void",
        _ => "int",
    };

    public int BitsOf(Sort sort) => sort.Lanes * sort.Kind switch
    {
        SortKind.Number or SortKind.Mask => scalar.Bits,
        SortKind.Index => 32,
        _ => 64,
    };

    /// <summary>The class of the sine and its like. The framework's differ between machines, and lack some on vectors.</summary>
    public string HomeOfFunctions(Sort sort)
    {
        if (scalar.IsLanes || sort.IsVector)
            return file[SharedKernelsSpec.ClassName(scalar, isInPackage: true)];
        if (isDeterministic && scalar.IsReal)
            return file[SharedKernelsSpec.ClassName(ScalarSpec.Double, isInPackage: true)];
        return file[BitsOf(sort) == 32 ? "MathF" : "Math"];
    }

    public string VectorClass(Sort sort) => file[$"Vector{BitsOf(sort)}"];

    /// <summary>A constant. With a name, it is the floating-point one that <see cref="ConstantDeclaration"/> declared.</summary>
    public Code Constant(double value, Sort sort, string? name = null) => sort.Kind switch
    {
        SortKind.Condition => value != 0 ? "true" : "false",
        SortKind.Mask => value != 0 ? $"new {TypeOf(sort)}(-1)" : $"{TypeOf(sort)}.Zero",
        SortKind.Index or SortKind.Offset or SortKind.Literal => Signed(Digits(value)),
        SortKind.Wide or SortKind.Real => name ?? Floating(value, 64),
        _ when scalar.Bits > 0 => FloatingNumber(value, name ?? Floating(value, scalar.Bits)),
        _ when scalar.Kind == ScalarKind.Decimal => Signed(Digits(value) + "m"),
        _ when scalar.TypeName == "int" => Signed(Digits(value)),
        _ when scalar.TypeName == "long" => Signed(Digits(value) + "L"),
        _ => Fraction(value),
    };

    public string ConstantDeclaration(Node constant)
    {
        var bits = BitsOf(constant.Sort);
        return $"{(bits == 32 ? "float" : "double")} {constant.Name} = {Floating(constant.Constant, bits)}";
    }

    public Code Convert(Code operand, Sort from, Sort to) => to switch
    {
        _ when TypeOf(from) == TypeOf(to) => operand,
        { IsMask: true } => Code.Conditional(operand, Constant(1, to), Constant(0, to)),
        { IsNumeric: true } when scalar.IsLanes => $"new {Number}({operand})",
        _ => Code.Prefix($"({TypeOf(to)})", operand),
    };

    public Code Function(Op op, Code[] operands)
    {
        if (scalar.IsLanes)
            return LanesFunction(op, operands);
        return op switch
        {
            Op.Negate => Code.Prefix("-", operands[0]),
            Op.Conjugate => $"{Number}.Conjugate({operands[0]})",
            Op.Sign => $"{file["Scalars"]}.Sign({operands[0]})",
            Op.Abs when IsComplex => $"new {Number}({Number}.Abs({operands[0]}), 0)",
            // The rest only ever see magnitudes, which a complex scalar holds in its real part.
            _ when IsComplex => $"new {Number}({RealFunction(op, [.. operands.Select(RealPart)])}, 0)",
            _ => RealFunction(op, operands),
        };
    }

    public Code Compare(Op op, Code a, Code b) => op switch
    {
        Op.Less when scalar.IsLanes => $"{Lanes}.LessThan({a}, {b})",
        Op.LessOrEqual when scalar.IsLanes => $"{Lanes}.LessThanOrEqual({a}, {b})",
        Op.Equal when scalar.IsLanes => $"{Lanes}.Equals({a}, {b})",
        not Op.Equal when IsComplex => Comparison(op, RealPart(a), RealPart(b)),
        _ => Comparison(op, a, b),
    };

    private static Code RealPart(Code complex) => complex.Member("Real");

    private static Code Signed(string literal) => new(literal, literal[0] == '-' ? Precedence.Unary : Precedence.Primary);

    public static Code Floating(double value, int bits)
    {
        var (type, rounded) = bits == 32 ? ("float", (float)value) : ("double", value);
        return rounded switch
        {
            double.NaN => $"{type}.NaN",
            double.PositiveInfinity => $"{type}.PositiveInfinity",
            double.NegativeInfinity => $"{type}.NegativeInfinity",
            _ when bits == 32 => Signed(((float)value).ToString("R", CultureInfo.InvariantCulture) + "f"),
            _ => Signed(Digits(value).Any(character => character is '.' or 'E') ? Digits(value) : Digits(value) + ".0"),
        };
    }

    private Code FloatingNumber(double value, Code real) => value switch
    {
        _ when scalar.IsReal => real,
        0 when scalar.IsLanes => $"{Number}.Zero",
        _ when scalar.IsLanes => $"new {Number}({real})",
        double.NaN => $"new {Number}({real}, {real})",
        _ => $"new {Number}({real}, 0)",
    };

    private Code LanesFunction(Op op, Code[] x) => op switch
    {
        Op.Negate or Op.UnitScale or Op.Exponent or Op.PowerOfTwo => MethodNames.Call(file["Lockstep"], op, x),
        Op.Abs or Op.Max => MethodNames.Call(isDeterministic ? file["Lockstep"] : Lanes, op, x),
        Op.Sqrt => $"{Lanes}.SquareRoot({x[0]})",
        Op.Sign => Select(Compare(Op.Less, x[0], Constant(0, Sort.Number)), Constant(-1, Sort.Number), Constant(1, Sort.Number)),
        Op.All => Code.Binary(x[0], "==", Constant(1, new Sort(SortKind.Mask)), Precedence.Equality),
        Op.MultiplyAdd or Op.MultiplySubtract or Op.MultiplyAddNegated => MethodNames.Call(file["Simd"], op, x),
        _ => throw new InvalidOperationException($"{op} has no form for lanes."),
    };

    private Code RealFunction(Op op, Code[] operands) =>
        MethodNames.Call(file[op is Op.UnitScale or Op.Exponent or Op.PowerOfTwo ? "Scalars" : "Math"], op, operands);

    private Code Fraction(double value)
    {
        var (top, bottom) = DecimalFraction.Of(value);
        Code Whole(BigInteger integer) => Code.Prefix($"({Number})", Signed(integer.ToString(CultureInfo.InvariantCulture)));
        return bottom.IsOne ? Whole(top) : Code.Binary(Whole(top), "/", Whole(bottom), Precedence.Multiplicative);
    }
}
