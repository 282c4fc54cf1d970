using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;
using FixedMatrix.Generator.Text;

namespace FixedMatrix.Generator.Emission;

/// <summary>Writes routines as members, and as private kernels with a variant for each instruction set.</summary>
/// <param name="context">The file and the scalar.</param>
/// <param name="isInGeneratedType">Whether the type around them is out of coverage as a whole. If not, each is marked.</param>
internal sealed class RoutinePrinter(PrintContext context, bool isInGeneratedType = false)
{
    /// <summary>A kernel up to this size gains more from inlining, which spares copying structs, than it costs in code.</summary>
    private const int LargestInlined = 420;

    private readonly CodeWriter writer = context.File.Writer;

    /// <summary>Whether a public member's body goes among the kernels.</summary>
    public static bool IsForwarded(Routine routine) => routine.Variants.Count > 1 || Splitter.NeedsSplitting(routine.Scalar);

    public static List<Parameter> Explicit(Routine routine) => [.. routine.Parameters.Where(parameter => parameter.Passing != Passing.Self)];

    /// <summary>The private kernels that some routines call, at any depth, and that are not yet among those seen.</summary>
    public static List<Routine> NewCallees(IEnumerable<Routine> routines, HashSet<Routine> seen)
    {
        var found = new List<Routine>();
        void Visit(Routine routine)
        {
            var callees = routine.Variants.SelectMany(kernel => kernel.Body.Flatten()).OfType<Define>().Select(define => define.Value.Callee).OfType<Routine>();
            foreach (var callee in callees.Where(seen.Add))
            {
                found.Add(callee);
                Visit(callee);
            }
        }

        foreach (var routine in routines)
            Visit(routine);
        return found;
    }

    public bool IsReplaced(Routine routine, UserMembers members, string owner)
    {
        var types = Explicit(routine).Select(parameter => (parameter.Passing is Passing.Out or Passing.OutValue ? "ref " : "") + Signature.TypeOf(context, parameter));
        var byReference = Explicit(routine)
            .Select(parameter => (Signature.Modifier(parameter) == "" ? "" : "ref ") + Signature.TypeOf(context, parameter));
        return routine.Form switch
        {
            RoutineForm.Property => members.Replaces(owner, routine.Name),
            RoutineForm.Operator => members.Replaces(owner, routine.Symbol, types),
            RoutineForm.Conversion => members.Replaces(owner, "operator", types.Append(Signature.ResultOf(context, routine))),
            _ => members.Replaces(owner, routine.Name, types) || members.Replaces(owner, routine.Name, byReference),
        };
    }

    public void WriteMember(Routine routine)
    {
        var (parameters, result) = (Explicit(routine), Signature.ResultOf(context, routine));
        var (list, isInstance) = (Signature.List(context, parameters), parameters.Count < routine.Parameters.Count);
        Signature.Document(writer, routine, parameters);
        var header = routine.Form switch
        {
            RoutineForm.Property => $"public static {result} {routine.Name}",
            RoutineForm.Operator => $"public static {result} operator {routine.Symbol}({list})",
            RoutineForm.Conversion => $"public static implicit operator {result}({list})",
            _ => $"public {(isInstance ? "readonly" : "static")} {result} {routine.Name}({list})",
        };
        if (IsForwarded(routine))
            WriteForward(header, routine, canInline: routine.Form != RoutineForm.Property);
        else if (routine.Form == RoutineForm.Property)
            writer.Block(header, () => WriteBody("get", routine.Scalar, false));
        else
            WriteBody(header, routine.Scalar, isInstance);
    }

    /// <summary>A member that hands its parameters to the kernel of its name.</summary>
    private void WriteForward(string header, Routine routine, bool canInline)
    {
        WriteAttributes(canInline);
        writer.Line($"{header} => {context.CalleeName(routine)}({Signature.Forward(routine.Parameters, "this")});");
    }

    public void WriteKernel(Routine routine, string name, string access = "internal")
    {
        var (list, result) = (Signature.List(context, routine.Parameters), Signature.ResultOf(context, routine));
        string VariantName(Kernel kernel) => name + (kernel.VectorBits == 0 ? "Scalar" : $"Vector{kernel.VectorBits}");
        writer.Summary(routine.Summary);
        if (routine.Variants.Count == 1)
        {
            WriteBody($"{access} static {result} {name}({list})", routine.Scalar, false);
            return;
        }

        // The JIT knows each of these tests as a constant, so the choice costs nothing.
        WriteAttributes(inlines: true);
        writer.Block($"{access} static {result} {name}({list})", () =>
        {
            foreach (var kernel in routine.Variants)
            {
                writer.Line(kernel == routine.Scalar ? "else" : $"{(kernel == routine.Variants[0] ? "" : "else ")}if ({VectorSyntax.Requirement(context.File, kernel)})");
                writer.Indented($"{(result == "void" ? "" : "return ")}{VariantName(kernel)}({Signature.Forward(routine.Parameters, "a")});");
            }
        });
        foreach (var kernel in routine.Variants)
        {
            writer.Gap();
            WriteBody($"private static {result} {VariantName(kernel)}({list})", kernel, false);
        }
    }

    private void WriteBody(string header, Kernel kernel, bool isInstance)
    {
        var size = Splitter.Size(kernel.Body);
        WriteAttributes(inlines: size <= LargestInlined && IsStraight(kernel) && (kernel.Arithmetic.IsFloating || size < 16));
        var printer = new KernelPrinter(context, kernel, isInstance);
        if (printer.AsExpression() is { } expression)
            writer.Line($"{header} => {expression};");
        else
            writer.Block(header, printer.WriteBody);
    }

    private static bool IsStraight(Kernel kernel) =>
        !kernel.Body.Flatten().Any(statement => statement is Loop or Store { Index.IsConstant: false } or Define { Value: { Op: Op.Address, Buffer.Kind: BufferKind.Scratch } });

    public void WriteInlining() => context.File.WriteAttributes(context.File.Inlining());

    // No pragma silences a type that is obsolete as an error, but an obsolete method may use it.
    public void WriteAttributes(bool inlines) => context.File.WriteAttributes(
        isInGeneratedType ? null : context.File.NoCoverage(),
        context.File.Method.TouchesObsolete ? context.File["Obsolete"] : null,
        inlines ? context.File.Inlining() : null);
}
