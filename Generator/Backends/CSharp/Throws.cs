using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>
/// The throws of argument checks. Burst allows a string only as a literal in a throw, so generated code spells each out.
/// </summary>
internal static class Throws
{
    /// <param name="file">The file.</param>
    /// <param name="span">The name of the parameter.</param>
    /// <param name="needed">The length, or null where it is that of the other spans.</param>
    public static string TooShort(SourceFile file, string span, int? needed)
    {
        var cure = needed is null ? "Pass one with an element for each matrix." : $"Pass one of at least {needed} elements.";
        return Argument(file, span, $"The span is too short. {cure}");
    }

    public static string WrongLength(SourceFile file, string span, int needed) =>
        Argument(file, span, $"The span has the wrong length. Pass one of exactly {needed} elements.");

    public static string BreaksPattern(SourceFile file, string span) =>
        Argument(file, span, "An entry differs from the constant in the type's pattern. Correct it, or use a general type.");

    public static string Negative(SourceFile file, string name) =>
        $"throw new {file["ArgumentOutOfRangeException"]}(\"{name}\", "
        + $"\"The {name} is negative or NaN. Pass zero or a positive number.\")";

    public static string Of(SourceFile file, Refusal refusal)
    {
        var (message, name) = (Quoting.Literal(refusal.Message), Quoting.Literal(refusal.Parameter));
        return refusal.Kind switch
        {
            RefusalKind.Argument => $"throw new {file["ArgumentException"]}({message}, {name})",
            RefusalKind.OutOfRange => $"throw new {file["ArgumentOutOfRangeException"]}({name}, {message})",
            _ => $"throw new {file["SingularMatrixException"]}({message})",
        };
    }

    private static string Argument(SourceFile file, string name, string message) =>
        Of(file, new(RefusalKind.Argument, message, name));
}
