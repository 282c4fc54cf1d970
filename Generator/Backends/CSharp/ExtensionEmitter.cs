using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes the extension methods that carry an engine's types to the generated matrix and back.</summary>
internal sealed class ExtensionEmitter
{
    private readonly ExtensionSpec spec;
    private readonly LayoutSet layouts;
    private readonly SourceFile file;
    private readonly CodeWriter writer;
    private readonly PrintContext context;

    public ExtensionEmitter(ExtensionSpec spec, LayoutSet layouts, CodeStyle style)
    {
        (this.spec, this.layouts, file) = (spec, layouts, new SourceFile(spec.Host));
        context = new PrintContext(file, style, routine => routine.Name);
        writer = file.Writer;
    }

    private string Access => spec.IsPublic ? "public" : "internal";

    public (string Name, string Text) Emit(IReadOnlyList<Routine> members) => file.Write("Extensions", () =>
    {
        var methods = members.Where(IsOffered).ToLookup(member => member.Owner);
        foreach (var member in methods[layouts.Main])
            WriteWrapper(member, isExtension: true);
        foreach (var nested in layouts.Factorisations.Prepend(layouts.Coefficients).OfType<Layout>())
        {
            writer.Gap();
            writer.Block($"partial struct {nested.Name}", () => WriteInNested(nested, methods[nested]));
        }

        writer.Gap();
        writer.Block($"private static partial class {MemberNames.Kernels}", () =>
        {
            WriteCopies(layouts.Main, spec.Matrix, spec.HasOurLayout);
            if (spec.Vector is { } vector)
                WriteCopies(layouts.Input, vector, isSameInMemory: false);
        });
    });

    /// <summary>Engines have their own arithmetic, rows and columns.</summary>
    private static bool IsOffered(Routine member) =>
        member.Form == RoutineForm.Method
            && (member.Family is not ("Arithmetic" or MemberCatalogue.PartsFile) || member.Name == "Determinant");

    private void WriteInNested(Layout nested, IEnumerable<Routine> methods)
    {
        if (nested == layouts.CholeskyFactor && nested.Parts[0] is var lower)
        {
            writer.Summary(lower.Summary);
            writer.Line($"{Access} readonly {spec.Matrix.TypeName} Lower => {MemberNames.Kernels}.Export({lower.Name});");
        }

        foreach (var member in methods.Where(member => member.Parameters.Any(parameter => BindingOf(parameter.Layout) is not null)))
            WriteWrapper(member, isExtension: false);
    }

    private EngineType? BindingOf(Layout? layout) => layout switch
    {
        _ when layout == layouts.Main => spec.Matrix,
        _ when layout == layouts.Input => spec.Vector,
        _ => null,
    };

    private string TypeOf(Parameter parameter) => BindingOf(parameter.Layout) switch
    {
        null => Signature.TypeOf(context, parameter),
        var engine when parameter.Passing == Passing.WriteSpan => $"{file["Span"]}<{engine.TypeName}>",
        var engine => engine.TypeName,
    };

