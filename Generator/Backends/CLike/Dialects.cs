using System.Text.RegularExpressions;
using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CLike;

/// <summary>The table of the languages.</summary>
internal static class Dialects
{
    private const string ReservedEverywhere = """
        asm bool break case class const continue default do double else enum extern false float for goto if inline int long main
        namespace public return short sizeof static struct switch template this true typedef union unsigned using void volatile while
        """;

    private static readonly Dialect Glsl = new()
    {
        Extension = "glsl",
        Precision = "highp ",
        Prologue = ["precision highp float;", "precision highp int;"],
        Functions = ShaderFunctions(nearest: "roundEven"),
        ToBits = ["return floatBitsToUint(x);"],
        FromBits = ["return uintBitsToFloat(bits);"],
        SmallTypes = new(
            length => $"vec{length}",
            (rows, columns) => rows == columns ? $"mat{rows}" : $"mat{columns}x{rows}",
            (i, j) => $"[{j}][{i}]"),
        Reserved = Words("""
            active atomic_uint attribute buffer cast centroid coherent common demote discard external filter fixed flat half highp
            in inout input interface invariant layout lowp mediump noinline noperspective out output partition patch precise precision
            readonly resource restrict sample shared smooth subroutine superp uint uniform varying writeonly PI gl_.*
            [bdfhiu]?(8|16|32|64)?vec[234] [df]?(16|32|64)?mat[234](x[234])? (u?int|float)(8|16|32|64)_t samplerShadow
            [iu]?(sampler|image|texture|subpassInput)([123]D.*|Cube.*|Buffer|External.*|MS) sampler [iu]?subpassInput
            """),
    };

    private static readonly Dialect Hlsl = new()
    {
        Extension = "hlsl",
        Functions = ShaderFunctions(nearest: "round"),
        ToBits = ["return asuint(x);"],
        FromBits = ["return asfloat(bits);"],
        SmallTypes = new(length => $"float{length}", (rows, columns) => $"float{rows}x{columns}", (i, j) => $"[{i}][{j}]"),
        Reserved = Words("""
            asm_fragment auto catch cbuffer centroid char column_major compile compile_fragment const_cast delete discard dynamic_cast
            explicit export friend fxgroup globallycoherent groupshared in indices inout interface layout line lineadj linear matrix
            mutable new nointerpolation noperspective operator out packoffset payload pixelfragment point precise primitives private
            protected register reinterpret_cast row_major sample sampler_state shared signed snorm stateblock stateblock_state
            static_cast string tbuffer throw triangle triangleadj try typename uniform unorm vector vertexfragment vertices virtual PI
            (?i:asm|decl|pass|technique|technique1[01]|pixelshader|vertexshader) (sampler|texture)([123]D.*|CUBE.*)?
            (bool|u?int|dword|half|float|double|fixed|real|min1[026](float|u?int)|(u?int|float)(16|32|64)_t)([1-4](x[1-4])?)?
            """),
    };

    /// <summary>With the words of C++, and the macros of the standard headers and of windows.h.</summary>
    private static readonly Regex ReservedInC = Words("""
        alignas alignof and and_eq auto bitand bitor catch char char(8|16|32)_t co_await co_return co_yield compl concept consteval
        constexpr constinit const_cast decltype delete dynamic_cast explicit export friend mutable new noexcept not not_eq nullptr
        operator or or_eq private protected register reinterpret_cast requires restrict signed static_assert static_cast thread_local
        throw try typeid typename typeof typeof_unqual virtual wchar_t xor xor_eq
        complex errno i386 imaginary linux math_errhandling noreturn stderr stdin stdout unix I PI
        cdecl far hyper interface near pascal small IN
        """);

    public static Dialect Of(Language language, int bits) => language switch
    {
        Language.Glsl => Glsl,
        Language.Hlsl => Hlsl,
        _ => C(bits, suffix: bits == 32 ? "f" : ""),
    };

    private static Dialect C(int bits, string suffix) => new()
    {
        Extension = "h",
        Bits = bits,
        Unsigned = $"uint{bits}_t",
        Suffix = suffix,
        Includes = ["math.h", "stdbool.h", "stdint.h", "string.h"],
        Linkage = "static inline ",
        HasPointers = true,
        Functions = new[] { Op.Sqrt, Op.Sin, Op.Cos, Op.Tan, Op.Asin, Op.Acos, Op.Atan2, Op.Exp, Op.Log, Op.Tanh, Op.Pow, Op.Floor }
            .Select(op => (Op: op, Name: $"{op}".ToLowerInvariant()))
            .Concat([(Op: Op.Abs, Name: "fabs"), (Op: Op.Nearest, Name: "rint")])
            .ToDictionary(function => function.Op, function => function.Name + suffix),
        ToBits = [$"uint{bits}_t bits;", "memcpy(&bits, &x, sizeof x);", "return bits;"],
        FromBits = [$"{(bits == 32 ? "float" : "double")} x;", "memcpy(&x, &bits, sizeof x);", "return x;"],
        Cast = (type, operand) => Code.Prefix($"({type})", operand),
        ArrayInitializer = " = {0}",
        Reserved = ReservedInC,
    };

    /// <summary>A shader's own sine, logarithm and the like may be off in the fourth digit.</summary>
    private static Dictionary<Op, string> ShaderFunctions(string nearest) =>
        new() { [Op.Abs] = "abs", [Op.Sqrt] = "sqrt", [Op.Floor] = "floor", [Op.Nearest] = nearest };

    private static Regex Words(string patterns) =>
        new($"^({Regex.Replace($"{ReservedEverywhere} {patterns}", @"\s+", "|")})$", RegexOptions.CultureInvariant);
}
