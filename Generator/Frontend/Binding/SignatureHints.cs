using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Works out <see cref="FixHints.Signatures"/>: how the text of a formula would have its method declared.</summary>
internal static class SignatureHints
{
    /// <summary>The types come from the signature so far, or else from the project, if that declares only one.</summary>
    public static string For(Formula formula, Compilation compilation)
    {
        var named = formula.Parameters.Append(formula.Result)
            .OfType<Operand>().Where(operand => operand.Shape is not null).ToList();
        var known = named.Count > 0 ? named : OnlyDeclaration(compilation);
        return Spell(formula, known.FindAll(operand => operand.Shape!.Scalar == formula.Scalar));
    }

    /// <summary>For a text whose method declares nothing yet.</summary>
    public static string For(string text, Compilation compilation) =>
        OnlyDeclaration(compilation) is { Count: > 0 } known && FormulaParser.TryParse(text) is { } syntax
            ? Spell(new Formula(syntax, new([]), null, known[0].Shape!.Scalar), known)
            : "";

    private static string Spell(Formula formula, List<Operand> known)
    {
        var sizes = known.SelectMany(operand => new[] { operand.Size.Rows, operand.Size.Columns, 1 }).ToList();
        var types = known.Concat(known.SelectMany(Relatives))
            .Where(type => sizes.Contains(type.Size.Rows) && sizes.Contains(type.Size.Columns) && type.Size != (1, 1))
            .OrderBy(type => type.Shape!.IsStructured && type.Nested.Length == 0)
            .GroupBy(type => type.Size, (_, alike) => alike.First());
        var lines = from complete in known.Count == 0 ? [] : SignatureSearch.Complete(formula, [.. types])
                    let added = complete.Parameters.Skip(formula.Parameters.Count).ToList()
                    where added.TrueForAll(parameter => SyntaxFacts.IsValidIdentifier(parameter.Name))
                    select $"{complete.Result?.TypeName ?? "void"} ({string.Join(", ", added.Select(Spell))})";
        return string.Join("\n", lines);
    }

    private static string Spell(Operand parameter)
    {
        var modifier = parameter switch
        {
            { Direction: Direction.Either } => "ref ",
            { Shape: not null } => "in ",
            _ => "",
        };
        return $"{modifier}{parameter.TypeName} {HostReader.Escape(parameter.Name)}";
    }

    /// <summary>The general matrices and the vectors that go with a type.</summary>
    private static IEnumerable<Operand> Relatives(Operand operand) => operand switch
    {
        { Engine: not null } => [],
        { Shape.Algebra: { } algebra } => TypesOf(algebra, operand.Shape with { Structure = Structure.General, Pattern = new([]) }),
        _ => MemberNames.NestedTypes(operand.Shape!).Intersect(OperandTypes.NestedNames).Prepend("")
            .Select(nested => operand with { Nested = nested }),
    };

    private static IEnumerable<Operand> TypesOf(AlgebraSpec algebra, ShapeSpec options) =>
        algebra.Types(options).Select(type => new Operand("", type.Shape, $"{algebra.TypeName}.{type.Name}"));

    /// <summary>The project's one matrix, or the types of its one algebra.</summary>
    private static List<Operand> OnlyDeclaration(Compilation compilation)
    {
        static IEnumerable<INamedTypeSymbol> Inside(INamespaceOrTypeSymbol scope) => scope.GetMembers()
            .OfType<INamespaceOrTypeSymbol>()
            .SelectMany(Inside)
            .Concat(scope.GetTypeMembers());
        try
        {
            var declared = Inside(compilation.Assembly.GlobalNamespace).Select(TypesOf).Where(types => types.Count > 0).ToList();
            return declared is [var only] ? only : [];
        }
        catch (DeclarationException)
        {
            // That declaration has its error already.
            return [];
        }
    }

    /// <summary>Nothing for a type that belongs to an algebra, which stands for it.</summary>
    private static List<Operand> TypesOf(INamedTypeSymbol type)
    {
        if (AlgebraReader.AttributeOf(type) is { IsComplete: true } use && AlgebraReader.Declared(type, use) is var (algebra, options))
            return [.. TypesOf(algebra, options)];
        return DeclaredTypes.ShapeOf(type) is { Algebra: null } shape ? [new Operand("", shape, ScalarReader.NameOf(type))] : [];
    }
}
