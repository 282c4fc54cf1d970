using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>
/// Makes a function for one matrix into one with a matrix in each lane. A comparison of numbers becomes a mask. A branch on
/// a mask becomes selects, and a loop that breaks on one goes on until every lane has. A rare branch is taken by all lanes
/// when one needs it, so its body must leave every bit of the others as it was.
/// </summary>
internal sealed class Lifting : Stage
{
    private const int MostTestedApart = 16;

    private readonly Dictionary<Buffer, Buffer> buffers = [];
    private readonly Dictionary<Node, Node> inputs = [];

    /// <summary>1 where the scalar has lanes of its own. Then the conditions that go in and out are masks too.</summary>
    private readonly int lanes;

    /// <summary>Fewer where the wide numbers would overfill a vector. A narrow one then repeats its first lanes.</summary>
    private readonly int wideLanes;

    /// <summary>The lanes to which stores apply, within the branches of the innermost loop.</summary>
    private Node? predicate;

    /// <summary>The lanes that have not left the innermost loop that breaks.</summary>
    private Buffer? running;

    private Lifting(Stage next, Function function)
        : base(next)
    {
        var mostWide = function.VectorBits / function.Arithmetic.BitsOf(new Sort(SortKind.Wide));
        (lanes, wideLanes) = (function.LiftsTo, mostWide == 0 ? function.LiftsTo : Math.Min(function.LiftsTo, mostWide));
    }

    private Sort MaskSort => new(SortKind.Mask, lanes);

    public static Function Lift(Function function)
    {
        Lifting pass = null!;
        var lifted = Run(function, next => pass = new Lifting(next, function));
        return lifted with
        {
            LiftsTo = 0,
            ResultSort = pass.AtBoundary(function.ResultSort),
            Parameters = [.. function.Parameters.Select(pass.Lift)],
        };
    }

    public override Node Leaf(Node leaf)
    {
        if (leaf.IsConstant)
            return leaf.Sort.IsNumeric ? leaf.With([], Widened(leaf.Sort)) : leaf;
        if (leaf.Sort != Sort.Condition)
            return leaf;
        return inputs.TryGetValue(leaf, out var input) ? input : inputs[leaf] = leaf.With([], AtBoundary(leaf.Sort));
    }

    public override Node Define(Node node)
    {
        Node[] operands = [.. node.Operands];
        switch (node.Op)
        {
            case Op.OneLane or Op.AllLanes:
                return node[0];
            case Op.Load or Op.Address or Op.Length:
                var buffer = Lift(node.Buffer!);
                return Next.Define(node.With(operands, node.Sort == node.Buffer!.Sort ? buffer.Sort : node.Sort, buffer));
            case Op.Call:
                return Next.Define(node.With([.. operands.Select(AtBoundary)], AtBoundary(node.Sort)));
            case Op.Less or Op.LessOrEqual or Op.Equal when node[0].Sort.IsNumeric && !operands.Any(IsTakenOut):
                return Next.Define(node.With(operands, MaskOf(node[0].Sort)));
            case Op.Not or Op.And or Op.Or when operands.FirstOrDefault(operand => operand.Sort.IsMask) is { } mask:
                return Next.Define(node.With([.. operands.Select(operand => As(operand, mask.Sort))], mask.Sort));
            case Op.Gather:
                // Its operands are single numbers, each for a lane of its own.
                return Next.Define(node.With([.. operands.Select(lane => lane.IsConstant ? As(lane, node.Sort.Element) : lane)]));
            case Op.LaneBits when node[0].Sort == Sort.Condition:
                return Next.Define(node.With([As(node[0], MaskSort)]));
            case Op.Select:
                return Choose(node[0], node[1], node[2]);
            case Op.Convert when lanes > 1 && node.Sort.IsNumeric && !node[0].Sort.IsNumeric:
                return Next.Define(new Node(Op.Splat, Widened(node.Sort), Next.Define(node)));
            default:
                // A single number that is taken out of the lanes stays one.
                var isInLanes = node.Op != Op.Lane && operands.Any(operand => operand.Sort.IsVector);
                return Next.Define(node.With(operands, isInLanes ? Widened(node.Sort) : node.Sort));
        }
    }

    public override void Add(Statement statement)
    {
        switch (statement)
        {
            case Store store:
                Add(store);
                break;
            case Freeze freeze:
                Next.Add(new Freeze(Lift(freeze.Buffer)));
                break;
            case Spill spill:
                Next.Add(new Spill(Lift(spill.Buffer)));
                break;
            case Break when running is not null:
                Leave();
                break;
            case Return or Assign when predicate is not null || running is not null:
                throw new InvalidOperationException("Only some lanes would return or set a struct. Keep the result in a variable.");
            case Return:
                Next.Add(new Return([.. statement.Operands.Select(AtBoundary)]));
                break;
            default:
                Next.Add(statement);
                break;
        }
    }

    public override void Nest(Compound header, Action body)
    {
        if (header is Loop { IsIteration: true })
            Iterate(header, body);
        else if (header is not Branch { Condition.Sort.IsMask: true } branch)
            Next.Nest(header, body);
        else if (branch.IsRare)
            Next.Nest(branch.With(branch.Body, [Any(branch.Condition)]), body);
        else
            Where(Both(predicate, branch.Condition), running, body);
    }

    private static Sort MaskOf(Sort numbers) =>
        new(numbers.Kind == SortKind.Wide ? SortKind.WideMask : SortKind.Mask, numbers.Lanes);

