using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>
/// How C# spells vector operations: with x86's own instructions where it has AVX2, and portably elsewhere.
/// </summary>
/// <remarks>
/// Extension methods are called through their class, since a user's <c>AsDouble(this object)</c> would be found first.
/// </remarks>
internal sealed class VectorSyntax(ScalarSyntax scalar, SourceFile file, InstructionSet instructions)
{
    /// <summary>The test of whether the machine can run a variant.</summary>
    public static string Requirement(SourceFile file, Function variant)
    {
        var instructions = InstructionSet.Of(variant.VectorBits);
        if (instructions == InstructionSet.Vector256)
            return $"{file["Avx2"]}.IsSupported && {file["Fma"]}.IsSupported";

        // WebAssembly's interpreter claims acceleration, but runs the kernels of small matrices three times slower in vectors.
        var accelerated = $"{file[instructions.Name]}.IsHardwareAccelerated";
        var layouts = variant.Parameters.Select(parameter => parameter.Layout).Append(variant.ResultLayout);
        var isSmall = layouts.All(layout => layout is null or { Rows: <= 4, Columns: <= 4 });
        return isSmall && instructions == InstructionSet.Vector128
            ? $"{accelerated} && !{file["PackedSimd"]}.IsSupported"
            : accelerated;
    }

    public Code Constant(Node constant) => constant switch
    {
        { Constant: 0 } => $"{scalar.TypeOf(constant.Sort)}.Zero",
        { Sort.IsMask: true } => $"{scalar.TypeOf(constant.Sort)}.AllBitsSet",
        _ => Create(constant.Sort, scalar.Constant(constant.Constant, constant.Sort.Element, constant.Name)),
    };

    // In a long kernel the JIT runs out of room to inline a helper.
    public Code Load(string first, Sort sort) => file.Platform.HasReadOnlyReferences
        ? $"{scalar.VectorClass(sort)}.LoadUnsafe(in {first})"
        : $"{Helpers(sort)}.Load{scalar.BitsOf(sort)}(in {first})";

