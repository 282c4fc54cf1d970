using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

// Loops and branches. An algorithm states a loop once; the kernel either writes it out or keeps it.
internal sealed partial class Kernel
{
    /// <summary>Whether a loop or a call has been recorded so far.</summary>
    public bool MayHaveLooped { get; private set; }

    /// <summary>Runs the body for from ≤ index &lt; to.</summary>
    public void For(string name, Value from, Value to, Action<Value> body, int step = 1)
    {
        if (!WritesOut(from, to))
        {
            KeepLoop(name, from, to, step, body);
            return;
        }

        for (var index = from.Known; index < to.Known; index += step)
            body(index);
    }

    /// <summary>Runs the body for from ≤ index &lt; to, last first.</summary>
    public void ForDown(string name, Value from, Value to, Action<Value> body)
    {
        if (!WritesOut(from, to))
        {
            KeepLoop(name, to - 1, from, -1, body);
            return;
        }

        for (var index = to.Known - 1; index >= from.Known; index--)
            body(index);
    }

    /// <summary>Repeats the body until it returns true, at most <paramref name="cap"/> times.</summary>
    public void Iterate(string name, Value cap, Func<Value> body) =>
        KeepLoop(name, 0, cap, 1, _ => If(body(), Break), isIteration: true);

    /// <summary>Leaves the innermost loop that is kept.</summary>
    public void Break() => blocks.Add(new Break());

    /// <summary>Traces a part that is small enough to write out, or too cold to be worth it, whatever the rest does.</summary>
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

    public void If(Value condition, Action body) => KeepBranch(condition, body, isRare: false);

    /// <summary>Runs the body, off the usual path, unless the condition holds. On lanes, it must hold for every matrix.</summary>
    public void Unless(Value condition, Action body) => KeepBranch(!condition, body, isRare: true);

    /// <summary>Returns false unless the condition holds.</summary>
    public void Guard(Value condition) => Unless(condition, () => Return(Value.False));

    private bool WritesOut(Value from, Value to) => from.IsConstant && to.IsConstant && (Unrolls || to.Known - from.Known <= 1);

    // A known condition may guard code that could not even be traced, such as an entry that does not exist.
    private void KeepBranch(Value condition, Action body, bool isRare)
    {
        if (condition.Is(1))
            body();
        else if (!condition.Is(0))
            blocks.Add(new Branch(condition.Node, blocks.Collect(body)) { IsRare = isRare });
    }

    private void KeepLoop(string name, Value first, Value limit, int step, Action<Value> body, bool isIteration = false)
    {
        var counter = new Node(Op.Input, Sort.Index) { Name = name };
        var (start, end) = (Convert(first, Sort.Index).Node, Convert(limit, Sort.Index).Node);
        var block = blocks.Collect(() => body(new Value(this, counter)));
        MayHaveLooped = true;
        blocks.Add(new Loop(counter, start, end, step, block) { IsIteration = isIteration });
    }
}
