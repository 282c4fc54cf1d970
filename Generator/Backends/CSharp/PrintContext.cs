using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>What every printer of a file shares.</summary>
/// <param name="File">The file.</param>
/// <param name="Style">What holds for all files of a declaration.</param>
/// <param name="CalleeName">How to refer to a private kernel.</param>
internal sealed record PrintContext(SourceFile File, CodeStyle Style, Func<Routine, string> CalleeName)
{
    public ScalarSyntax Scalar { get; } = new(Style.Scalar, File, Style.IsDeterministic);
}

/// <summary>What holds for all the code of one declaration.</summary>
/// <param name="Scalar">The type of an entry.</param>
/// <param name="IsDeterministic">Whether every operation must be rounded by itself, on every runtime.</param>
/// <param name="ListingOf">A function as the last passes leave it.</param>
internal sealed record CodeStyle(ScalarSpec Scalar, bool IsDeterministic, Func<Function, Listing> ListingOf)
{
    /// <summary>In a build without optimisation, the class that runs some of the routines instead.</summary>
    public Twin? Twin { get; init; }
}
