using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Tests;

/// <summary>
/// Runs a function at any stage, and the routines that it calls. A check that would throw ends the run, and the package's own
/// procedures succeed without doing anything.
/// </summary>
internal sealed class Interpreter
{
    /// <summary>Of every span. It is longer than a group of lanes, and no whole number of them.</summary>
    private const int SpanLength = 19;

    private readonly Dictionary<Node, double[]> values = [];
    private readonly Dictionary<Node, Memory> structs = [];
    private readonly Dictionary<object, Memory> memory = [];
    private readonly Function function;
    private double[] result = [];
    private Memory? resultStruct;

    private Interpreter(Function function, IReadOnlyList<Memory> arguments)
    {
        this.function = function;
        foreach (var (parameter, argument) in function.Parameters.Zip(arguments))
        {
            if (parameter.Input is { } input)
                values[input] = argument[0];
            else
                memory[parameter.Name] = argument;
        }
    }

    private enum Exit
    {
        None,
        Break,
        Return,
    }

    /// <summary>What it returns. A number that is passed by value is the first element of its argument.</summary>
    /// <exception cref="ArithmeticException">The function throws.</exception>
    public static double[][] Run(Function function, params Memory[] arguments)
    {
        var run = new Interpreter(function, arguments);
        run.Run(function.Body);
        return run.resultStruct is { } fields ? [.. fields.Layout!.Fields.Select((_, slot) => fields[slot])] : [run.result];
    }

    /// <summary>The elements of the second parameter, after a run in which the first held these.</summary>
    public static double[][] Run(Function function, IEnumerable<double[]> a)
    {
        var x = Memory.Empty();
        Run(function, Memory.Of([.. a]), x);
        return x.Written;
    }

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
                var (target, start, stored) = (MemoryOf(store.Buffer, store.Operands), Index(store.Index), Use(store.Value));
                for (var lane = 0; lane < store.Width; lane++)
                    target[start + lane] = store.Width == 1 ? stored : [Operations.At(stored, lane)];
                break;
            case Assign assign:
                MemoryOf(assign.Target, assign.Operands).CopyFrom(StructOf(assign.Source));
                break;
            case Loop loop:
                return Run(loop);
            case Branch branch:
                return Index(branch.Condition) == 1 ? Run(branch.Body) : Exit.None;
            case Part part:
                return Run(part.Body);
            case Break:
                return Exit.Break;
            case Return { Operands: [var returned] } when function.ResultLayout is not null:
                resultStruct = StructOf(returned);
                return Exit.Return;
            case Return:
                result = statement.Operands is [var number] ? Use(number) : [];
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

    private double[] Compute(Node node) => node.Op switch
    {
        Op.Load => Load(node, MemoryOf(node.Buffer!, node.Operands), Index(node[0])),
        Op.Address => [],
        Op.Length => [SpanLength],
        Op.Call => Call(node),
        _ => Operations.Compute(node, [.. node.Operands.Select(Use)], function.Arithmetic),
    };

    private static double[] Load(Node load, Memory source, int start) => load.Sort == load.Buffer!.Sort
        ? source[start]
        : [.. Enumerable.Range(start, load.Sort.Lanes).Select(index => source[index].Single())];

    private double[] Call(Node call) => call.Callee switch
    {
        Routine routine =>
            Call(call, routine.Variants.FirstOrDefault(own => own.VectorBits <= function.VectorBits) ?? routine.Scalar),
        Procedure => [1],
        Service.RequireBatch or Service.Overlap or Service.OverlapInPart => [0],
        Service.Row or Service.Column or Service.BlockRow or Service.BlockColumn or Service.SegmentStart =>
            [Index(call[0]) % Index(call[1])],
        _ => throw new ArithmeticException($"{call.Callee}"),
    };

    private double[] Call(Node call, Function callee)
    {
        var arguments = callee.Parameters.Zip(call.Operands, Argument).ToList();
        var run = new Interpreter(callee, arguments);
        run.Run(callee.Body);
        foreach (var (operand, argument) in call.Operands.Zip(arguments).Where(pair => IsVariable(pair.First)))
            values[operand[0]] = argument[0];
        if (run.resultStruct is not null)
            structs[call] = run.resultStruct;
        return run.result;
    }

    /// <summary>Whether it is the address of what naming has made a variable.</summary>
    private static bool IsVariable(Node operand) => operand is { Op: Op.Address, Buffer: null };

    private Memory Argument(Parameter parameter, Node operand)
    {
        if (operand.Op != Op.Address || IsVariable(operand))
            return Memory.Of([Use(IsVariable(operand) ? operand[0] : operand)]);
        var given = StructOf(operand);
        if (parameter.Layout is null || parameter.Layout == given.Layout)
            return given;
        var converted = Memory.Empty(parameter.Layout);
        converted.CopyFrom(given);
        return converted;
    }

    private Memory StructOf(Node source)
    {
        Use(source);
        return source.Op == Op.Call ? structs[source] : MemoryOf(source.Buffer!, source.Operands);
    }

    private Memory MemoryOf(Buffer buffer, IReadOnlyList<Node> access)
    {
        object key = buffer.Kind == BufferKind.Parameter ? buffer.Name : buffer;
        var whole = memory.TryGetValue(key, out var known) ? known : memory[key] = Memory.Empty();
        var start = buffer.Container is null ? 0 : Index(access[^1]) * buffer.Length.Known;
        return whole with { Start = whole.Start + start, Layout = buffer.Layout };
    }
}
