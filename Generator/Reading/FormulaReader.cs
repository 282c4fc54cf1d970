using FixedMatrix.Generator.Diagnostics;
using FixedMatrix.Generator.Specs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Reading;

/// <summary>Reads a method that has a formula.</summary>
internal sealed class FormulaReader(IMethodSymbol method, MethodDeclarationSyntax syntax)
{
    private static readonly string[] NestedNames = ["Vector", "Input", "Output", "Transposed", "Dense"];

    /// <param name="context">The method.</param>
    /// <param name="check">Throws if the formula, though well formed, cannot give the declared result.</param>
    public static (FormulaSpec? Spec, Problem? Problem) Read(GeneratorAttributeSyntaxContext context, Action<Formula> check)
    {
        if (context.TargetSymbol is not IMethodSymbol method || context.TargetNode is not MethodDeclarationSyntax syntax)
            return default;
        if (!method.IsPartialDefinition || method.PartialImplementationPart is not null || method.Arity > 0 || method.ReturnsByRef || method.ReturnsByRefReadonly)
            throw new DeclarationException(Errors.BadFormulaMethod, HostReader.NameOf(syntax), $"'{method.Name}' must be a partial method with no body, no type parameters and no ref result: declare it as 'public static partial Result {method.Name}(…);'");
        var reader = new FormulaReader(method, syntax);
        var stub = new FormulaSpec(reader.Signature(), null, HostReader.Read(method.ContainingType, context.SemanticModel, syntax));
        var use = new AttributeUse(context.Attributes[0]);
        try
        {
            var formula = use.IsComplete ? reader.Formula(use[0] as string ?? "") : null;
            if (formula is not null)
                check(formula);
            return (stub with { Formula = formula }, null);
        }
        catch (TextException fault)
        {
            return (stub, new DeclarationException(Errors.BadFormula, use.LocationIn(0, fault), fault.Message).Problem);
        }
        catch (DeclarationException error)
        {
            // A matrix whose own declaration is wrong has its error already.
            return (stub, error.Problem.Descriptor.Id == Errors.BadFormulaMethod.Id ? error.Problem : null);
        }
    }

    private static AttributeUse? MatrixAttributeOf(ITypeSymbol? type) => type is null ? null : AttributeUse.On(type).Find(ShapeReader.DeclaresMatrix);

    private MethodSpec Signature() => new(
        string.Join(" ", syntax.Modifiers.Select(modifier => modifier.Text)),
        method.ReturnsVoid ? "void" : NameOf(method.ReturnType, syntax.ReturnType),
        HostReader.Escape(method.Name),
        new(method.Parameters.Zip(syntax.ParameterList.Parameters, (parameter, written) => new MethodParameter(
            string.Concat(written.Modifiers.Select(modifier => modifier.Text + " ")), NameOf(parameter.Type, written.Type), HostReader.Escape(parameter.Name), parameter.RefKind == RefKind.Out))));

    private Formula? Formula(string text)
    {
        var outputs = method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out).ToList();
        var inputs = method.Parameters.Except(outputs).Select(parameter => (parameter.Name, parameter.Type, Syntax: syntax.ParameterList.Parameters[parameter.Ordinal].Type)).ToList();
        List<(string Name, ITypeSymbol Type, TypeSyntax? Syntax)> all =
            [.. inputs, outputs is [var output, ..] ? (output.Name, output.Type, syntax.ParameterList.Parameters[output.Ordinal].Type) : ("result", method.ReturnType, syntax.ReturnType)];
        var operands = all.ConvertAll(item => Matrix(item.Name, item.Type, item.Syntax));
        if (all.Where((item, k) => operands[k] is null && (item.Type.TypeKind == TypeKind.Error || Owner(item.Type, item.Syntax) is not null)).Any())
            return null;
        var scalar = operands.Find(operand => operand is not null)?.Shape!.Scalar ?? throw Wrong(syntax, "A formula needs a matrix or a vector: give the method a parameter of a FixedMatrix type");
        for (var k = 0; k < all.Count; k++)
        {
            if ((operands[k]?.Shape!.Scalar.TypeName ?? ScalarReader.NameOf(all[k].Type)) != scalar.TypeName)
                throw Wrong(all[k].Syntax, $"'{all[k].Syntax}' does not suit this formula: use {Plain(scalar.TypeName)}, or a FixedMatrix matrix or vector of it");
            operands[k] ??= new Operand(all[k].Name, null, scalar.TypeName);
        }

        var verdict = scalar.IsLanes ? $"global::System.Numerics.Vector<{(scalar.Bits == 32 ? "int" : "long")}>" : "bool";
        if (outputs.Count > 1 || (outputs.Count == 1 && (ScalarReader.NameOf(method.ReturnType) != verdict || outputs[0].Ordinal != inputs.Count)))
            throw Wrong(syntax, $"A formula has one result: return it, or make it the last parameter with 'out' and return {Plain(verdict)}");
        var (result, read) = (operands[inputs.Count]!, new EquatableArray<Operand>(operands.Take(inputs.Count)!));
        var parser = new FormulaParser(text, read, scalar);
        var root = parser.Parse();
        var wanted = root with { Rows = result.Size.Rows, Columns = result.Size.Columns, IsUnsized = false };
        var fitted = TermShapes.Fit(root, wanted.Rows, wanted.Columns) ?? throw root.Fault($"The formula gives {root.Shape}, but the result is {wanted.Shape}: change the type of the result, or transpose");
        return new Formula(fitted, parser.Spelling, read, result, scalar, outputs.Count == 1);
    }

    private static string Plain(string type) => type.Replace("global::", "");

    private DeclarationException Wrong(SyntaxNode? node, string message) => new(Errors.BadFormulaMethod, HostReader.NameOf(node ?? syntax), message);

    private string NameOf(ITypeSymbol type, TypeSyntax? written) =>
        Owner(type, written) is var (owner, nested) && nested.Length > 0 ? $"{ScalarReader.NameOf(owner)}.{nested}" : ScalarReader.NameOf(type);

    /// <summary>Null for a scalar, and for a type that the compiler will report as missing.</summary>
    private Operand? Matrix(string name, ITypeSymbol type, TypeSyntax? written)
    {
        if (Owner(type, written) is not var (owner, nested) || MatrixAttributeOf(owner) is not { IsComplete: true } use)
            return null;
        var shape = ShapeReader.Read(use, owner);
        return nested.Length == 0 || MemberNames.NestedTypes(shape).Contains(nested) ? new Operand(name, shape, ScalarReader.NameOf(owner), nested) : null;
    }

    // A nested type that is yet to be generated is an error type, or binds to a namesake, so it is found by name.
    private (INamedTypeSymbol Owner, string Nested)? Owner(ITypeSymbol type, TypeSyntax? written)
    {
        if (type is INamedTypeSymbol named && MatrixAttributeOf(type) is not null)
            return (named, "");
        if (NestedNames.Contains(type.Name) && MatrixAttributeOf(type.ContainingType) is not null)
            return (type.ContainingType, type.Name);
        for (var outer = method.ContainingType; outer is not null && written is IdentifierNameSyntax { Identifier.ValueText: var simple } && NestedNames.Contains(simple); outer = outer.ContainingType)
        {
            if (MatrixAttributeOf(outer) is { IsComplete: true } use && MemberNames.NestedTypes(ShapeReader.Read(use, outer)).Contains(simple))
                return (outer, simple);
        }

        return null;
    }
}