    public Code Operation(Node node, Code[] x)
    {
        var (sort, source) = (node.Sort, node[node.Op == Op.Select ? 1 : 0].Sort);
        var vector = scalar.VectorClass(source.IsVector && !scalar.IsShortVector(source) ? source : sort);
        var all = string.Join(", ", x);
        return node.Op switch
        {
            // The JIT must inline a Create of two halves, and a long kernel has no budget for that.
            Op.Join => $"{scalar.VectorClass(sort)}.WithUpper({vector}.ToVector{scalar.BitsOf(sort)}Unsafe({x[0]}), {x[1]})",
            Op.Splat or Op.Gather => Create(sort, x),
            // .NET 8 negates a vector as 0 − x, which leaves zero positive.
            Op.Negate => $"{vector}.Xor({x[0]}, {SignBit(sort)})",
            Op.Sign => $"{vector}.BitwiseOr({vector}.BitwiseAnd({x[0]}, {SignBit(sort)}), {Constant(Node.Of(1, sort))})",
            Op.Max when UsesX86(sort) && sort.IsNumeric => $"{X86(sort)}.Max({all})",
            Op.Max or Op.Permute when scalar.BitsOf(sort) == 512 && sort.IsNumeric => MethodNames.Call(Helpers(sort), node.Op, x),
            Op.Abs or Op.Sqrt or Op.Max or Op.WidenLower or Op.WidenUpper => MethodNames.Call(vector, node.Op, x),
            Op.MultiplyAdd when FusesPortably(sort) => $"{vector}.MultiplyAddEstimate({all})",
            Op.MultiplyAdd or Op.MultiplySubtract or Op.MultiplyAddNegated =>
                MethodNames.Call(UsesX86(sort) ? file["Fma"] : Helpers(sort), node.Op, x),
            Op.Less => $"{vector}.LessThan{(sort.IsVector ? "" : "All")}({all})",
            Op.LessOrEqual => $"{vector}.LessThanOrEqual{(sort.IsVector ? "" : "All")}({all})",
            Op.Equal => $"{vector}.Equals{(sort.IsVector ? "" : "All")}({all})",
            Op.All => $"{vector}.EqualsAll({vector}.AsInt32({x[0]}), {vector}<int>.AllBitsSet)",
            Op.Select => Select(node, vector, node[0].Sort.IsMask ? x[0] : Reinterpret(x[0], sort), x[1], x[2]),
            Op.Shuffle => Shuffle(x[0], sort, node.Order),
            Op.Blend => $"{file["Avx"]}.Blend({all}, {Control(node.Order.Select((from, lane) => from << lane).Sum(), sort.Lanes)})",
            Op.Permute when scalar.BitsOf(sort) == 256 => $"{file["Avx2"]}.PermuteVar8x32({all})",
            Op.Permute => $"{file["Avx"]}.PermuteVar({all})",
            Op.ZipLower when UsesX86(sort) => $"{X86(sort)}.UnpackLow({all})",
            Op.ZipUpper when UsesX86(sort) => $"{X86(sort)}.UnpackHigh({all})",
            Op.ZipLower or Op.ZipUpper => MethodNames.Call(Helpers(sort), node.Op, x),
            Op.JoinUpperHalves => $"{file["Avx"]}.Permute2x128({all}, 0x31)",
            Op.LowerHalf => $"{vector}.GetLower({all})",
            Op.UpperHalf => $"{vector}.GetUpper({all})",
            Op.LaneBits => $"(int){vector}.ExtractMostSignificantBits({all})",
            Op.Convert when scalar.IsShortVector(sort) => $"{vector}.AsVector{sort.Lanes}({all})",
            Op.Convert when scalar.IsShortVector(source) => $"{vector}.AsVector128({all})",
            Op.Convert => Conversion(x, source, sort),
            Op.Lane when node.Order[0] == 0 => $"{vector}.ToScalar({all})",
            Op.Lane => $"{vector}.GetElement({all}, {node.Order[0]})",
            Op.UnitScale or Op.Exponent or Op.PowerOfTwo => MethodNames.Call(file["VectorExponents"], node.Op, x),
            Op.MagnitudeKey => MagnitudeKey(x[0], source, sort, node.Order[0]),
            _ => throw new InvalidOperationException($"{node.Op} has no vector form."),
        };
    }

    private static Code Select(Node node, string vector, Code mask, Code whenTrue, Code whenFalse)
    {
        if (node[2].Is(0))
            return Code.Binary(whenTrue, "&", mask, Precedence.And);
        return node[1].Is(0)
            ? $"{vector}.AndNot({whenFalse}, {mask})"
            : $"{vector}.ConditionalSelect({mask}, {whenTrue}, {whenFalse})";
    }

    private static string Control(int bits, int width) => "0b" + Convert.ToString(bits, 2).PadLeft(width, '0');

    // 512-bit code goes through helpers, which also run in software, so that any machine can test it.
    private bool UsesX86(Sort sort) => instructions.HasAvx2 && scalar.BitsOf(sort) <= 256;

    private bool FusesPortably(Sort sort) => !UsesX86(sort) && file.Platform.HasPortableFma;

    private string Helpers(Sort sort) => file[scalar.BitsOf(sort) > 256 ? "Simd512" : "Simd"];

    private string X86(Sort sort) => file[scalar.BitsOf(sort) == 256 ? "Avx" : "Sse2"];

    private Code Create(Sort sort, params Code[] parts) => $"{scalar.VectorClass(sort)}.Create({string.Join(", ", parts)})";

    private Code SignBit(Sort sort) => Create(sort, scalar.BitsOf(sort.Element) == 32 ? "-0f" : "-0.0");

    private Code Reinterpret(Code vector, Sort sort)
    {
        var floating = scalar.BitsOf(sort.Element) == 32 ? "Single" : "Double";
        return $"{scalar.VectorClass(sort)}.As{(sort.Kind == SortKind.Index ? "Int32" : floating)}({vector})";
    }

