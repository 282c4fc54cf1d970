using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>Cuts a large function into parts that the JIT still optimises.</summary>
internal static class Splitting
{
    public static bool IsNeeded(Function function) => Size(function.Body) > JitLimits.LargestWhole;

    /// <summary>Roughly, the number of operands.</summary>
    public static int Size(Block block) => block.Statements.Sum(Size);

    public static Function Split(Function function) =>
        IsNeeded(function) ? function with { Body = Split(function.Body) } : function;

    private static int Size(Statement statement) => statement switch
    {
        Label => 0,
        Define { Node.Sort.IsPosition: true } => 1,
        Define { Node.Op: Op.MultiplyAdd or Op.MultiplySubtract or Op.MultiplyAddNegated } => 4,
        Define define => define.Node.Operands.Count,
        Compound compound => compound.Operands.Count + Size(compound.Body),
        _ => statement.Operands.Count,
    };

    private static Block Split(Block block)
    {
        var (statements, run, size) = (new List<Statement>(), new List<Statement>(), 0);
        void EndRun()
        {
            statements.AddRange(size > JitLimits.LargestPart / 8 ? [new Part(new Block(run))] : run);
            (run, size) = ([], 0);
        }

        foreach (var statement in block.Statements)
        {
            var own = Size(statement);
            if (own > JitLimits.LargestPart || Leaves(statement))
            {
                EndRun();
                statements.Add(statement is Compound compound ? compound.With(Split(compound.Body)) : statement);
                continue;
            }

            // Cutting before a comment keeps a step together.
            if (size + own > JitLimits.LargestPart || (statement is Note && size > JitLimits.LargestPart * 3 / 4))
                EndRun();
            run.Add(statement);
            size += own;
        }

        EndRun();
        return new Block(statements);
    }

    private static bool Leaves(Statement statement) =>
        statement is Return or Break || (statement is Compound compound && compound.Body.Statements.Any(Leaves));
}
