using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Traces a formula into one kernel, computing each distinct term once.</summary>
internal sealed class FormulaKernel(Kernel kernel, Formula formula, TermStructure structure, IReadOnlyList<SymbolicMatrix> inputs)
{
    private readonly Dictionary<Fingerprint, Step> computed = [];

    /// <summary>Whether every inverse so far exists.</summary>
    public Value Succeeded { get; private set; } = Value.True;

    public SymbolicMatrix Evaluate(Term term) => StepOf(term).Matrix;

    private static string Joined(string first, string second) => first.Length + second.Length > 24 ? "term" : first + char.ToUpperInvariant(second[0]) + second.Substring(1);

    private Step StepOf(Term term)
    {
        Step First() => StepOf(term.Operands[0]);
        Step Scaled(Func<Value, Value, Value> scale, string sign) => Once(structure[term], () => term.Operands.Skip(1).Select(StepOf).Aggregate(First(), (step, factor) =>
        {
            var value = factor.Matrix[0];
            return new Step(step.Matrix.Map(x => scale(x, value)), Joined("scaled", step.Name), $"{step.Tight} {sign} {factor.Tight}");
        }));

        return term.Kind switch
        {
            TermKind.Input => new Step(inputs[(int)term.Number], FormulaPlanner.KernelName(formula.Inputs[(int)term.Number]), formula.Inputs[(int)term.Number].Name),
            TermKind.Number => new Step(kernel.Filled(1, 1, Sort.Number, term.Number), "number", FormattableString.Invariant($"{term.Number}")),
            TermKind.Identity => new Step(kernel.Identity(1, Sort.Number), "identity", "I"),
            TermKind.Diagonal => First() is var scalar ? scalar with { Matrix = kernel.Filled(term.Rows, term.Rows, Sort.Number, 0).AddToDiagonal(scalar.Matrix[0]) } : null!,
            TermKind.Negation => First() is var step ? new Step(-step.Matrix, step.Name, "-" + step.Tight) : null!,
            TermKind.Transpose => First().Transposed,
            TermKind.Multiple => Scaled((x, y) => x * y, "*"),
            TermKind.Quotient => Scaled((x, y) => x / y, "/"),
            TermKind.Sum => Once(structure[term], () => Sum([.. term.Operands.Select(StepOf)])),
            TermKind.Product => Chain([.. term.Operands.Select(FactorOf)]),
            _ => Once(structure[term], () => Invert(term.Operands[0], First())),
        };
    }

    private Step Sum(List<Step> terms) => new(
        terms.Skip(1).Select((step, k) => (step.Matrix, Pause: k % 8 == 7)).Aggregate(terms[0].Matrix, (sum, next) => next.Pause ? kernel.Let("sum", sum + next.Matrix) : sum + next.Matrix),
        "sum",
        string.Join(" + ", terms.Select(step => step.Text)).Replace("+ -", "- "));

    /// <summary>Computes a term unless it, or its transpose, is at hand. Of a symmetric one it computes one triangle.</summary>
    private Step Once(Fingerprint fingerprint, Func<Step> compute)
    {
        if (Find(fingerprint) is { } found)
            return found;
        var step = compute();
        kernel.Note(step.Text.Length > 100 ? step.Text.Substring(0, 100) + "…" : step.Text);
        var isSymmetric = fingerprint.IsSymmetric && kernel.VectorBits == 0 && step.Matrix.Scatter is null;
        return computed[fingerprint] = step with { Matrix = isSymmetric ? kernel.LetSymmetric(step.Name, step.Matrix) : kernel.Let(step.Name, step.Matrix) };
    }

    private Step? Find(Fingerprint fingerprint) =>
        computed.TryGetValue(fingerprint, out var step) ? step : computed.TryGetValue(fingerprint.Transpose(), out step) ? step.Transposed : null;

    private Factor FactorOf(Term term) => term.Kind == TermKind.Inverse && Find(structure[term]) is null
        ? new Factor(structure[term], StepOf(term.Operands[0]), term)
        : new Factor(structure[term], StepOf(term), null);

