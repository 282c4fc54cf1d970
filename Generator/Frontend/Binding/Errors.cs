using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Every error. Each has a page in docs/errors, and an id is never given another meaning.</summary>
internal static class Errors
{
    private const string Category = "FixedMatrix";

    public static readonly DiagnosticDescriptor NotPartial = new(
        "FM0001",
        "A type is not partial",
        "'{0}' must be partial to receive generated members: add the 'partial' modifier",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0001"));

    public static readonly DiagnosticDescriptor BadSize = new(
        "FM0002",
        "A dimension is out of range",
        "A dimension of {0} is not supported: use a size from 1 to 32",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0002"));

    public static readonly DiagnosticDescriptor BadScalar = new(
        "FM0003",
        "A scalar is not supported",
        "'{0}' cannot be the scalar, because it lacks {1}: "
            + "use float, double, a signed integer, decimal, Complex, or a struct with + - * /, unary -, == and a conversion from int",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0003"));

    public static readonly DiagnosticDescriptor SeveralAttributes = new(
        "FM0004",
        "A type has more than one FixedMatrix attribute",
        "'{0}' has more than one FixedMatrix attribute: keep one",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0004"));

    public static readonly DiagnosticDescriptor OwnState = new(
        "FM0005",
        "A matrix has state or a layout of its own",
        "'{0}' has {1}, but a matrix holds its entries and nothing else: remove it, or wrap the matrix in another type",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0005"));

    public static readonly DiagnosticDescriptor NameClash = new(
        "FM0006",
        "A name is taken by a generated member",
        "The name '{0}' is needed for a generated member: rename the {1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0006"));

    public static readonly DiagnosticDescriptor BadKindOfType = new(
        "FM0007",
        "This kind of type cannot receive generated members",
        "'{0}' {1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0007"));

    public static readonly DiagnosticDescriptor BadOption = new(
        "FM0008",
        "An option does not suit the matrix",
        "{0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0008"));

    public static readonly DiagnosticDescriptor BadPattern = new(
        "FM0009",
        "A pattern is wrong",
        "{0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0009"));

    public static readonly DiagnosticDescriptor BadFormula = new(
        "FM0010",
        "A formula is wrong",
        "{0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0010"));

    public static readonly DiagnosticDescriptor BadFormulaMethod = new(
        "FM0011",
        "A method cannot hold a formula",
        "{0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0011"));

    public static readonly DiagnosticDescriptor BadEngineType = new(
        "FM0012",
        "The entries of a matrix type cannot be found",
        "{0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0012"));

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "FM0013",
        "The language version is too old",
        "{0} needs C# {1} or later, and the project uses C# {2}: put <LangVersion>{1}</LangVersion> in the project file",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0013"));

    public static readonly DiagnosticDescriptor BadAlgebra = new(
        "FM0015",
        "An algebra is wrong, or does not suit a type that joins it",
        "{0}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0015"));

    public static readonly DiagnosticDescriptor UnmetOperations = new(
        "FM0016",
        "A family of operations gives no member",
        "MatrixOperations.{0} gives no member here, because {1}: remove it from Operations, or change the declaration",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: HelpPages.For("FM0016"));

    public static readonly DiagnosticDescriptor MissingMember = new(
        "FM0017",
        "A matrix lacks a member that others have",
        "'{0}' has no {1}, because {2}: change its declaration, or copy the entries into a matrix that has it",
        Category, DiagnosticSeverity.Warning, true, helpLinkUri: HelpPages.For("FM0017"));

    public static readonly DiagnosticDescriptor InverseTimes = new(
        "FM0018",
        "Solve, rather than multiply by an inverse",
        "Multiplying by the inverse is slower and less accurate than solving: write a.Solve(b) for a.Inverse() * b",
        Category, DiagnosticSeverity.Info, true, helpLinkUri: HelpPages.For("FM0018"));

    public static readonly DiagnosticDescriptor IgnoredFailure = new(
        "FM0019",
        "A failure would go unnoticed",
        "The result of '{0}' is the only sign that it failed and left no answer: test it, or assign it to _ if that does no harm",
        Category, DiagnosticSeverity.Info, true, helpLinkUri: HelpPages.For("FM0019"));

    public static readonly DiagnosticDescriptor LogarithmOfDeterminant = new(
        "FM0020",
        "A determinant may leave the range before its logarithm is taken",
        "The determinant can underflow or overflow where its logarithm is an ordinary number: call LogDeterminant(out int sign)",
        Category, DiagnosticSeverity.Info, true, helpLinkUri: HelpPages.For("FM0020"));

    public static readonly DiagnosticDescriptor UnseenByJsonContext = new(
        "FM0021",
        "A JSON context would lose the entries of a matrix",
        "'{0}' cannot see the entries of '{1}', so it would write {{}} and read zeros: {2}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0021"));

    public static readonly DiagnosticDescriptor StaleLibrary = new(
        "FM0022",
        "A library was built with an earlier release",
        "'{0}' holds code that FixedMatrix {1} generated, which does not run with FixedMatrix {2}: rebuild it with {2}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0022"));

    public static readonly DiagnosticDescriptor UnseenByOldJson = new(
        "FM0023",
        "Before .NET 8, JSON would lose the entries of a library's matrix",
        "JsonSerializer would write {{}} or read zeros for '{0}': "
            + "reference System.Text.Json in the project that declares it, or target .NET 8 or later, which has MatrixJsonConverter",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0023"));

    public static readonly DiagnosticDescriptor UnreadName = new(
        "FM0024",
        "A formula never reads a value",
        "The formula never reads this value of '{0}': use it, or remove it",
        Category, DiagnosticSeverity.Hidden, true, helpLinkUri: HelpPages.For("FM0024"),
        customTags: WellKnownDiagnosticTags.Unnecessary);

    public static readonly DiagnosticDescriptor BadExport = new(
        "FM0025",
        "A formula cannot be exported",
        "'{0}' cannot be exported, because {1}",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0025"));

    public static readonly DiagnosticDescriptor InternalFault = new(
        "FM0099",
        "The generator failed",
        "FixedMatrix could not generate '{0}' ({1}): please report this declaration, and meanwhile narrow its Operations",
        Category, DiagnosticSeverity.Error, true, helpLinkUri: HelpPages.For("FM0099"));
}
