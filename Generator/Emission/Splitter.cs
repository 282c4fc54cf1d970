using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Emission;

/// <summary>A run of statements that becomes a local function.</summary>
internal sealed class Part(Block body) : Compound(body);

/// <summary>
/// Cuts a large kernel into parts. The JIT gives up optimising a method with more than 8,000 references to locals,
/// 20,000 instructions or 2,000 locals, and stops inlining well before that.
/// </summary>
internal static class Splitter
{
    private const int LargestWhole = 5000;
    private const int LargestPart = 3000;

    public static bool NeedsSplitting(Kernel kernel) => Size(kernel.Body) > LargestWhole;

    /// <summary>Roughly, the number of operands.</summary>
    public static int Size(Block block) => block.Statements.Sum(Size);

    public static void Split(Kernel kernel)
    {
        if (NeedsSplitting(kernel))
            Split(kernel.Body);
    }

    private static int Size(Statement statement) =>
        statement is Define { Value.Sort.IsPosition: true } ? 1 : statement.Operands.Length + (statement is Compound compound ? Size(compound.Body) : 0);

    private static void Split(Block block)
    {
        var (statements, run, size) = (new List<Statement>(), new List<Statement>(), 0);
        void EndRun()
        {
            statements.AddRange(size > LargestPart / 8 ? [new Part(new Block(block) { Statements = run })] : run);
            (run, size) = ([], 0);
        }

        foreach (var statement in block.Statements)
        {
            var own = Size(statement);
            if (own > LargestPart || Leaves(statement))
            {
                EndRun();
                statements.Add(statement);
                if (statement is Compound compound)
                    Split(compound.Body);
                continue;
            }

            // Cutting before a comment keeps a step together.
            if (size + own > LargestPart || (statement is Note && size > LargestPart * 3 / 4))
                EndRun();
            run.Add(statement);
            size += own;
        }

        EndRun();
        block.Statements = statements;
    }

    private static bool Leaves(Statement statement) =>
        statement is Return or Break || (statement is Compound compound && compound.Body.Statements.Any(Leaves));
}
