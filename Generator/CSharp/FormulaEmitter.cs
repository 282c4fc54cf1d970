using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.CSharp;

/// <summary>Writes the other half of a formula's partial method, and the kernels behind it.</summary>
internal static class FormulaEmitter
{
    private const string MethodImpl = "System.Runtime.CompilerServices.MethodImplAttribute";

    /// <summary>A body that throws, so that a formula with an error draws no second one.</summary>
    public static (string Name, string Text) EmitStandIn(FormulaSpec spec)
    {
        var file = new SourceFile(spec.Host);
        return file.Write(PartOf(spec.Method), () =>
        {
            file.Writer.Summary("A stand-in for a formula that has an error.");
            file.Writer.Line($"{HeaderOf(spec.Method)} => throw new global::System.NotSupportedException();");
        });
    }

    public static IEnumerable<(string Name, string Text)> Emit(FormulaSpec spec, Routine kernel, CodeStyle style)
    {
        PrintContext NewFile() => new(new SourceFile(spec.Host), style, routine => routine.Name);
        var (context, method) = (NewFile(), spec.Method);
        var (file, printer) = (context.File, new RoutinePrinter(context));
        List<Routine> routines = [kernel, .. Routine.NewCallees([kernel], [])];
        var scalars = file.Write(PartOf(method), () =>
        {
            var cost = Signature.Describe(OperationCount.Of(kernel.Scalar));
            file.Writer.Summary(kernel.Summary);
            file.Writer.Documentation("remarks", cost.Length > 0 ? cost : "Costs no arithmetic.");

            // The two halves of a partial method share their attributes, and the user's choice stands.
            file.WriteFormulaAttributes(inlines: !method.Attributes.Contains(MethodImpl));
            var arguments = method.Parameters.Select(parameter => (parameter.IsOutput ? "out " : "") + parameter.Name);
            file.Writer.Line($"{HeaderOf(method)} => {kernel.Name}({string.Join(", ", arguments)});");
            routines.ForEach(routine => printer.WriteKernel(routine, routine.Name, "private"));
        });
        return KernelFiles.VectorVariants(NewFile(), PartOf(method, ".Vectors"), routines, holder: null).Prepend(scalars);
    }

    private static string ParametersOf(MethodSpec method) =>
        string.Join(", ", method.Parameters.Select(parameter => $"{parameter.Modifiers}{parameter.Type} {parameter.Name}"));

    private static string HeaderOf(MethodSpec method) =>
        $"{method.Modifiers} {method.ReturnType} {method.Name}({ParametersOf(method)})";

    private static string PartOf(MethodSpec method, string suffix = "") =>
        $"{method.Name.TrimStart('@')}{suffix}({ParametersOf(method)})";
}
