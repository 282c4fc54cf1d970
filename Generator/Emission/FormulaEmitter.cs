using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Emission;

/// <summary>Writes the other half of a formula's partial method, and the kernels behind it.</summary>
internal static class FormulaEmitter
{
    private const string MethodImpl = "System.Runtime.CompilerServices.MethodImplAttribute";

    public static (string Name, string Text) Emit(FormulaSpec spec, Routine? kernel)
    {
        var (file, method) = (new SourceFile(spec.Host), spec.Method);
        var declared = method.Parameters.Select(parameter => $"{parameter.Modifiers}{parameter.Type} {parameter.Name}");
        var parameters = string.Join(", ", declared);
        var header = $"{method.Modifiers} {method.ReturnType} {method.Name}({parameters})";
        return file.Write($"{method.Name.TrimStart('@')}({parameters})", () =>
        {
            if (spec.Formula is null || kernel is null)
            {
                file.Writer.Summary("A stand-in for a formula that has an error.");
                file.Writer.Line($"{header} => throw new global::System.NotSupportedException();");
                return;
            }

            var context = MatrixEmitter.Context(file, spec.Formula.Scalar, spec.Formula.IsDeterministic, routine => routine.Name);
            var printer = new RoutinePrinter(context);
            var cost = Signature.Describe(OperationCount.Of(kernel.Scalar));
            file.Writer.Summary(kernel.Summary);
            file.Writer.Documentation("remarks", cost.Length > 0 ? cost : "Costs no arithmetic.");

            // The two halves of a partial method share their attributes, and the user's choice stands.
            file.WriteFormulaAttributes(inlines: !method.Attributes.Contains(MethodImpl));
            var arguments = method.Parameters.Select(parameter => (parameter.IsOutput ? "out " : "") + parameter.Name);
            file.Writer.Line($"{header} => {kernel.Name}({string.Join(", ", arguments)});");
            foreach (var routine in RoutinePrinter.NewCallees([kernel], []).Prepend(kernel))
                printer.WriteKernel(routine, routine.Name, "private");
        });
    }
}
