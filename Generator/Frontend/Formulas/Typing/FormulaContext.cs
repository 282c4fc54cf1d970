using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// What a formula shares with the callees that are written into it: the graph, its memory, and the limits on the work.
/// </summary>
internal sealed class FormulaContext
{
    private const int MostTurns = 100_000;

    /// <summary>This many are typed in a part of a second. One that is met again makes no node, so the graph cannot tell.</summary>
    private const int MostExpressions = 300_000;

    private readonly Dictionary<string, NameUses> uses = [];
    private long turns;
    private int expressions;

    public FormulaContext(Formula main, bool takesMorePasses)
    {
        (Main, Graph) = (main, new Graph(new Passage(main, main.Syntax.Spot)));
        (Shapes, Functions) = (new Shapes(Graph, Scalar), new Functions(Graph, Scalar));
        (Derivatives, Ports) = (new Derivatives(Graph, Scalar, takesMorePasses), new Ports(main, Graph));
        Structs = new Structs(Graph, Ports, Shapes, Scalar);
    }

    /// <summary>The formula that is being generated.</summary>
    public Formula Main { get; }

    public ScalarSpec Scalar => Main.Scalar;

    public Graph Graph { get; }

    public Shapes Shapes { get; }

    public Functions Functions { get; }

    public Derivatives Derivatives { get; }

    public Ports Ports { get; }

    public Structs Structs { get; }

    /// <summary>The expressions and the loops that are open, through all calls.</summary>
    public int Depth { get; private set; }

    /// <summary>Whether this is a side of a choice that is known not to be taken, so that its indices may be out of range.</summary>
    public bool IsUntaken { get; set; }

    public NameUses UsesOf(FormulaSyntax syntax) =>
        uses.TryGetValue(syntax.Text, out var known) ? known : uses[syntax.Text] = new NameUses(syntax);

    /// <summary>Opens an expression or a loop.</summary>
    public void Enter()
    {
        Depth++;
        if (++expressions > MostExpressions)
            throw Graph.TooLarge(Graph.Passage.Spot);
    }

    public void Leave() => Depth--;

    public void CountTurns(long count, Spot loop)
    {
        turns += Math.Max(count, 0);
        if (turns > MostTurns)
            throw loop.Fault("The loops of a formula have at most 100,000 turns in all: run it in a loop of C#, or over a span");
    }
}
