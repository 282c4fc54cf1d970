using FixedMatrix.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Binding;

/// <summary>Finds the matrices, vectors and scalars that a formula's method takes and gives.</summary>
internal sealed class FormulaOperands(IMethodSymbol method, MethodDeclarationSyntax syntax, SemanticModel model)
{
    private static readonly string[] NestedNames = ["Vector", "Input", "Output", "Transposed", "Dense"];

    /// <summary>The text with its operands. Null where a type is missing, which the compiler reports.</summary>
    public Formula? Bind(string text)
    {
        var outputs = method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out).ToList();
        var inputs = method.Parameters.Where(parameter => parameter.RefKind != RefKind.Out).Select(Declare).ToList();
        var result = outputs.Count > 0 ? Declare(outputs[0]) : Declare("result", method.ReturnType, syntax.ReturnType);
        List<Declared> all = [.. inputs, result];
        if (all.Exists(IsMissing))
            return null;
        var first = all.Find(item => item.Matrix is not null)
            ?? throw Wrong(syntax, "A formula needs a matrix or a vector: give the method a parameter of a FixedMatrix type");
        var scalar = first.Matrix!.Shape!.Scalar;
        var operands = new EquatableArray<Operand>(inputs.Select(input => OperandOf(input, scalar)));
        var formula = new Formula(text, operands, OperandOf(result, scalar), scalar, ScalarBytes(first), IsTry: outputs.Count > 0);
        if (formula.IsTry)
            RequireTryForm(outputs, scalar);
        return formula;
    }

    public string NameOf(ITypeSymbol type, TypeSyntax? written) => Owner(type, written) is (var owner, { Length: > 0 } nested)
        ? $"{ScalarReader.NameOf(owner)}.{nested}"
        : ScalarReader.NameOf(type);

    private static bool IsDeclaration(ITypeSymbol? type) => type is not null && AttributeUse.On(type).Exists(ShapeReader.DeclaresMatrix);

    private static bool IsAlgebra(ITypeSymbol? type) => AlgebraReader.AttributeOf(type) is not null;

    private static string Plain(string type) => type.Replace("global::", "");

    private static DeclarationException Wrong(SyntaxNode node, string message) =>
        new(Errors.BadFormulaMethod, HostReader.NameOf(node), message);

    private Declared Declare(IParameterSymbol parameter) =>
        Declare(parameter.Name, parameter.Type, syntax.ParameterList.Parameters[parameter.Ordinal].Type);

    private Declared Declare(string name, ITypeSymbol type, TypeSyntax? written)
    {
        if (Owner(type, written) is not var (owner, nested))
            return new Declared(name, type, written, null);
        if (DeclaredTypes.InAlgebra(owner, nested) is { } member)
            return new Declared(name, type, written, new Operand(name, member, NameOf(type, written)));
        var shape = DeclaredTypes.ShapeOf(owner);
        var exists = shape is not null && (nested.Length == 0 || MemberNames.NestedTypes(shape).Contains(nested));
        return new Declared(name, type, written, exists ? new Operand(name, shape, ScalarReader.NameOf(owner), nested) : null);
    }

    private bool IsMissing(Declared item) =>
        item.Matrix is null && (item.Type.TypeKind == TypeKind.Error || Owner(item.Type, item.Written) is not null);

    private Operand OperandOf(Declared item, ScalarSpec scalar)
    {
        if ((item.Matrix?.Shape!.Scalar.TypeName ?? ScalarReader.NameOf(item.Type)) == scalar.TypeName)
            return item.Matrix ?? new Operand(item.Name, null, scalar.TypeName);
        throw Wrong(
            (SyntaxNode?)item.Written ?? syntax,
            $"'{item.Written}' does not suit this formula: use {Plain(scalar.TypeName)}, or a FixedMatrix matrix or vector of it");
    }

    private void RequireTryForm(List<IParameterSymbol> outputs, ScalarSpec scalar)
    {
        var mask = $"global::System.Numerics.Vector<{(scalar.Bits == 32 ? "int" : "long")}>";
        var verdict = scalar.IsLanes ? mask : "bool";
        if (outputs[0].Ordinal == method.Parameters.Length - 1 && ScalarReader.NameOf(method.ReturnType) == verdict)
            return;
        throw Wrong(
            syntax, $"A formula has one result: return it, or make it the last parameter with 'out' and return {Plain(verdict)}");
    }

    private int ScalarBytes(Declared matrix) =>
        DeclaredTypes.ScalarOf(Owner(matrix.Type, matrix.Written)!.Value.Owner) is { } scalar ? TypeSize.AtMost(scalar) : sizeof(float);

    // A nested type that is yet to be generated is an error type, or binds to a namesake, so it is found by name.
    private (INamedTypeSymbol Owner, string Nested)? Owner(ITypeSymbol type, TypeSyntax? written)
    {
        if (type is INamedTypeSymbol named && IsDeclaration(type))
            return (named, "");
        if ((NestedNames.Contains(type.Name) && IsDeclaration(type.ContainingType)) || IsAlgebra(type.ContainingType))
            return (type.ContainingType, type.Name);
        if (written is not IdentifierNameSyntax { Identifier.ValueText: var simple })
            return null;

        bool Nests(INamedTypeSymbol owner) => IsAlgebra(owner)
            ? DeclaredTypes.InAlgebra(owner, simple) is not null
            : NestedNames.Contains(simple) && DeclaredTypes.ShapeOf(owner) is { } shape && MemberNames.NestedTypes(shape).Contains(simple);
        var scopes = Containers().Concat(type.TypeKind == TypeKind.Error ? ImportedTypes() : []);
        return scopes.FirstOrDefault(Nests) is { } found ? (found, simple) : null;
    }

    private IEnumerable<INamedTypeSymbol> Containers()
    {
        for (var outer = method.ContainingType; outer is not null; outer = outer.ContainingType)
            yield return outer;
    }

    /// <summary>The types of 'using static', innermost first.</summary>
    private IEnumerable<INamedTypeSymbol> ImportedTypes() =>
        model.GetImportScopes(syntax.SpanStart).SelectMany(scope => scope.Imports).Select(import => import.NamespaceOrType)
            .OfType<INamedTypeSymbol>();

    /// <summary>A parameter or the result. The matrix is null for a scalar, and for a type that is missing.</summary>
    private sealed record Declared(string Name, ITypeSymbol Type, TypeSyntax? Written, Operand? Matrix);
}
