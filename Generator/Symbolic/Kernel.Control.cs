namespace FixedMatrix.Generator.Symbolic;

// Loops and branches. An algorithm states a loop once; the kernel either writes it out or keeps it.
internal sealed partial class Kernel
{
    /// <summary>In lockstep, the matrices to which stores apply.</summary>
    private Value predicate = Value.True;

    /// <summary>Runs the body for from ≤ index &lt; to.</summary>
    public void For(string name, Value from, Value to, Action<Value> body, int step = 1)
    {
        if (!WritesOut(from, to))
            KeepLoop(name, from, to, step, body);
        else
            for (var index = from.Known; index < to.Known; index += step) body(index);
    }

    /// <summary>Runs the body for from ≤ index &lt; to, last first.</summary>
    public void ForDown(string name, Value from, Value to, Action<Value> body)
    {
        if (!WritesOut(from, to))
            KeepLoop(name, to - 1, from, -1, body);
        else
            for (var index = to.Known - 1; index >= from.Known; index--) body(index);
    }

    /// <summary>Repeats the body until it returns true, at most <paramref name="cap"/> times.</summary>
    public void Iterate(string name, int cap, Func<Value> body) =>
        KeepLoop(name, 0, cap, 1, _ => If(body(), () => Current.Statements.Add(new Break())), isIteration: true);

    /// <summary>Traces a part that is small enough to write out, or too cold to be worth it, whatever the rest of the kernel does.</summary>
    public void Tuned(bool unrolls, Action part)
    {
        var before = Unrolls;
        Unrolls = unrolls;
        part();
        Unrolls = before;
    }

    public T Tuned<T>(bool unrolls, Func<T> part)
    {
        T result = default!;
        Tuned(unrolls, () => { result = part(); });
        return result;
    }

    /// <summary>Combines the terms for from ≤ index &lt; to, in order.</summary>
    public Value Fold(string name, Value seed, Value from, Value to, Func<Value, Value, Value> next)
    {
        if (WritesOut(from, to))
        {
            For("m", from, to, index => seed = next(seed, index));
            return seed;
        }

        var total = Variable(name, seed);
        For("m", from, to, index => total.Value = next(total.Value, index));
        return total.Value;
    }

    public Value Sum(Sort sort, Value from, Value to, Func<Value, Value> term) =>
        Fold("sum", Constant(0, sort), from, to, (sum, index) => sum + term(index));

    /// <summary>A branch, or in lockstep a region whose stores apply only where the condition holds.</summary>
    public void If(Value condition, Action body)
    {
        if (condition.Sort.Kind != SortKind.Mask || condition.IsConstant)
        {
            KeepBranch(condition, body, isRare: false);
            return;
        }

        var outer = predicate;
        predicate = outer & condition;
        body();
        predicate = outer;
    }

    /// <summary>Runs the body, off the usual path, unless the condition holds for every matrix.</summary>
    public void Unless(Value condition, Action body) =>
        KeepBranch(!(condition.Sort.Kind == SortKind.Mask && !condition.IsConstant ? Apply(Op.All, Sort.Condition, condition) : condition), body, isRare: true);

    /// <summary>Returns false unless the condition holds.</summary>
    public void Guard(Value condition) => Unless(condition, () => Return(Value.False));

    private bool WritesOut(Value from, Value to) => from.IsConstant && to.IsConstant && (Unrolls || to.Known - from.Known <= 1);

    private void KeepBranch(Value condition, Action body, bool isRare)
    {
        if (condition.Is(1))
            body();
        else if (!condition.Is(0))
            Nest(body, block => new Branch(condition, block) { IsRare = isRare });
    }

    private void KeepLoop(string name, Value first, Value limit, int step, Action<Value> body, bool isIteration = false)
    {
        foreach (var buffer in buffers.Where(buffer => !buffer.IsFrozen))
            buffer.Known.Clear();
        var counter = new Value(this, Op.Input, Sort.Index) { Name = name, Id = ++valueCount };
        Nest(() => body(counter), block => new Loop(counter, Convert(first, Sort.Index), Convert(limit, Sort.Index), step, block) { IsIteration = isIteration });
    }

    private void Nest(Action body, Func<Block, Statement> wrap)
    {
        var outer = Current;
        var block = inner = new Block(outer);
        body();
        block.IsOpen = false;
        inner = outer;
        outer.Statements.Add(wrap(block));
    }
}
