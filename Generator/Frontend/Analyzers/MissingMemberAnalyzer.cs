using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>Where the compiler finds no such member in a matrix, says why this one lacks it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class MissingMemberAnalyzer() : UsageAnalyzer(Errors.MissingMember)
{
    /// <inheritdoc/>
    protected override void Register(AnalysisContext context) =>
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.SimpleMemberAccessExpression);

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        var access = (MemberAccessExpressionSyntax)context.Node;
        var name = access.Name.Identifier.ValueText;
        if (!MemberCatalogue.Contains(name) || context.SemanticModel.GetSymbolInfo(access).Symbol is not null)
            return;
        var type = context.SemanticModel.GetTypeInfo(access.Expression).Type;
        var entries = MemberCatalogue.OfMatrices.Where(entry => entry.EachName.Contains(name)).ToList();
        if (entries.Count == 0 || type is null || !type.GetMembers(name).IsEmpty || ShapeOf(type) is not { } shape)
            return;
        if (shape.Role == Role.AlgebraVector || entries.Exists(entry => entry.Suits(shape)))
            return;
        var cause = OperationsReader.Lack(shape, entries);
        context.ReportDiagnostic(Diagnostic.Create(Errors.MissingMember, access.Name.GetLocation(), type.Name, name, cause));
    }

    private static ShapeSpec? ShapeOf(ITypeSymbol type)
    {
        try
        {
            return DeclaredTypes.ShapeOf(type);
        }
        catch (DeclarationException)
        {
            // The declaration has its error already.
            return null;
        }
    }
}
