using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Binding;

/// <summary>Reads a method that has a formula.</summary>
internal static class FormulaReader
{
    /// <param name="context">The method.</param>
    /// <param name="check">Throws if the formula is wrong, or cannot give the declared result.</param>
    /// <returns>The spec, with its error if it has one.</returns>
    public static (FormulaSpec? Spec, Problem? Problem) Read(GeneratorAttributeSyntaxContext context, Action<Formula> check)
    {
        if (context.TargetSymbol is not IMethodSymbol method || context.TargetNode is not MethodDeclarationSyntax syntax)
            return default;
        RequirePartial(method, syntax);
        var types = new OperandTypes(method, syntax, context.SemanticModel);
        var host = HostReader.Read(method.ContainingType, context.SemanticModel, syntax);
        var stub = new FormulaSpec(Signature(method, syntax, types, context.SemanticModel), null, host)
        {
            HoldsWarmUp = HoldsWarmUp(method, context.SemanticModel.Compilation),
        };
        var use = new AttributeUse(context.Attributes[0]);
        if (!use.IsComplete)
            return (stub, null);
        var (text, compilation) = (use[0] as string ?? "", context.SemanticModel.Compilation);
        try
        {
            if (new FormulaOperands(method, syntax, types).Bind(text, use["Deterministic"] is true) is not { } formula)
                return (stub, null);
            return Check(formula, check, use, compilation) is { } error
                ? (stub, error)
                : (stub with { Formula = formula }, null);
        }
        catch (DeclarationException error) when (error.Problem.Descriptor.Id == Errors.BadFormulaMethod.Id)
        {
            var declaresNothing = method is { ReturnsVoid: true, Parameters.IsEmpty: true };
            return (stub, error.Problem.WithHint(FixHints.Signatures, declaresNothing ? SignatureHints.For(text, compilation) : null));
        }
        catch (DeclarationException)
        {
            // A matrix whose own declaration is wrong has its error already.
            return (stub, null);
        }
    }

    private static Problem? Check(Formula formula, Action<Formula> check, AttributeUse use, Compilation compilation)
    {
        try
        {
            check(formula);
            return null;
        }
        catch (TextException fault)
        {
            var mayLackOperands = fault.UnknownName is not null || formula.Result is null;
            return new Problem(Errors.BadFormula, use.LocationIn(0, fault.Spot), new([fault.Message]))
                .WithHint(FixHints.Replacement, fault.Suggestion)
                .WithHint(FixHints.Function, fault.MissingFunction)
                .WithHint(FixHints.Signatures, mayLackOperands ? SignatureHints.For(formula, compilation) : null);
        }
    }

    private static void RequirePartial(IMethodSymbol method, MethodDeclarationSyntax syntax)
    {
        var lacksBody = method is { IsPartialDefinition: true, PartialImplementationPart: null };
        if (lacksBody && method is { Arity: 0, RefKind: RefKind.None })
            return;
        var message = $"'{method.Name}' must be a partial method with no body, no type parameters and no ref result: "
            + $"declare it as 'public static partial Result {method.Name}(…);'";
        throw new DeclarationException(Errors.BadFormulaMethod, HostReader.NameOf(syntax), message);
    }

    /// <summary>The first formula brings it, unless the type has it by an attribute of its own, or the name is taken.</summary>
    private static bool HoldsWarmUp(IMethodSymbol method, Compilation compilation)
    {
        var type = method.ContainingType;
        var first = type.GetMembers().OfType<IMethodSymbol>().FirstOrDefault(other =>
            other is { IsPartialDefinition: true, Arity: 0 } && other.HasAttribute("FixedMatrix.MatrixFormulaAttribute"));
        return SymbolEqualityComparer.Default.Equals(first, method)
            && !type.GetAttributes()
            .Any(attribute => attribute.AttributeClass?.ContainingNamespace.ToDisplayString() == "FixedMatrix")
            && !ClaimReader.OfClass(type, compilation).Any(claim => claim.Name == MemberNames.WarmUp);
    }

    private static MethodSpec Signature(
        IMethodSymbol method, MethodDeclarationSyntax syntax, OperandTypes types, SemanticModel model)
    {
        var parameters = method.Parameters.Zip(syntax.ParameterList.Parameters, (parameter, written) => new MethodParameter(
            string.Concat(written.Modifiers.Select(modifier => modifier.Text + " ")),
            types.NameOf(parameter.Type, written.Type),
            HostReader.Escape(parameter.Name)));
        return new MethodSpec(
            string.Join(" ", syntax.Modifiers.Select(modifier => modifier.Text)),
            method.ReturnsVoid ? "void" : types.NameOf(method.ReturnType, syntax.ReturnType),
            HostReader.Escape(method.Name),
            new(parameters),
            new(method.GetAttributes().Select(attribute => attribute.AttributeClass?.ToDisplayString() ?? "")),
            FormulaKernelName.Choose(method, model, syntax.SpanStart));
    }
}