    /// <summary>The masks that must all hold, from left to right, as often as each is met.</summary>
    private static IEnumerable<Node> Conjuncts(Node mask)
    {
        var open = new Stack<Node>([mask]);
        while (open.Count > 0)
        {
            var next = open.Pop();
            if (next.Op != Op.And && !(next.Op == Op.Convert && next[0].Sort.IsMask))
            {
                yield return next;
                continue;
            }

            foreach (var operand in next.Operands.Reverse())
                open.Push(operand);
        }
    }

    /// <summary>Whether it is a single number beside the lanes. A constant is never one.</summary>
    private bool IsTakenOut(Node number) => lanes > 1 && !number.Sort.IsVector;

    private Sort Widened(Sort sort) =>
        sort.IsNumeric && !sort.IsVector ? sort with { Lanes = sort.Kind == SortKind.Wide ? wideLanes : lanes } : sort;

    private Sort AtBoundary(Sort sort) => lanes == 1 && sort == Sort.Condition ? MaskSort : sort;

    private Node AtBoundary(Node node) => As(node, AtBoundary(node.Sort));

    private Parameter Lift(Parameter parameter) =>
        parameter with { Sort = AtBoundary(parameter.Sort), Input = parameter.Input is null ? null : Leaf(parameter.Input) };

    private Buffer Lift(Buffer buffer)
    {
        var sort = buffer.Sort == Sort.Condition ? MaskSort : Widened(buffer.Sort);

        // Aligned memory is taken by whole vectors already.
        if (buffer.Kind != BufferKind.Scratch || sort == buffer.Sort || buffer.IsAligned)
            return buffer;
        return buffers.TryGetValue(buffer, out var lifted) ? lifted : buffers[buffer] = buffer.With(buffer.Name, sort);
    }

    private Node As(Node node, Sort sort)
    {
        if (node.Sort == sort)
            return node;
        return node.IsConstant ? node.With([], sort) : Next.Define(new Node(Op.Convert, sort, node));
    }

    private Node Choose(Node condition, Node a, Node b)
    {
        var isLogic = a.Sort == Sort.Condition || a.Sort.IsMask;
        if (condition.Sort.IsMask && !isLogic && !a.Sort.IsNumeric)
            throw new InvalidOperationException("Lanes cannot each have their own index.");
        var sort = isLogic && (condition.Sort.IsMask || a.Sort.IsMask || b.Sort.IsMask) ? MaskSort : a.Sort;
        var chooser = condition.Sort.IsMask ? As(condition, MaskOf(sort)) : condition;
        return Next.Define(new Node(Op.Select, sort, chooser, As(a, sort), As(b, sort)));
    }

    private void Add(Store store)
    {
        var buffer = Lift(store.Buffer);
        var value = buffer.Sort.IsMask ? As(store.Value, buffer.Sort) : store.Value;
        Node[] place = [store.Index, .. store.Operands.Skip(2)];
        if (Active() is { } active)
            value = Choose(active, value, Next.Define(new Node(Op.Load, value.Sort, place) { Buffer = buffer }));
        Next.Add(new Store(buffer, [store.Index, value, .. place.Skip(1)]));
    }

    private Node? Active() => running is null ? predicate : Both(predicate, Running());

    private Node Running() => Next.Define(new Node(Op.Load, MaskSort, Node.Of(0, Sort.Index)) { Buffer = running });

    private Node Both(Node? a, Node b) => a is null ? b : Next.Define(new Node(Op.And, a.Sort, a, As(b, a.Sort)));

    private Node Not(Node a) => a.Op == Op.Not ? a[0] : Next.Define(new Node(Op.Not, a.Sort, a));

    private Node Any(Node mask) => Not(All(Not(mask)));

    /// <summary>
    /// A machine's own vectors can compare and test in one step, and then masks of two widths need never meet. A longer
    /// conjunction is tested as the mask that it is, since its parts may be shared many times over.
    /// </summary>
    private Node All(Node mask) =>
        lanes > 1 && Conjuncts(mask).Take(MostTestedApart + 1).ToList() is { Count: <= MostTestedApart } conjuncts
            ? conjuncts.Distinct().Select(AllOfOne).Aggregate((a, b) => Next.Define(new Node(Op.And, Sort.Condition, a, b)))
            : Next.Define(new Node(Op.All, Sort.Condition, mask));

    private Node AllOfOne(Node mask) => Next.Define(
        mask.Op is Op.Less or Op.LessOrEqual
            ? mask.With([.. mask.Operands], Sort.Condition)
            : new Node(Op.All, Sort.Condition, mask));

    private void Where(Node? innerPredicate, Buffer? innerRunning, Action body)
    {
        var outer = (predicate, running);
        (predicate, running) = (innerPredicate, innerRunning);
        body();
        (predicate, running) = outer;
    }

    private void Iterate(Compound loop, Action body)
    {
        var entering = As(Active() ?? Node.Of(1, MaskSort), MaskSort);
        var remaining = new Buffer("running", BufferKind.Scratch, MaskSort, Node.Of(1, Sort.Index));
        Next.Add(new Store(remaining, Node.Of(0, Sort.Index), entering));
        Next.Nest(loop, () => Where(null, remaining, body));
    }

    private void Leave()
    {
        var staying = predicate is null ? Node.Of(0, MaskSort) : Both(Running(), Not(predicate));
        Next.Add(new Store(running!, Node.Of(0, Sort.Index), staying));
        Next.Nest(new Branch(All(Not(staying)), new Block([])), () => Next.Add(new Break()));
    }
}
