using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes a matrix type: one file for the structs themselves, and one for each family of members.</summary>
internal sealed class MatrixEmitter(ShapeSpec shape, HostSpec host, LayoutSet layouts, CodeStyle style)
{
    /// <summary>
    /// The layout that the user's own type has. A class of extensions has none, and holds the matrix as a nested struct.
    /// </summary>
    private readonly Layout? own = layouts.Main.Name == host.Type.Reference ? layouts.Main : null;

    public IEnumerable<(string Name, string Text)> Emit(IReadOnlyList<Routine> members)
    {
        var written = new HashSet<Routine>();
        var families = members.GroupBy(member => member.Family).SelectMany(family => EmitFamily(family.Key, family, written));
        return families.Prepend(EmitStructs(members));
    }

    private PrintContext Context(SourceFile file, string qualifier = "") =>
        new(file, style, routine => qualifier + KernelName(routine));

    // Properties have no parameters to tell their kernels apart.
    private static string KernelName(Routine routine) =>
        routine.Form == RoutineForm.Property ? routine.Name + routine.Owner!.Name.Split('<')[0].TrimStart('@') : routine.Name;

    private StructHost HostOf(Layout layout, SourceFile file) => new(file, host, layout == own ? "" : layout.Name);

    private IEnumerable<(string Name, string Text)> EmitFamily(
        string family, IEnumerable<Routine> members, HashSet<Routine> written)
    {
        var file = new SourceFile(host);
        var writer = file.Writer;
        RoutinePrinter PrinterFor(Layout owner) =>
            new(Context(file, MemberNames.Kernels + "."), HostOf(owner, file).IsWhollyGenerated);
        var kernelPrinter = new RoutinePrinter(Context(file), isInGeneratedType: true);
        var kept = members.Where(member => !kernelPrinter.IsReplaced(member, host, HostOf(member.Owner!, file).Key))
            .ToList();
        var kernels = kept.Where(kernelPrinter.IsForwarded).Concat(Routine.NewCallees(kept, written)).ToList();
        var scalars = file.Write(family, () =>
        {
            foreach (var owned in kept.GroupBy(member => member.Owner!).OrderBy(group => group.Key != own))
            {
                var printer = PrinterFor(owned.Key);
                writer.Gap();
                if (owned.Key == own)
                    owned.ToList().ForEach(printer.WriteMember);
                else
                    writer.Block($"partial struct {owned.Key.Name}", () => owned.ToList().ForEach(printer.WriteMember));
            }

            writer.Gap();
            void WriteKernels() => kernels.ForEach(kernel => kernelPrinter.WriteKernel(kernel, KernelName(kernel)));
            if (kernels.Count > 0)
                writer.Block($"private static partial class {MemberNames.Kernels}", WriteKernels);
        });
        return KernelFiles.VectorVariants(Context(new SourceFile(host)), $"{family}.Vectors", kernels, MemberNames.Kernels)
            .Prepend(scalars);
    }

    private (string Name, string Text) EmitStructs(IReadOnlyList<Routine> members)
    {
        var file = new SourceFile(host);
        void WriteAll()
        {
            if (own is not null)
                WriteStruct(own, file, members);
            WarmUpPrinter.Write(file, host);
            foreach (var layout in layouts.Own.Where(layout => layout != own))
            {
                file.Writer.Summary(Describe(layout));
                file.Writer.Line(AttributesOf(layout, file));
                file.Writer.Block($"public partial struct {layout.Name}{BasesOf(layout, file)}", () =>
                    WriteStruct(layout, file, members));
            }

            foreach (var factors in layouts.Factorisations)
                new FactorsPrinter(Context(file), factors).Write(Describe(factors));

            // The class has a part in most files, and only one may carry the attribute.
            var attributes = MemberAttributes.Join(file.NoCoverage(), file.NoClearing(shape.Scalar));
            file.Writer.Line($"{attributes} private static partial class {MemberNames.Kernels} {{ }}");
        }

        if (own is null)
            return file.Write("Layout", WriteAll);
        var summary = shape.Role == Role.Declared ? null : Describe(own);
        return file.Write("Layout", WriteAll, new TypeHeader(AttributesOf(own, file), BasesOf(own, file), summary));
    }