    private Step Chain(List<Factor> factors)
    {
        while (factors.Count > ChainOrder.LongestChain)
        {
            var head = factors.GetRange(0, ChainOrder.LongestChain);
            factors = [new Factor(head.Select(factor => factor.Structure).Aggregate((a, b) => a * b), Chain(head), null), .. factors.Skip(head.Count)];
        }

        var order = new ChainOrder([.. factors.Select(factor => factor.Structure)], k => factors[k].Inverse is not null, product => Find(product) is not null);
        Step Part(int first, int last) => first == last ? (factors[first].Inverse is { } inverse ? StepOf(inverse) : factors[first].Step) : Once(order.Product(first, last), () =>
        {
            var split = order.Split(first, last);
            if (split == first && factors[first].Inverse is { } left)
                return Solve(left.Operands[0], factors[first].Step, Part(split + 1, last), isOnRight: false);
            if (split + 1 == last && factors[last].Inverse is { } right)
                return Solve(right.Operands[0], factors[last].Step, Part(first, split), isOnRight: true);
            var (a, b) = (Part(first, split), Part(split + 1, last));
            return new Step(a.Matrix * b.Matrix, Joined(a.Name, b.Name), $"{a.Tight} * {b.Tight}");
        });
        return Part(0, factors.Count - 1);
    }

    private Structure StructureOf(Term term) =>
        term.Kind == TermKind.Transpose ? StructureOf(term.Operands[0])
        : term.Kind == TermKind.Input && formula.Inputs[(int)term.Number].Structure == Structure.PositiveDefinite ? Structure.PositiveDefinite
        : structure[term].IsSymmetric ? Structure.Symmetric
        : Structure.General;

    // A symmetric matrix in a formula is nearly always definite, so LDLᵀ goes first, and the careful path takes the rest.
    private Step Solve(Term term, Step a, Step b, bool isOnRight)
    {
        var (kind, verdict) = (StructureOf(term), new Verdict(kernel));
        var (matrix, right) = isOnRight ? (a.Matrix.Transpose(), b.Matrix.Transpose()) : (a.Matrix, b.Matrix);
        var triesLdl = kind == Structure.PositiveDefinite || (kind == Structure.Symmetric && kernel.Arithmetic is { IsFloating: true, IsComplex: false });
        var x = Repaired(matrix, right, kind, SolveKernels.Eliminate(matrix, right, triesLdl, verdict), verdict);
        return isOnRight ? new Step(x.Transpose(), "solved", $"{b.Tight} * inv({a.Text})") : new Step(x, "solved", $"inv({a.Text}) * {b.Tight}");
    }

    private Step Invert(Term term, Step a)
    {
        var (kind, verdict) = (StructureOf(term), new Verdict(kernel));
        var method = InverseMethods.For(term.Rows, kind, InverseMethod.Fastest, kernel.Arithmetic)[0];
        var inverse = kernel.Workspace("x", term.Rows, term.Rows, Sort.Number);
        kernel.Tuned(kernel.Unrolls || term.Rows <= ReducedForm.LargestSize, () => inverse.Set(method.Invert(a.Matrix, true, verdict)));
        var x = kind == Structure.Symmetric && method != InverseMethods.SymmetricCofactors ? InverseMethods.Symmetrize(inverse) : inverse;
        return new Step(Repaired(a.Matrix, null, kind, x, verdict), Joined("inverse", a.Name), $"inv({a.Text})");
    }

    private SymbolicMatrix Repaired(SymbolicMatrix a, SymbolicMatrix? b, Structure kind, SymbolicMatrix attempt, Verdict verdict)
    {
        if (!kernel.Arithmetic.IsFloating)
            return attempt;
        var (x, succeeded) = Rescue.Repair(a, b, kind, attempt, verdict.Holds);
        Succeeded = kernel.Let("succeeded", Succeeded & succeeded);
        return x;
    }

    /// <summary>A computed term, with a name for its entries and a spelling for comments.</summary>
    private sealed record Step(SymbolicMatrix Matrix, string Name, string Text)
    {
        public string Tight => Text.Length > 200 ? "(…)" : Text.Contains(' ') && !(Text.StartsWith("inv(", StringComparison.Ordinal) && Text.Count(character => character == '(') == 1 && Text[Text.Length - 1] == ')') ? $"({Text})" : Text;

        public Step Transposed => new(Matrix.Transpose(), Name + "T", Tight + "'");
    }

    /// <summary>A factor of a chain. For an inverse that is not yet formed, the step is the matrix to be inverted.</summary>
    private sealed record Factor(Fingerprint Structure, Step Step, Term? Inverse);
}
