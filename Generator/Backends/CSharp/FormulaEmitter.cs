using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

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

    /// <param name="spec">The method.</param>
    /// <param name="entry">The routine that it calls, which has the same parameters.</param>
    /// <param name="element">The routine that holds the statements. It comes first, since it is the one to read.</param>
    /// <param name="style">The scalar, and the last passes.</param>
    public static IEnumerable<(string Name, string Text)> Emit(FormulaSpec spec, Routine entry, Routine element, CodeStyle style)
    {
        var routines = Routine.NewCallees([entry], []).Prepend(entry).OrderBy(routine => routine != element).ToList();
        var names = UniqueNames(routines);
        PrintContext NewFile() => new(new SourceFile(spec.Host), style, routine => names[routine]);
        var (context, method) = (NewFile(), spec.Method);
        var (file, printer) = (context.File, new RoutinePrinter(context, isInGeneratedType: true));
        var scalars = file.Write(PartOf(method), () =>
        {
            var cost = Signature.Describe(OperationCount.Of(element.Scalar));
            file.Writer.Summary(entry.Summary);
            file.Writer.Documentation("remarks", $"{(cost.Length > 0 ? cost : "Costs no arithmetic.")} {entry.Method}".Trim());

            if (spec.IsCallableOutside && !spec.Formula!.HasSpans)
                WriteMeanings(file, spec.Formula);

            // The two halves of a partial method share their attributes, and the user's choice stands.
            file.WriteFormulaAttributes(inlines: !method.Attributes.Contains(MethodImpl));
            var passed = entry.Parameters.Zip(method.Parameters, (own, declared) => own with { Name = declared.Name });
            file.Writer.Line(
                $"{file.Shorten(HeaderOf(method))} => {method.KernelName}.{names[entry]}({Signature.Forward(passed, "this")});");
            file.Writer.Gap();
            file.WriteAttributes(file.NoCoverage(), file.NoClearing(style.Scalar));
            file.Writer.Block($"private static partial class {method.KernelName}", () =>
                routines.ForEach(routine => printer.WriteKernel(routine, names[routine])));
        });
        return KernelFiles.VectorVariants(NewFile(), PartOf(method, ".Vectors"), routines, method.KernelName).Prepend(scalars);
    }

    /// <summary>What a formula of another assembly needs to call this one, and cannot see in a reference.</summary>
    private static void WriteMeanings(SourceFile file, Formula main)
    {
        foreach (var formula in main.Callees.Skip(1).Prepend(main))
        {
            if (formula.Number > 0)
            {
                string[] texts = [formula.Name, formula.Scalar.PlainName, formula.Syntax.Text, .. OperandText.Of(formula)];
                file.WriteAttributes(
                    $"{file["CalledFormula"]}({formula.Number}, {string.Join(", ", texts.Select(Quoting.Literal))})");
            }

            foreach (var (name, meaning) in formula.Meanings)
            {
                var value = meaning switch
                {
                    Meaning.Constant constant => ScalarSyntax.Floating(constant.Value, bits: 64).Text,
                    Meaning.Truth truth => truth.Holds ? "true" : "false",
                    Meaning.Overloads overloads => $"new[] {{ {string.Join(", ", overloads.Numbers)} }}",
                    _ => null,
                };
                file.WriteAttributes(
                    value is null ? null : $"{file["FormulaName"]}({formula.Number}, {Quoting.Literal(name)}, {value})");
            }
        }
    }

    /// <summary>A formula may need one kernel at several sizes.</summary>
    private static Dictionary<Routine, string> UniqueNames(List<Routine> routines) => routines.GroupBy(routine => routine.Name)
        .SelectMany(namesakes => namesakes.Select((routine, k) => (Routine: routine, Suffix: k == 0 ? "" : $"Number{k + 1}")))
        .ToDictionary(named => named.Routine, named => named.Routine.Name + named.Suffix);

    private static string ParametersOf(MethodSpec method) =>
        string.Join(", ", method.Parameters.Select(parameter => $"{parameter.Modifiers}{parameter.Type} {parameter.Name}"));

    private static string HeaderOf(MethodSpec method) =>
        $"{method.Modifiers} {method.ReturnType} {method.Name}({ParametersOf(method)})";

    public static string PartOf(MethodSpec method, string suffix = "") =>
        $"{method.Name.TrimStart('@')}{suffix}({ParametersOf(method)})";
}
