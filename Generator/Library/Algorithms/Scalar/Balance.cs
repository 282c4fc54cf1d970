using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// A quick test that the units of the state are sound, so that balancing would change little. It rests on the products
/// a(i,j)·a(j,i), which no change of units alters.
/// </summary>
internal sealed class Balance
{
    /// <summary>The ties of a random matrix make up 3/4 of its squared norm.</summary>
    private const double LeastShareOfTies = 1.0 / 5;

    private readonly Kernel kernel;
    private readonly SymbolicMatrix a;
    private readonly Dimension n;
    private readonly Value diagonal;
    private readonly Value offDiagonal;

    public Balance(SymbolicMatrix a)
    {
        (kernel, this.a, n) = (a.Kernel, a, a.Rows);
        offDiagonal = a.WithoutDiagonal().NormSquared("offDiagonal");
        diagonal = kernel.Let("diagonal", kernel.Sum(a.Sort, 0, n, i => a[i, i].AbsSquared()));
        NormSquared = kernel.Let("normSquared", diagonal + offDiagonal);
    }

    public Value NormSquared { get; }

    /// <summary>Balancing keeps the diagonal, so then it cannot lower the norm by much.</summary>
    public Value IsDiagonalHeavy => NormSquared <= diagonal * (16 * Headroom);

    /// <summary>Each state is tied to the first few. Ties between neighbours alone would let a graded chain pass.</summary>
    private Dimension Hubs => n == 2 ? n : Dimension.Max(3, n / 4);

    private double Headroom => Math.Sqrt(kernel.Arithmetic.HeadroomOf(a.Sort));

    /// <param name="isSymmetric">Whether the matrix is known to be symmetric.</param>
    public Value IsSound(Value isSymmetric) =>
        n == 1 || isSymmetric.Is(1) ? Value.True : kernel.Let("isSound", isSymmetric | IsWellTied());

    /// <summary>The same with a second look, for a method beside which balancing would be slow.</summary>
    public Value IsSoundOrMirrored(Value isSymmetric)
    {
        var isTied = IsSound(isSymmetric);
        var isSound = kernel.Variable("isSound", Value.True);
        kernel.Unless(isTied, () => isSound.Value = kernel.Tuned(unrolls: false, IsMirrored));
        return isSound.Value;
    }

    private Value IsWellTied()
    {
        kernel.Note("In sound units every state is tied both ways to the first few, and the ties account for the norm.");
        var pairs = kernel.Convert(n * (n - 1), a.Sort);
        var unit = kernel.Let("leastTie", offDiagonal * (1e-3 / pairs / Headroom));

        // The second state has only one before it, but it may be tied to that by way of the third.
        var detour = n > 2
            ? kernel.Let("detour", (Tie(0, 2) < Tie(1, 2)).Select(Tie(0, 2), Tie(1, 2)))
            : kernel.Constant(0, a.Sort);
        var isTied = kernel.Variable("isTied", Value.True);
        var ties = kernel.Variable("ties", kernel.Constant(0, a.Sort));
        kernel.For("j", 1, n, j =>
        {
            var hubs = kernel.Let("hubs", (j < Hubs).Select(j, Hubs));
            var tie = kernel.Let("tie", kernel.Sum(a.Sort, 0, hubs, hub => Tie(hub, j)));

            // A sum of few terms is often small by chance, so it gets more leeway.
            isTied.Value &= unit * (hubs * hubs * hubs) <= tie + j.EqualTo(1).Select(detour, 0);
            ties.Value += tie;
        });
        var sampled = (Hubs * (Hubs - 1) / 2) + (Hubs * (n - Hubs));
        return isTied.Value & (NormSquared * (LeastShareOfTies / Headroom) <= diagonal + (ties.Value * (pairs / sampled)));
    }

    private Value IsMirrored()
    {
        kernel.Note("A symmetric matrix is balanced already, however weak its ties.");
        Value Mismatch(Value i, Value j) => (a[i, j].Abs() - a[j, i].Abs()).Abs();
        return kernel.Let("asymmetry", kernel.Sum(a.Sort, 0, n, i => kernel.Sum(a.Sort, 0, i, j => Mismatch(i, j)))).EqualTo(0);
    }

    private Value Tie(Value i, Value j) => (a[i, j] * a[j, i]).Abs();
}
