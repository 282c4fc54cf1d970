using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes the files that hold kernels alone.</summary>
internal static class KernelFiles
{
    /// <summary>
    /// The vector variants of some kernels, apart from the scalar code that explains them. Nothing if they have none.
    /// </summary>
    /// <param name="context">A new file.</param>
    /// <param name="part">What tells the file apart from the type's others.</param>
    /// <param name="kernels">The kernels.</param>
    /// <param name="holder">The nested class that has them, if one does.</param>
    public static IEnumerable<(string Name, string Text)> VectorVariants(
        PrintContext context, string part, IEnumerable<Routine> kernels, string? holder)
    {
        var varied = kernels.Where(kernel => kernel.Variants.Count > 1).ToList();
        if (varied.Count == 0)
            return [];
        var printer = new RoutinePrinter(context, isInGeneratedType: holder is not null || context.File.Home != Home.Caller);
        void WriteAll() => varied.ForEach(kernel => printer.WriteVectorVariants(kernel, context.CalleeName(kernel)));
        void WriteNested() => context.File.Writer.Block($"private static partial class {holder}", WriteAll);
        return [context.File.Write(part, holder is null ? WriteAll : WriteNested)];
    }

    /// <summary>A class of kernels for many types.</summary>
    public static IEnumerable<(string Name, string Text)> Shared(HostSpec host, CodeStyle style, IReadOnlyList<Routine> entries)
    {
        PrintContext NewFile() => new(new SourceFile(host) { Home = entries[0].Home }, style, routine => routine.Name);
        var helpers = Routine.NewCallees(entries, [.. entries], entries[0].Home);
        var context = NewFile();
        var printer = new RoutinePrinter(context, isInGeneratedType: true);
        void WriteAll()
        {
            foreach (var kernel in entries.Concat(helpers))
                printer.WriteKernel(kernel, kernel.Name, entries.Contains(kernel) ? "public" : "private");
        }

        var attributes = MemberAttributes.Join(context.File.NoCoverage(), context.File.NoClearing(style.Scalar));
        var scalars = context.File.Write("Scalar", WriteAll, new TypeHeader(attributes));
        return VectorVariants(NewFile(), "Vectors", entries.Concat(helpers), holder: null).Prepend(scalars);
    }
}