    private Code Conversion(Code[] x, Sort from, Sort to)
    {
        if (x.Length == 2)
            return $"{scalar.VectorClass(from)}.Narrow({x[0]}, {x[1]})";
        if (from == Sort.Condition)
            return Code.Conditional(x[0], Constant(Node.Of(1, to)), Constant(Node.Of(0, to)));
        var converted = InOtherPrecision(x[0], from, to);

        // A lane with all bits set is a NaN, which stays one in the other width but may lose some bits.
        return to.IsMask
            ? Code.Prefix("~", $"{scalar.VectorClass(to)}.Equals({converted}, {Constant(Node.Of(0, to))})")
            : converted;
    }

    private Code InOtherPrecision(Code x, Sort from, Sort to)
    {
        var widens = scalar.BitsOf(from.Element) < scalar.BitsOf(to.Element);
        if (from.Lanes != to.Lanes)
            return widens ? $"{scalar.VectorClass(from)}.WidenLower({x})" : $"{scalar.VectorClass(from)}.Narrow({x}, {x})";
        return UsesX86(widens ? to : from)
            ? $"{file["Avx"]}.{(widens ? "ConvertToVector256Double" : "ConvertToVector128Single")}({x})"
            : $"{file["Simd512"]}.{(widens ? "Widen" : "Narrow")}({x})";
    }

    // The upper half of a double holds its exponent and enough of its digits to choose a pivot.
    private Code MagnitudeKey(Code row, Sort source, Sort keys, int clearedBits)
    {
        var bits = $"0x{int.MaxValue & ~clearedBits:X}";
        var mask = source.Lanes == keys.Lanes ? Create(keys, bits) : Reinterpret(Create(keys, bits + "00000000"), keys);
        return Code.Binary(Reinterpret(row, keys), "&", mask, Precedence.And);
    }

    private Code Shuffle(Code vector, Sort sort, IReadOnlyList<int> order)
    {
        if (instructions.HasAvx2 && scalar.BitsOf(sort) == 256 && AvxShuffle(vector, sort, order) is { } direct)
            return direct;
        var suffix = scalar.BitsOf(sort.Element) == 64 ? "L" : "";
        return $"{scalar.VectorClass(sort)}.Shuffle({vector}, {Create(sort, [.. order.Select(lane => (Code)$"{lane}{suffix}")])})";
    }

    // The JIT turns the portable shuffle into one that crosses the 128-bit halves, which is slow where none is needed.
    private Code? AvxShuffle(Code vector, Sort sort, IReadOnlyList<int> order)
    {
        var (half, isLong) = (order.Count / 2, scalar.BitsOf(sort.Element) == 64);
        bool Every(Func<int, bool> holds) => Enumerable.Range(0, order.Count).All(holds);
        if (Every(lane => order[lane] == (lane ^ half)))
            return $"{file["Avx"]}.Permute2x128({vector}, {vector}, 1)";

        if (Every(lane => order[lane % half] < half && order[lane] == order[lane % half] + (lane / half * half)))
        {
            var control = order.Take(4).Select((source, lane) => isLong ? (source & 1) << lane : source << (2 * lane)).Sum();
            var instruction = sort.IsNumeric ? file["Avx"] + ".Permute" : file["Avx2"] + ".Shuffle";
            return $"{instruction}({vector}, {Control(control, isLong ? 4 : 8)})";
        }

        var movesPairs = !isLong && Every(lane => order[lane] % 2 == lane % 2 && order[lane] == (order[lane ^ 1] ^ 1));
        if (!movesPairs)
            return null;
        var pairs = Control(Enumerable.Range(0, 4).Sum(pair => order[2 * pair] / 2 << (2 * pair)), 8);
        return Reinterpret($"{file["Avx2"]}.Permute4x64({file["Vector256"]}.AsDouble({vector}), {pairs})", sort);
    }
}
