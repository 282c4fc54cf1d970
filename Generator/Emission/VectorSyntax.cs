using FixedMatrix.Generator.Symbolic;
using FixedMatrix.Generator.Text;

namespace FixedMatrix.Generator.Emission;

/// <summary>How C# spells vector operations. The 256-bit variants run on x64 with AVX2 and FMA; the 128-bit ones are portable.</summary>
/// <remarks>Extension methods are called through their class, since a user's <c>AsDouble(this object)</c> would be found first.</remarks>
internal sealed class VectorSyntax(ScalarSyntax scalar, SourceFile file, int vectorBits)
{
    public bool HasFusedMultiply => IsX86;

    private bool IsX86 => vectorBits == 256;

    public static string Requirement(SourceFile file, Kernel kernel)
    {
        if (kernel.VectorBits == 256)
            return $"{file["Avx2"]}.IsSupported && {file["Fma"]}.IsSupported";

        // WebAssembly's interpreter claims acceleration, but runs the kernels of small matrices three times slower in vectors.
        var accelerated = $"{file["Vector128"]}.IsHardwareAccelerated";
        var layouts = kernel.Parameters.Select(parameter => parameter.Layout).Append(kernel.ResultLayout);
        var isSmall = layouts.All(layout => layout is null or { Rows: <= 4, Columns: <= 4 });
        return isSmall ? $"{accelerated} && !{file["PackedSimd"]}.IsSupported" : accelerated;
    }

    public Code Constant(double value, Sort sort) => value == 0 ? $"{scalar.TypeOf(sort)}.Zero" : Create(sort, scalar.Constant(value, sort.Element));

    public Code Load(string first, Sort sort) => $"{file["Simd"]}.Load{scalar.BitsOf(sort)}(in {first})";

    public Code Operation(Value value, Code[] x)
    {
        var (sort, source) = (value.Sort, value.Operands[value.Op == Op.Select ? 1 : 0].Sort);
        var vector = scalar.VectorClass(source.IsVector ? source : sort);
        var isWide = source.IsVector && scalar.BitsOf(source) == 256;
        return value.Op switch
        {
            Op.Splat or Op.Gather or Op.Join => Create(sort, x),

            // .NET 8 negates a vector as 0 − x, which leaves zero positive.
            Op.Negate => $"{vector}.Xor({x[0]}, {Create(sort, scalar.BitsOf(sort.Element) == 32 ? "-0f" : "-0.0")})",
            Op.Abs or Op.Sqrt => $"{vector}.{value.Op}({x[0]})",
            Op.Max when IsX86 && sort.IsNumeric => $"{file[isWide ? "Avx" : "Sse2"]}.Max({x[0]}, {x[1]})",
            Op.Max => $"{vector}.Max({x[0]}, {x[1]})",
            Op.Less => $"{vector}.LessThanAll({x[0]}, {x[1]})",
            Op.LessOrEqual => $"{vector}.LessThanOrEqualAll({x[0]}, {x[1]})",
            Op.Equal => $"{vector}.Equals({x[0]}, {x[1]})",
            Op.Select => Select(value, vector, Reinterpret(x[0], sort), x[1], x[2]),
            Op.Shuffle => Shuffle(x[0], sort, value.Order),
            Op.Permute => Permute(x[0], x[1], sort),
            Op.ZipLower or Op.ZipUpper when IsX86 => $"{file[isWide ? "Avx" : "Sse2"]}.Unpack{(value.Op == Op.ZipLower ? "Low" : "High")}({x[0]}, {x[1]})",
            Op.ZipLower or Op.ZipUpper => $"{file["Simd"]}.{value.Op}({x[0]}, {x[1]})",
            Op.JoinUpperHalves => $"{file["Avx"]}.Permute2x128({x[0]}, {x[1]}, 0x31)",
            Op.LowerHalf => $"{vector}.GetLower({x[0]})",
            Op.UpperHalf => $"{vector}.GetUpper({x[0]})",
            Op.WidenLower or Op.WidenUpper => $"{vector}.{value.Op}({x[0]})",
            Op.Convert when x.Length == 2 => $"{vector}.Narrow({x[0]}, {x[1]})",
            Op.Convert => $"{file["Avx"]}.{(isWide ? "ConvertToVector128Single" : "ConvertToVector256Double")}({x[0]})",
            Op.Lane when value.Order[0] == 0 => $"{vector}.ToScalar({x[0]})",
            Op.Lane => $"{vector}.GetElement({x[0]}, {value.Order[0]})",
            Op.MagnitudeKey => MagnitudeKey(x[0], source, sort),
            _ => throw new InvalidOperationException($"{value.Op} has no vector form."),
        };
    }

