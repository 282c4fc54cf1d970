using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads a method that has a formula.</summary>
internal static class FormulaReader
{
    public static Reading<FormulaSpec> Read(GeneratorAttributeSyntaxContext context)
    {
        if (context.TargetSymbol is not IMethodSymbol method || context.TargetNode is not MethodDeclarationSyntax syntax)
            return default;
        RequirePartial(method, syntax);
        var compilation = context.SemanticModel.Compilation;
        var types = new OperandTypes(compilation, method.ContainingType, method.ContainingType);
        var host = HostReader.Read(method.ContainingType, context.SemanticModel, syntax);
        var use = new AttributeUse(context.Attributes[0]);
        var export = new ExportReader(method, use);
        var stub = new FormulaSpec(Signature(method, syntax, types, context.SemanticModel), null, host)
        {
            HoldsWarmUp = HoldsWarmUp(method, compilation),
            IsCallableOutside = IsCallableOutside(method),
            Exports = new(export.Languages),
        };
        if (!use.IsComplete)
            return new(stub);
        var text = use[0] as string ?? "";
        try
        {
            var formula = Bind(method, use, compilation, method.ContainingType) is { } bound
                ? CalleeReader.Link(bound, method, compilation)
                : null;
            if (formula is not null && export.Check(formula) is { } obstacle)
                return new(stub, obstacle);
            return new(stub with { Formula = formula }) { Locate = fault => Locate(fault, use, formula, compilation) };
        }
        catch (TextException fault)
        {
            return new(stub, Locate(fault, use, formula: null, compilation));
        }
        catch (DeclarationException error) when (error.Problem.Descriptor.Id == Errors.BadFormulaMethod.Id)
        {
            var signatures = method is { ReturnsVoid: true, Parameters.IsEmpty: true } ? SignatureHints.For(text, compilation) : null;
            return new(stub, error.Problem.WithHint(FixHints.Signatures, signatures));
        }
        catch (DeclarationException)
        {
            // A matrix whose own declaration is wrong has its error already.
            return new(stub);
        }
    }

    public static AttributeUse? AttributeOf(IMethodSymbol method) =>
        AttributeUse.On(method).Find(use => use.Name == "MatrixFormulaAttribute");

    /// <summary>The formula of a callee, without the meanings of its names. Null where it is wrong.</summary>
    public static Formula? TryBind(IMethodSymbol method, Compilation compilation, INamedTypeSymbol host)
    {
        try
        {
            if (method.SyntaxIn(compilation) is MethodDeclarationSyntax syntax)
                RequirePartial(method, syntax);
            return AttributeOf(method) is { IsComplete: true } use ? Bind(method, use, compilation, host) : null;
        }
        catch (Exception fault) when (fault is TextException or DeclarationException)
        {
            return null;
        }
    }

    private static Formula? Bind(IMethodSymbol method, AttributeUse use, Compilation compilation, INamedTypeSymbol host) =>
        new FormulaOperands(method, compilation, host).Bind(
            FormulaParser.Parse(use[0] as string ?? ""), use["Deterministic"] is true);

    private static bool IsCallableOutside(IMethodSymbol method)
    {
        var hasFriends = method.ContainingAssembly.HasAttribute("System.Runtime.CompilerServices.InternalsVisibleToAttribute");
        bool IsSeen(ISymbol? symbol) => symbol is null || (IsSeen(symbol.ContainingType) && symbol.DeclaredAccessibility switch
        {
            Accessibility.Private => false,
            Accessibility.Internal or Accessibility.ProtectedAndInternal => hasFriends,
            _ => true,
        });
        return IsSeen(method);
    }

    private static Problem Locate(TextException fault, AttributeUse use, Formula? formula, Compilation compilation)
    {
        var mayLackOperands = formula is not null && (fault.UnknownName is not null || formula.Result is null);
        return new Problem(Errors.BadFormula, use.LocationIn(0, fault.Spot), new([fault.Message]))
            .WithHint(FixHints.Replacement, fault.Suggestion)
            .WithHint(FixHints.Function, fault.MissingFunction)
            .WithHint(FixHints.Signatures, mayLackOperands ? SignatureHints.For(formula!, compilation) : null);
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
