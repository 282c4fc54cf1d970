using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>What the exception of a formula says: the method, the term that failed, the likely cause and the cure.</summary>
internal sealed class Failures
{
    private readonly List<string> messages = [];
    private readonly Dictionary<FormulaStep, int> numbers = [];

    public Failures(LoweredFormula formula)
    {
        var cure = formula.Source.HasSpans
            ? "That is for one element or more, and the others are done. "
                + "To find out which, let the method return int and take a Span<bool>."
            : "To test for this, let the formula's method return bool.";
        foreach (var step in formula.Steps.Where(step => step.CanFail && !formula.Source.IsTry))
        {
            var term = step.Fallible;
            var whereabouts = term.Passage!.Whereabouts.TrimEnd(',');
            var message = $"{formula.Source.Name} failed at {term.Quote}{whereabouts}. {CauseOf(step, formula)} {cure}";
            if (!messages.Contains(message))
                messages.Add(message);
            numbers[step] = messages.IndexOf(message) + 1;
        }
    }

    /// <summary>Whether there are several messages, so that the routine for one element must tell which term failed.</summary>
    public bool AreToldApart => messages.Count > 1;

    /// <summary>Counts from 1.</summary>
    public int NumberOf(FormulaStep step) => numbers[step];

    /// <summary>The routine that throws. Burst allows a string only as a literal in a throw, so each has its own.</summary>
    public Routine Thrower(Tracer tracer) =>
        tracer.Kernel("Throw", this, "Throws for the term that failed.", Tuning.Unrolled, kernel =>
    {
        var term = AreToldApart ? kernel.In("failedTerm", Sort.Index) : 1;
        for (var number = 1; number < messages.Count; number++)
            kernel.If(term.EqualTo(number), () => kernel.Throw(new Refusal(RefusalKind.SingularMatrix, messages[number - 1])));
        kernel.Throw(new Refusal(RefusalKind.SingularMatrix, messages[messages.Count - 1]));
    });

    private static string CauseOf(FormulaStep step, LoweredFormula formula) => step switch
    {
        { DropsRows: true } => "A number is not finite.",
        { FactoredTerm: not null } => "The matrix is not positive definite, or a number is not finite.",
        { InvertedTerm: { } term } when formula.StructureOf(term) == Structure.PositiveDefinite =>
            "The matrix is not positive definite, though its type is declared so, or a number is not finite. "
                + "For an indefinite matrix declare MatrixStructure.Symmetric.",
        _ => "The matrix is singular to working precision, or a number is not finite. For a matrix of lower rank there is pinv( ).",
    };
}
