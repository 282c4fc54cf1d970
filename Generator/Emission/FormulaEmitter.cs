using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;
using FixedMatrix.Generator.Text;

namespace FixedMatrix.Generator.Emission;

/// <summary>Writes the other half of a formula's partial method, and the kernels behind it.</summary>
internal static class FormulaEmitter
{
    public static (string Name, string Text) Emit(FormulaSpec spec, Routine? kernel)
    {
        var (file, method) = (new SourceFile(spec.Host), spec.Method);
        var parameters = string.Join(", ", method.Parameters.Select(parameter => $"{parameter.Modifiers}{parameter.Type} {parameter.Name}"));
        var header = $"{method.Modifiers} {method.ReturnType} {method.Name}({parameters})";
        return file.Write($"{method.Name.TrimStart('@')}({parameters})", () =>
        {
            if (spec.Formula is null || kernel is null)
            {
                file.Writer.Summary("A stand-in for a formula that has an error.");
                file.Writer.Line($"{header} => throw new global::System.NotSupportedException();");
                return;
            }

            // Kernels are named after the method, and overloads of it differ in the same parameters.
            var printer = new RoutinePrinter(MatrixEmitter.Context(file, spec.Formula.Scalar, spec.Formula.IsDeterministic, routine => routine.Name));
            Document(file.Writer, spec.Formula, kernel);
            printer.WriteInlining();
            file.Writer.Line($"{header} => {kernel.Name}({string.Join(", ", method.Parameters.Select(parameter => (parameter.IsOutput ? "out " : "") + parameter.Name))});");
            foreach (var routine in RoutinePrinter.NewCallees([kernel], []).Prepend(kernel))
                printer.WriteKernel(routine, routine.Name, "private");
        });
    }

    private static void Document(CodeWriter writer, Formula formula, Routine kernel)
    {
        var failure = !formula.Root.Contains(TermKind.Inverse) ? ""
            : formula.IsTry ? " Fails, with NaN or zeros as its result, where an inverse does not exist."
            : " Throws SingularMatrixException where an inverse does not exist.";
        writer.Summary(kernel.Summary + failure);
        writer.Documentation("remarks", Signature.Describe(OperationCount.Of(kernel.Scalar)) is { Length: > 0 } cost ? cost : "Costs no arithmetic.");
    }
}