    private static Code Select(Value value, string vector, Code mask, Code whenTrue, Code whenFalse) =>
        value.Operands[2].Is(0) ? Code.Binary(whenTrue, "&", mask, Precedence.And)
        : value.Operands[1].Is(0) ? $"{vector}.AndNot({whenFalse}, {mask})"
        : $"{vector}.ConditionalSelect({mask}, {whenTrue}, {whenFalse})";

    private static string Control(int bits, int width) => "0b" + Convert.ToString(bits, 2).PadLeft(width, '0');

    private Code Create(Sort sort, params Code[] parts) => $"{scalar.VectorClass(sort)}.Create({string.Join(", ", parts)})";

    private Code Reinterpret(Code vector, Sort sort)
    {
        var floating = scalar.BitsOf(sort.Element) == 32 ? "Single" : "Double";
        return $"{scalar.VectorClass(sort)}.As{(sort.Kind == SortKind.Index ? "Int32" : floating)}({vector})";
    }

    // The upper half of a double holds its exponent and enough of its digits to choose a pivot.
    private Code MagnitudeKey(Code row, Sort source, Sort keys)
    {
        var bits = $"0x{int.MaxValue & ~VectorPivoting.ColumnBits:X}";
        var mask = source.Lanes == keys.Lanes ? Create(keys, bits) : Reinterpret(Create(keys, bits + "00000000"), keys);
        return Code.Binary(Reinterpret(row, keys), "&", mask, Precedence.And);
    }

    private Code Permute(Code vector, Code order, Sort sort) =>
        scalar.BitsOf(sort) == 256 ? $"{file["Avx2"]}.PermuteVar8x32({vector}, {order})" : $"{file["Avx"]}.PermuteVar({vector}, {order})";

    // The JIT turns the portable shuffle into one that crosses the 128-bit halves, which is slow where none is needed.
    private Code Shuffle(Code vector, Sort sort, int[] order)
    {
        var (half, isLong) = (order.Length / 2, scalar.BitsOf(sort.Element) == 64);
        if (scalar.BitsOf(sort) == 256 && order.Select((source, lane) => source == (lane ^ half)).All(holds => holds))
            return $"{file["Avx"]}.Permute2x128({vector}, {vector}, 1)";
        if (scalar.BitsOf(sort) == 256 && order.Select((source, lane) => source == order[lane % half] + (lane / half * half) && order[lane % half] < half).All(holds => holds))
        {
            var control = order.Take(4).Select((source, lane) => isLong ? (source & 1) << lane : source << (2 * lane)).Sum();
            return $"{(sort.IsNumeric ? file["Avx"] + ".Permute" : file["Avx2"] + ".Shuffle")}({vector}, {Control(control, isLong ? 4 : 8)})";
        }

        if (order.Length == 8 && Enumerable.Range(0, 4).All(pair => order[2 * pair] % 2 == 0 && order[(2 * pair) + 1] == order[2 * pair] + 1))
        {
            var control = Control(Enumerable.Range(0, 4).Sum(pair => order[2 * pair] / 2 << (2 * pair)), 8);
            return Reinterpret($"{file["Avx2"]}.Permute4x64({file["Vector256"]}.AsDouble({vector}), {control})", sort);
        }

        return $"{scalar.VectorClass(sort)}.Shuffle({vector}, {Create(sort, [.. order.Select(lane => (Code)$"{lane}{(isLong ? "L" : "")}")])})";
    }
}