    private SerializationPrinter SerializationOf(Layout layout, SourceFile file) =>
        new(Context(file), layout, HostOf(layout, file));

    private string AttributesOf(Layout layout, SourceFile file) => MemberAttributes.Join(
    [
        HostOf(layout, file).IsWhollyGenerated ? file.NoCoverage() : null,
        $"{file["DebuggerDisplay"]}(\"{{ToString(),nq}}\")",
        .. SerializationOf(layout, file).TypeAttributes,
    ]);

    private string BasesOf(Layout layout, SourceFile file) =>
        $" : {file["IEquatable"]}<{layout.Name}>, {file["IFormattable"]}, "
        + string.Join(", ", SerializationOf(layout, file).Interfaces);

    private string Describe(Layout layout) => layout switch
    {
        _ when layout == layouts.Factors => "The LU factors of a matrix A, with which a solve takes n² steps.",
        _ when layout == layouts.CholeskyFactor => "The L in A = L·Lᵀ.",
        _ when layout == layouts.Coefficients => "The coefficients of det(λI − A) = λⁿ + a1·λⁿ⁻¹ + … + an.",
        { IsVector: true } when shape.IsSquare || layout == own => $"A column of {layout.Rows}.",
        { IsVector: true } => $"A column of {layout.Rows}, which the matrix {(layout == layouts.Input ? "takes" : "gives")}.",
        _ when layout == layouts.Main.Dense => $"A {layout.Rows}×{layout.Columns} matrix with a field for every entry.",
        _ => $"The transposed shape, {layout.Rows}×{layout.Columns}.",
    };

    private void WriteStruct(Layout layout, SourceFile file, IReadOnlyList<Routine> members)
    {
        var (context, structHost, isPolynomial) = (Context(file), HostOf(layout, file), layout == layouts.Coefficients);
        var printer = new StructPrinter(context, layout, structHost);
        var serialization = SerializationOf(layout, file);
        var entries = layout.StoredEntries().ToList();
        if (layout.IsVector)
        {
            printer.WriteConstant(
                isPolynomial ? "Degree" : "Length", layout.Rows, isPolynomial ? "The degree, n." : "The number of entries.");
            printer.WriteFields(
                slot => isPolynomial ? $"The coefficient of λ^{layout.Rows - 1 - slot}." : $"Entry {slot + 1}.",
                serialization.FieldAttributes);
        }
        else
        {
            printer.WriteConstant("Rows", layout.Rows, "The number of rows.");
            printer.WriteConstant("Columns", layout.Columns, "The number of columns.");
            printer.WriteFields(
                slot => $"Row {entries[slot].Row + 1}, column {entries[slot].Column + 1}.", serialization.FieldAttributes);
        }

        printer.WriteConstructors(serialization.ConstructorAttribute);
        if (isPolynomial)
            printer.WriteCoefficientIndexer();
        else
            printer.WriteIndexer();
        printer.WriteCopyTo();

        // An algebra's vectors convert implicitly both ways, which is among their traced members.
        var isOfFloats = shape is { Scalar.Kind: ScalarKind.Single, Role: not Role.AlgebraVector };
        if (isOfFloats && host.Platform.HasNumericsTypes && !isPolynomial)
            ConversionPrinter.Write(context, layout, structHost);
        var equality = new EqualityPrinter(context, layout, structHost);
        equality.WriteEquality();
        equality.WriteText(isPolynomial);
        if (!isPolynomial && MemberCatalogue.OfVectors.Any(entry => entry.Group == MemberGroup.Text && entry.Suits(shape)))
            new ParsePrinter(context, layout, structHost).Write();
        serialization.WriteMembers();
        new InterfacePrinter(context, layouts, members).Write(layout, structHost);
    }
}
