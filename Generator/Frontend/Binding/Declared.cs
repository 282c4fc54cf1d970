using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>A parameter, a result or a member of a struct. For a span, the type is that of an element.</summary>
/// <param name="Name">What a formula calls it.</param>
/// <param name="Type">Its type, which is an error type where that is yet to be generated.</param>
/// <param name="Written">How that is written, if it is in this project.</param>
/// <param name="Types">Tells what the type is where it is written.</param>
internal sealed record Declared(string Name, ITypeSymbol Type, TypeSyntax? Written, OperandTypes Types)
{
    public Direction Direction { get; init; }

    public bool IsSpan { get; init; }

    /// <summary>For a member, its symbol.</summary>
    public ISymbol? Member { get; init; }

    /// <summary>Its operand, if the type is one of our own.</summary>
    public Operand? Generated => Types.Generated(Name, Type, Written);

    /// <summary>Its operand, if the type is another library's matrix or vector.</summary>
    public Operand? Foreign => Types.Foreign(Name, Type);
}
