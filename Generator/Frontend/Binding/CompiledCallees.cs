using System.Collections.Immutable;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>
/// Reads what the names in another assembly's formula mean. A reference hides private constants and formulas, so that assembly's
/// generator wrote them into attributes of the method. There the method itself has the number 0.
/// </summary>
internal sealed class CompiledCallees(IMethodSymbol method, Compilation compilation, INamedTypeSymbol host)
{
    private readonly StructMembers members = new(compilation, host);

    /// <summary>Adds the formulas that it reaches to a list in which it stands already, and returns its own meanings.</summary>
    public List<(string Name, Meaning Meaning)> AddTo(List<Formula> formulas, int own)
    {
        var offset = formulas.Count - 1;
        int Renumbered(int number) => number == 0 ? own : number + offset;
        Meaning MeaningOf(TypedConstant value) => value switch
        {
            { Kind: TypedConstantKind.Array } =>
                new Meaning.Overloads(new(value.Values.Select(item => Renumbered((int)item.Value!)))),
            { Value: bool holds } => new Meaning.Truth(holds),
            _ => new Meaning.Constant((double)value.Value!),
        };
        var meanings =
            Arguments("FormulaNameAttribute").ToLookup(x => (int)x[0].Value!, x => ((string)x[1].Value!, MeaningOf(x[2])));
        foreach (var x in Arguments("CalledFormulaAttribute").OrderBy(x => (int)x[0].Value!))
        {
            formulas.Add(
                Callee(x, formulas[own].Scalar) with { Number = formulas.Count, Meanings = new(meanings[(int)x[0].Value!]) });
        }

        return [.. meanings[0]];
    }

    private IEnumerable<ImmutableArray<TypedConstant>> Arguments(string attribute) =>
        from data in method.GetAttributes()
        where data.AttributeClass?.ToDisplayString() == $"FixedMatrix.CompilerServices.{attribute}"
        select data.ConstructorArguments;

    private Formula Callee(ImmutableArray<TypedConstant> x, ScalarSpec otherScalar)
    {
        var scalar = ScalarSpec.Known.FirstOrDefault(known => known.PlainName == (string)x[2].Value!) ?? otherScalar;
        var operands = x[4].Values.Select(item => OperandText.Parse((string)item.Value!, scalar, id => Struct(id, scalar))).ToList();
        var result = operands.Find(operand => operand.Name == OperandText.ResultName);
        return new Formula(
            FormulaParser.Parse((string)x[3].Value!), new(operands.Where(operand => operand != result)), result, scalar)
        {
            Name = (string)x[1].Value!,
        };
    }

    private Operand Struct(string id, ScalarSpec scalar) =>
        DocumentationCommentId.GetFirstSymbolForReferenceId(id, compilation) is ITypeSymbol type
        ? new OperandReader(members, new StructLayouts(compilation, members), scalar)
            .Read(new("", type, null, new(compilation, host, host)))
        : new Operand("", null, id) { Kind = OperandKind.Struct };
}
