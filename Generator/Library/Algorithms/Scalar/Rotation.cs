using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>A plane rotation, by the smaller angle, that makes a 2×2 Hermitian matrix diagonal.</summary>
internal sealed class Rotation
{
    private readonly Value cosine;
    private readonly Value sine;

    /// <param name="pp">The first diagonal entry.</param>
    /// <param name="qq">The second.</param>
    /// <param name="pq">The entry between them, which must not be zero.</param>
    public Rotation(Kernel kernel, Value pp, Value qq, Value pq)
    {
        var gap = kernel.Let("gap", qq - pp);
        var twice = kernel.Let("twice", 2 * pq);
        var radius = kernel.Let("radius", ((gap * gap) + twice.AbsSquared()).Sqrt());
        var (adjacent, opposite) = (kernel.Let("adjacent", gap.Abs() + radius), kernel.Let("opposite", gap.Sign() * twice));
        var scale = kernel.Let("inverseLength", kernel.Let("lengthSquared", 2 * radius * adjacent).InverseSqrt());
        (cosine, sine) = (kernel.Let("cosine", adjacent * scale), kernel.Let("sine", opposite * scale));
        Shift = kernel.Let("shift", opposite * pq.Conjugate() / adjacent);
    }

    /// <summary>What the rotation takes from the first diagonal entry and gives to the second.</summary>
    public Value Shift { get; }

    /// <summary>
    /// Runs sweeps over all pairs p &lt; q until none needs turning. The step returns whether its pair does, and how to
    /// turn it.
    /// </summary>
    public static void Sweep(Kernel kernel, Dimension size, Func<Value, Value, (Value IsNeeded, Action Turn)> step)
    {
        const int MostSweeps = 40;
        if (size == 1)
            return;
        kernel.Iterate("sweep", MostSweeps, () =>
        {
            var turned = kernel.Variable("turned", Value.False);
            kernel.For("p", 0, size - 1, p => kernel.For("q", p + 1, size, q =>
            {
                kernel.Note(p.IsConstant && q.IsConstant ? $"Rows {p.Ordinal} and {q.Ordinal}." : "Rows p and q.");
                var (isNeeded, turn) = step(p, q);
                kernel.If(isNeeded, () =>
                {
                    turn();
                    turned.Value = Value.True;
                });
            }));
            return !turned.Value;
        });
    }

    public (Value P, Value Q) Turn(Value p, Value q) => ((cosine * p) - (sine * q), (sine.Conjugate() * p) + (cosine * q));

    public void TurnRows(Workspace work, Value p, Value q) =>
        work.Kernel.For("j", 0, work.Columns, j => (work[p, j], work[q, j]) = Turn(work[p, j], work[q, j]));
}