    private void WriteWrapper(Routine member, bool isExtension)
    {
        var parameters = member.Parameters.Select(parameter =>
            parameter.Passing == Passing.Self ? parameter with { Name = "matrix", Description = "The matrix." } : parameter)
            .Where(parameter => isExtension || parameter.Passing != Passing.Self).ToList();
        var types = parameters.Select(parameter => (parameter.Passing.Assigns() ? "ref " : "") + TypeOf(parameter));
        var isClaimed = member.Yields && spec.Host.IsClaimed("", member.Name, parameters.Count, parameters.Count);
        if (isExtension && (isClaimed || spec.Host.Members.Replaces("", member.Name, types)))
            return;
        var resultBinding = BindingOf(member.Scalar.ResultLayout);
        var result = resultBinding?.TypeName ?? Signature.ResultOf(context, member);
        var list = parameters.Select(parameter => $"{Signature.Modifier(parameter.Passing)}{TypeOf(parameter)} {parameter.Name}");
        var kind = isExtension ? "static" : "readonly";
        var self = parameters.Exists(parameter => parameter.Passing == Passing.Self) ? "this " : "";
        Signature.Document(writer, member, parameters);
        var inlines = parameters.TrueForAll(parameter => parameter.Passing != Passing.WriteSpan);
        file.WriteAttributes(isExtension ? file.NoCoverage() : null, inlines ? file.Inlining() : null);
        writer.Block($"{Access} {kind} {result} {member.Name}({self}{string.Join(", ", list)})", () =>
        {
            var afterwards = new List<string>();
            var arguments = parameters.ConvertAll(parameter => Argument(parameter, afterwards));
            var call = isExtension
                ? $"{arguments[0]}.{member.Name}({string.Join(", ", arguments.Skip(1))})"
                : $"{member.Name}({string.Join(", ", arguments)})";
            call = resultBinding is null ? call : $"{MemberNames.Kernels}.Export({call})";
            var lead = afterwards.Count == 0 ? "return " : $"{result} result = ";
            writer.Line(result == "void" ? $"{call};" : $"{lead}{call};");
            afterwards.ForEach(writer.Line);
            if (result != "void" && afterwards.Count > 0)
                writer.Line("return result;");
        });
    }

    /// <summary>Writes what must come before the call, and notes what must come after it.</summary>
    private string Argument(Parameter parameter, List<string> afterwards)
    {
        var (name, kernels, own) = (parameter.Name, MemberNames.Kernels, parameter.Name + "Entries");
        if (BindingOf(parameter.Layout) is null)
            return Signature.Modifier(parameter.Passing).Replace("in ", "") + name;
        switch (parameter.Passing)
        {
            case Passing.Out when spec.HasOurLayout && parameter.Layout == layouts.Main:
                writer.Line($"{file["Entries"]}.SkipInit(out {name});");
                return $"out {kernels}.Import({name})";
            case Passing.Out:
                afterwards.Add($"{name} = {kernels}.Export({own});");
                return $"out {parameter.Layout!.Name} {own}";
            case Passing.WriteSpan:
                var (count, type) = (layouts.Main.Rows, parameter.Layout!.Name);
                writer.Line($"if ({name}.Length < {count})");
                writer.Indented($"{Throws.TooShort(file, name, count)};");
                writer.Line(
                    $"{file["Span"]}<{type}> {own} = {(spec.Shape.Scalar.IsUnmanaged ? "stackalloc" : "new")} {type}[{count}];");
                afterwards.AddRange([$"for (int k = 0; k < {count}; k++)", $"    {name}[k] = {kernels}.Export({own}[k]);"]);
                return own;
            default:
                return $"{kernels}.Import({name})";
        }
    }

    private void WriteCopies(Layout layout, EngineType binding, bool isSameInMemory)
    {
        void Copy(string name, string from, string to, IEnumerable<string> sources, IEnumerable<string> targets)
        {
            writer.Gap();
            file.WriteAttributes(file.Inlining());
            if (isSameInMemory)
            {
                var byReference = name == "Import" ? "ref " : "";
                writer.Line($"internal static {byReference}{to} {name}(in {from} source) =>");
                writer.Indented($"{byReference}{file["Unsafe"]}.As<{from}, {to}>(ref {file["Entries"]}.At(in source, 0));");
                return;
            }

            writer.Block($"internal static {to} {name}(in {from} source)", () =>
            {
                writer.Line($"{to} result = default;");
                foreach (var line in sources.Zip(targets, (source, target) => $"result.{target} = source.{source};"))
                    writer.Line(line);
                writer.Line("return result;");
            });
        }

        Copy("Import", binding.TypeName, layout.Name, binding.Members, layout.Fields);
        Copy("Export", layout.Name, binding.TypeName, layout.Fields, binding.Members);
    }
}
