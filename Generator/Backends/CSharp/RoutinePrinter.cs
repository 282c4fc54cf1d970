using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes routines as members, and as kernels with a variant for each target.</summary>
/// <param name="context">The file and the scalar.</param>
/// <param name="isInGeneratedType">Whether the type around them is out of coverage as a whole. If not, each is marked.</param>
internal sealed class RoutinePrinter(PrintContext context, bool isInGeneratedType = false)
{
    private readonly CodeWriter writer = context.File.Writer;

    /// <summary>Whether a public member's body goes among the kernels.</summary>
    public bool IsForwarded(Routine routine) => routine.Variants.Count > 1 || context.Style.ListingOf(routine.Scalar).IsSplit;

    public bool IsReplaced(Routine routine, HostSpec host, string owner)
    {
        var (members, count) = (host.Members, Explicit(routine).Count);
        if (routine.Yields && host.IsClaimed(owner, routine.Name, count, count))
            return true;

        IEnumerable<string> Types(Func<Passing, bool> isByReference) =>
            Explicit(routine)
                .Select(parameter => (isByReference(parameter.Passing) ? "ref " : "") + Signature.TypeOf(context, parameter));
        var types = Types(passing => passing.Assigns());
        return routine.Form switch
        {
            RoutineForm.Property => members.Replaces(owner, routine.Name),
            RoutineForm.Operator => members.Replaces(owner, routine.Symbol, types),
            RoutineForm.Conversion or RoutineForm.Cast =>
                members.Replaces(owner, "operator", types.Append(Signature.ResultOf(context, routine))),
            _ => members.Replaces(owner, routine.Name, types)
                || members.Replaces(owner, routine.Name, Types(passing => Signature.Modifier(passing) != "")),
        };
    }

    public void WriteMember(Routine routine)
    {
        var (parameters, result) = (Explicit(routine), Signature.ResultOf(context, routine));
        var (list, self) = (Signature.List(context, parameters), routine.Parameters.Except(parameters).FirstOrDefault());
        var modifier = self?.Passing switch
        {
            null => "static ",
            Passing.Self => "readonly ",
            _ => "",
        };
        Signature.Document(writer, routine, parameters);
        if (routine.IsLastChoice && context.File.Platform.HasOverloadPriority)
            context.File.WriteAttributes($"{context.File["OverloadResolutionPriority"]}(-1)");
        var header = routine.Form switch
        {
            RoutineForm.Property => $"public static {result} {routine.Name}",
            RoutineForm.Operator => $"public static {result} operator {routine.Symbol}({list})",
            RoutineForm.Conversion => $"public static implicit operator {result}({list})",
            RoutineForm.Cast => $"public static explicit operator {result}({list})",
            _ => $"public {modifier}{result} {routine.Name}({list})",
        };
        OrInTwin(routine, header, "this", () =>
        {
            if (IsForwarded(routine))
            {
                WriteAttributes(inlines: routine.Form != RoutineForm.Property);
                writer.Line($"{header} => {context.CalleeName(routine)}({Signature.Forward(routine.Parameters, "this")});");
            }
            else if (routine.Form == RoutineForm.Property)
            {
                writer.Block(header, () => WriteBody("get", routine.Scalar));
            }
            else
            {
                WriteBody(header, routine.Scalar, isInstance: self is not null, isMember: true);
            }
        });
    }

    /// <summary>Writes a kernel. If it has variants, that is the scalar one and the choice between them.</summary>
    public void WriteKernel(Routine routine, string name, string access = "internal")
    {
        writer.Summary(routine.Summary);
        OrInTwin(routine, Header(access, name, routine), "a", () =>
        {
            if (routine.Variants.Count == 1)
            {
                WriteBody(Header(access, name, routine), routine.Scalar);
                return;
            }

            WriteBody(Header("private", VariantName(name, routine.Scalar), routine), routine.Scalar);
            writer.Summary(
                "The same on the best vectors at hand. The JIT knows each test as a constant, so the choice costs nothing.");
            WriteAttributes(inlines: true);
            writer.Block(Header(access, name, routine), () => WriteChoice(routine, name));
        });
    }

    public void WriteVectorVariants(Routine routine, string name) => OrInTwin(routine, header: null, "a", () =>
    {
        foreach (var variant in routine.Variants.Where(variant => variant != routine.Scalar))
        {
            writer.Summary(routine.Summary);
            WriteBody(Header("private", VariantName(name, variant), routine), variant);
        }
    });

    private static List<Parameter> Explicit(Routine routine) =>
        [.. routine.Parameters.Where(parameter => !parameter.Passing.IsSelf())];

    /// <summary>Whether it declares a struct so large that clearing it would show. A class of kernels is never cleared.</summary>
    private static bool IsRoomForResult(Statement statement) => statement is Allocate { Buffer.Layout.Fields.Count: > 16 };

    private static string VariantName(string name, Function variant) => name + InstructionSet.Of(variant.VectorBits).Name;

    private string Header(string access, string name, Routine routine) =>
        $"{access} static {Signature.ResultOf(context, routine)} {name}({Signature.List(context, routine.Parameters)})";

    /// <summary>Where the twin runs a routine, its own code is there to be read, and costs the compiler almost nothing.</summary>
    private void OrInTwin(Routine routine, string? header, string self, Action writeOwn)
    {
        if (context.Style.Twin is not { } twin || !twin.Has(routine))
        {
            writeOwn();
            return;
        }

        writer.Directive($"#if {Twin.StepInto}");
        writeOwn();
        if (header is not null)
        {
            writer.Directive("#else // This build is not optimised, so it runs the same code from the package.");
            WriteAttributes(inlines: false);
            writer.Line($"{header} => {twin.Call(context, routine, self)};");
        }

        writer.Directive("#endif");
    }

    private void WriteChoice(Routine routine, string name)
    {
        var keyword = Signature.ResultOf(context, routine) == "void" ? "" : "return ";
        foreach (var variant in routine.Variants)
        {
            var lead = variant == routine.Variants[0] ? "if" : "else if";
            writer.Line(variant == routine.Scalar ? "else" : $"{lead} ({VectorSyntax.Requirement(context.File, variant)})");
            writer.Indented($"{keyword}{VariantName(name, variant)}({Signature.Forward(routine.Parameters, "a")});");
        }
    }

    private void WriteBody(string header, Function function, bool isInstance = false, bool isMember = false)
    {
        var listing = context.Style.ListingOf(function);
        var skipsClearing = isMember && listing.Function.Body.Statements.Any(IsRoomForResult);
        WriteAttributes(listing.IsInlined, skipsClearing);
        var printer = new KernelPrinter(context, listing.Function, isInstance);
        if (printer.AsExpression() is { } expression)
            writer.Line($"{header} => {expression};");
        else
            writer.Block(header, printer.WriteBody);
    }

    // No pragma silences a type that is obsolete as an error, but an obsolete method may use it.
    private void WriteAttributes(bool inlines, bool skipsClearing = false) => context.File.WriteAttributes(
        isInGeneratedType ? null : context.File.NoCoverage(),
        context.File.Method.TouchesObsolete ? context.File["Obsolete"] : null,
        skipsClearing ? context.File.NoClearing(context.Style.Scalar) : null,
        inlines ? context.File.Inlining() : null);
}
