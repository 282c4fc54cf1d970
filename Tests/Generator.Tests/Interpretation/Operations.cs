using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Tests;

/// <summary>
/// What each pure operation means. It shares nothing with the generator's own folding, which it is there to check. A value
/// is an array of lanes, and one of length 1 stands for any number of equal ones.
/// </summary>
/// <remarks>
/// Everything is a double, and a fused step rounds twice, so that a pass cannot change a bit. A condition or a mask is 0 or 1
/// in each lane, and a comparison of indices is 0 or −1.
/// </remarks>
internal static class Operations
{
    public static double At(double[] lanes, int lane) => lanes[lanes.Length == 1 ? 0 : lane];

    public static double[] Compute(Node node, double[][] x, Arithmetic arithmetic)
    {
        var (lanes, op) = (node.Sort.Lanes, node.Op);
        double[] Each(Func<int, double> lane) => [.. Enumerable.Range(0, lanes).Select(lane)];
        double Joined(int lane) => At(x[lane / (lanes / 2)], lane % (lanes / 2));

        // Indices that stand beside doubles have two lanes for each.
        int Index(int operand, int lane) => (int)At(x[operand], lane * node[operand].Sort.Lanes / lanes);
        return op switch
        {
            Op.All => [x[0].Min()],
            Op.Less or Op.LessOrEqual or Op.Equal when node[0].Sort.IsVector && !node.Sort.IsVector => [Lanewise(node, x).Min()],
            Op.LaneBits =>
                [Enumerable.Range(0, node[0].Sort.Lanes).Where(lane => IsSet(node[0], At(x[0], lane))).Sum(lane => 1 << lane)],
            Op.Gather => Each(lane => x[lane].Single()),
            Op.Blend => Each(lane => At(x[node.Order[lane]], lane)),
            Op.Shuffle or Op.Lane => Each(lane => At(x[0], node.Order[lane])),
            Op.Permute => Each(lane => At(x[0], Index(1, lane) & (lanes - 1))),
            Op.Select when node[0].Sort is { Kind: SortKind.Index, IsVector: true } =>
                Each(lane => At(x[Index(0, lane) != 0 ? 1 : 2], lane)),
            Op.ZipLower or Op.ZipUpper => Each(lane => Zipped(x, lane, 128 / arithmetic.BitsOf(node.Sort), op == Op.ZipUpper)),
            Op.Join => Each(Joined),
            Op.Convert when x.Length == 2 => Each(Joined),
            Op.Convert when node[0].Sort.IsVector => Each(lane => At(x[0], lane % node[0].Sort.Lanes)),
            Op.JoinUpperHalves => Each(lane => At(x[lane / (lanes / 2)], (lanes / 2) + (lane % (lanes / 2)))),
            Op.LowerHalf or Op.WidenLower => Each(lane => At(x[0], lane)),
            Op.UpperHalf or Op.WidenUpper => Each(lane => At(x[0], lanes + lane)),
            Op.MagnitudeKey => Each(lane =>
                BitConverter.SingleToInt32Bits((float)Math.Abs(At(x[0], lane * node[0].Sort.Lanes / lanes))) & ~node.Order[0]),
            _ => Lanewise(node, x),
        };
    }

    private static bool IsSet(Node vector, double lane) => vector.Sort.Kind == SortKind.Index ? lane < 0 : lane != 0;

    private static double Zipped(double[][] x, int lane, int tile, bool isUpper) =>
        At(x[lane % 2], (lane / tile * tile) + (isUpper ? tile / 2 : 0) + (lane % tile / 2));

    private static double[] Lanewise(Node node, double[][] operands)
    {
        var (results, x) = (new double[operands.Max(lanes => lanes.Length)], new double[operands.Length]);
        for (var lane = 0; lane < results.Length; lane++)
        {
            for (var k = 0; k < x.Length; k++)
                x[k] = At(operands[k], lane);
            results[lane] = OfOneLane(node.Op, node.Sort.Kind is SortKind.Index or SortKind.Offset, x);
        }

        return results;
    }

    private static double OfOneLane(Op op, bool isIndex, double[] x) => op switch
    {
        Op.Convert when isIndex => (int)x[0],
        Op.Copy or Op.KeepZero or Op.Round or Op.Convert or Op.Splat or Op.Conjugate or Op.OneLane or Op.AllLanes => x[0],
        Op.Add => x[0] + x[1],
        Op.Subtract => x[0] - x[1],
        Op.Multiply => x[0] * x[1],
        Op.Divide when isIndex => (int)x[0] / (int)x[1],
        Op.Divide or Op.Ratio => x[0] / x[1],
        Op.MultiplyAdd => (x[0] * x[1]) + x[2],
        Op.MultiplySubtract => (x[0] * x[1]) - x[2],
        Op.MultiplyAddNegated => x[2] - (x[0] * x[1]),
        Op.Negate => -x[0],
        Op.Abs => Math.Abs(x[0]),
        Op.Sqrt => Math.Sqrt(x[0]),
        Op.Max => Math.Max(x[0], x[1]),
        Op.Sign => x[0] < 0 ? -1 : 1,
        Op.UnitScale => Math.ScaleB(1, -Exponent(x[0])),
        Op.Exponent => Exponent(x[0]),
        Op.PowerOfTwo => Math.Pow(2, x[0]),
        Op.WrapAngle => Math.IEEERemainder(x[0], Math.Tau),
        Op.Sin => Math.Sin(x[0]),
        Op.Cos => Math.Cos(x[0]),
        Op.Tan => Math.Tan(x[0]),
        Op.Asin => Math.Asin(x[0]),
        Op.Acos => Math.Acos(x[0]),
        Op.Atan2 => Math.Atan2(x[0], x[1]),
        Op.Exp => Math.Exp(x[0]),
        Op.Log => Math.Log(x[0]),
        Op.Tanh => Math.Tanh(x[0]),
        Op.Pow => Math.Pow(x[0], x[1]),
        Op.Floor => Math.Floor(x[0]),
        Op.Nearest => Math.Round(x[0]),
        Op.IsFinite => Truth(double.IsFinite(x[0]), isIndex),
        Op.IsNaN => Truth(double.IsNaN(x[0]), isIndex),
        Op.IsWithin => Truth(x[0] >= 0 && x[0] < x[1], isIndex),
        Op.LowestBit => int.TrailingZeroCount((int)x[0]),
        Op.Less => Truth(x[0] < x[1], isIndex),
        Op.LessOrEqual => Truth(x[0] <= x[1], isIndex),
        Op.Equal => Truth(x[0] == x[1], isIndex),
        Op.Not => isIndex ? ~(int)x[0] : 1 - x[0],
        Op.And => (int)x[0] & (int)x[1],
        Op.Or when double.IsNaN(x[0] + x[1]) => double.NaN,
        Op.Or => (int)x[0] | (int)x[1],
        Op.Select => x[0] != 0 ? x[1] : x[2],
        _ => throw new NotSupportedException($"The interpreter has no {op}."),
    };

    private static int Exponent(double x) => Math.Clamp(Math.ILogB(x), -1022, 1022);

    private static int Truth(bool holds, bool isIndex) => holds ? (isIndex ? -1 : 1) : 0;
}
