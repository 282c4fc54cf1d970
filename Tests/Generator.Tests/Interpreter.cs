using FixedMatrix.Generator.Ir;
using Buffer = FixedMatrix.Generator.Ir.Buffer;

namespace FixedMatrix.Generator.Tests;

/// <summary>
/// Runs a function on doubles, at any stage. Every value is an array of lanes, and one of length 1 stands for any number
/// of equal ones. A condition or a mask is 0 or 1 in each lane.
/// </summary>
internal sealed class Interpreter
{
    private readonly Dictionary<Node, double[]> values = [];
    private readonly Dictionary<object, Dictionary<int, double[]>> memory = [];

    private enum Exit
    {
        None,
        Break,
        Return,
    }

    /// <summary>The elements of the parameter x, after a run in which the parameter a held these.</summary>
    public static double[][] Run(Function function, IEnumerable<double[]> a)
    {
        var interpreter = new Interpreter();
        interpreter.memory["a"] = a.Select((lanes, index) => (index, lanes)).ToDictionary();
        interpreter.memory["x"] = [];
        interpreter.Run(function.Body);
        return [.. interpreter.memory["x"].OrderBy(element => element.Key).Select(element => element.Value)];
    }

    private static double[] Lanewise(double[][] operands, Func<double[], double> compute) =>
        [.. Enumerable.Range(0, operands.Max(lanes => lanes.Length))
            .Select(lane => compute([.. operands.Select(x => At(x, lane))]))];

    private static double At(double[] lanes, int lane) => lanes[lanes.Length == 1 ? 0 : lane];

    // It does not share the generator's own evaluation, which it is there to check. A fused step rounds twice, to keep the bits.
    private static double Compute(Op op, double[] x) => op switch
    {
        Op.Copy or Op.KeepZero or Op.Round or Op.Convert or Op.Splat => x[0],
        Op.Add => x[0] + x[1],
        Op.Subtract => x[0] - x[1],
        Op.Multiply => x[0] * x[1],
        Op.Divide => x[0] / x[1],
        Op.MultiplyAdd => (x[0] * x[1]) + x[2],
        Op.MultiplySubtract => (x[0] * x[1]) - x[2],
        Op.MultiplyAddNegated => x[2] - (x[0] * x[1]),
        Op.Negate => -x[0],
        Op.Abs => Math.Abs(x[0]),
        Op.Sqrt => Math.Sqrt(x[0]),
        Op.Max => Math.Max(x[0], x[1]),
        Op.Sign => x[0] < 0 ? -1 : 1,
        Op.Less => x[0] < x[1] ? 1 : 0,
        Op.LessOrEqual => x[0] <= x[1] ? 1 : 0,
        Op.Equal => x[0] == x[1] ? 1 : 0,
        Op.Not => 1 - x[0],
        Op.And => (int)x[0] & (int)x[1],
        Op.Or => (int)x[0] | (int)x[1],
        Op.Select => x[0] != 0 ? x[1] : x[2],
        _ => throw new NotSupportedException($"The interpreter has no {op}."),
    };

    private Exit Run(Block block) => block.Statements.Select(Run).FirstOrDefault(exit => exit != Exit.None);

    private Exit Run(Statement statement)
    {
        switch (statement)
        {
            case Define define:
                values[define.Node] = Compute(define.Node);
                break;
            case SetVariable set:
                values[set.Variable] = set.Operands is [var value] ? Use(value) : [0];
                break;
            case Store store:
                var (start, stored) = (Index(store.Index), Use(store.Value));
                for (var lane = 0; lane < store.Width; lane++)
                    MemoryOf(store.Buffer)[start + lane] = store.Width == 1 ? stored : [At(stored, lane)];
                break;
            case Loop loop:
                return Run(loop);
            case Branch branch:
                return Index(branch.Condition) == 1 ? Run(branch.Body) : Exit.None;
            case Part part:
                return Run(part.Body);
            case Break:
                return Exit.Break;
            case Return:
                return Exit.Return;
        }

        return Exit.None;
    }

    private Exit Run(Loop loop)
    {
        var limit = Index(loop.Operands[1]);
        for (var counter = Index(loop.Operands[0]); loop.Step > 0 ? counter < limit : counter >= limit; counter += loop.Step)
        {
            values[loop.Counter] = [counter];
            if (Run(loop.Body) is not Exit.None and var exit)
                return exit == Exit.Break ? Exit.None : exit;
        }

        return Exit.None;
    }

    private int Index(Node node) => (int)Use(node).Single();

    // After naming, an operand that no statement defines is a tree to be computed here.
    private double[] Use(Node node) => node.IsConstant ? [node.Constant] : values.GetValueOrDefault(node) ?? Compute(node);

    private double[] Compute(Node node)
    {
        var x = node.Operands.Select(Use).ToArray();
        return node.Op switch
        {
            Op.Load when node.Sort == node.Buffer!.Sort => Read(node.Buffer, (int)x[0][0]),
            Op.Load => [.. Enumerable.Range((int)x[0][0], node.Sort.Lanes).Select(index => Read(node.Buffer, index).Single())],
            Op.All => [x[0].Min()],
            Op.Gather => [.. x.Select(lane => lane.Single())],
            Op.Blend => [.. node.Order.Select((source, lane) => At(x[source], lane))],
            Op.Shuffle or Op.Lane => [.. node.Order.Select(lane => At(x[0], lane))],
            _ => Lanewise(x, lanes => Compute(node.Op, lanes)),
        };
    }

    private double[] Read(Buffer buffer, int index) => MemoryOf(buffer).GetValueOrDefault(index) ?? [0];

    private Dictionary<int, double[]> MemoryOf(Buffer buffer)
    {
        object key = buffer.Kind == BufferKind.Parameter ? buffer.Name : buffer;
        return memory.TryGetValue(key, out var elements) ? elements : memory[key] = [];
    }
}
