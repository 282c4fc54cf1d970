using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes a twin: generic methods, which see their arguments as structs of its own, and the kernels for those.</summary>
internal static class TwinEmitter
{
    public static (string Name, string Text) Emit(HostSpec host, CodeStyle style, Twin twin)
    {
        var context = new PrintContext(new SourceFile(host) { Home = Home.Assembly }, style, routine => routine.Name);
        var (file, writer) = (context.File, context.File.Writer);
        var printer = new RoutinePrinter(context, isInGeneratedType: true);
        void WriteKernels()
        {
            foreach (var kernel in twin.Routines.Concat(Routine.NewCallees(twin.Routines, [.. twin.Routines], Home.Assembly)))
            {
                printer.WriteKernel(kernel, kernel.Name);
                printer.WriteVectorVariants(kernel, kernel.Name);
            }
        }

        void WriteAll()
        {
            foreach (var routine in twin.Routines)
                WriteEntry(context, routine);
            writer.Gap();
            foreach (var layout in twin.Routines.SelectMany(LayoutsOf).Distinct())
                writer.Line($"private struct {layout.Name} {{ public {context.Scalar.Number} {string.Join(", ", layout.Fields)}; }}");
            writer.Gap();
            writer.Block($"private static class {MemberNames.Kernels}", WriteKernels);
        }

        return file.Write(twin.Name, () =>
        {
            writer.Summary("For a build without optimisation: the hot routines of each type of this size.");
            writer.Block($"public static class {twin.Name}", WriteAll);
        });
    }

    private static IEnumerable<Layout> LayoutsOf(Routine routine) =>
        routine.Parameters.Select(parameter => parameter.Layout).OfType<Layout>().Distinct();

    private static void WriteEntry(PrintContext context, Routine routine)
    {
        var (file, result) = (context.File, routine.Scalar.ResultLayout);
        string TypeOf(Parameter parameter) =>
            parameter.Layout is { } layout ? $"T{layout.Name}" : Signature.TypeOf(context, parameter);
        string Argument(Parameter parameter) => Signature.Modifier(parameter.Passing) + (parameter.Layout is { } layout
            ? $"{file["Entries"]}.As<T{layout.Name}, {layout.Name}>({parameter.Name})"
            : parameter.Name);

        var generics = string.Join(", ", LayoutsOf(routine).Select(layout => $"T{layout.Name}"));
        var parameters = routine.Parameters.Select(each => $"{Signature.Modifier(each.Passing)}{TypeOf(each)} {each.Name}");
        var type = result is null ? Signature.ResultOf(context, routine) : $"T{result.Name}";
        var call = $"{MemberNames.Kernels}.{routine.Name}({string.Join(", ", routine.Parameters.Select(Argument))})";
        var name = Twin.MethodOf(routine) + (generics.Length > 0 ? $"<{generics}>" : "");
        file.Writer.Summary(routine.Summary);
        file.Writer.Block($"public static {type} {name}({string.Join(", ", parameters)})", () =>
        {
            foreach (var output in routine.Parameters.Where(parameter => parameter.Passing == Passing.Out))
                file.Writer.Line($"{file["Entries"]}.SkipInit(out {output.Name});");
            var converted = result is null ? call : $"{file["Entries"]}.As<{result.Name}, T{result.Name}>({call})";
            file.Writer.Line($"{(type == "void" ? "" : "return ")}{converted};");
        });
    }
}
