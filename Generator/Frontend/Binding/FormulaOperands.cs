using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds what a formula's method takes and gives, and checks that those go together.</summary>
internal sealed class FormulaOperands(IMethodSymbol method, MethodDeclarationSyntax syntax, OperandTypes types)
{
    private const int BytesOfLargestKnownScalar = 32;

    /// <summary>The text with its operands. Null where a type is missing, which the compiler reports.</summary>
    public Formula? Bind(FormulaSyntax text, bool isDeterministic)
    {
        var parameters = method.Parameters.Select(Declare).ToList();
        var report = ReportOf(method.ReturnType, parameters.Exists(parameter => parameter.IsSpan));
        var returned = new Declared("result", method.ReturnType, syntax.ReturnType, Direction.Out, IsSpan: false);
        List<Declared> all = method.ReturnsVoid || report != Report.Throw ? parameters : [.. parameters, returned];
        if (all.Exists(item => types.IsMissing(item.Type, item.Written)))
            return null;

        var (scalar, bytes) = ScalarOf(all.FindAll(item => item.Direction != Direction.Successes));
        var operands = all.ConvertAll(item => OperandOf(item, scalar));
        var formula = new Formula(text, new(operands.Take(parameters.Count)), operands.ElementAtOrDefault(parameters.Count), scalar)
        {
            ScalarBytes = bytes,
            Report = report,
            IsDeterministic = isDeterministic || operands.Exists(operand => operand.Shape?.IsDeterministic == true),
        };
        if (formula.HasSpans)
            RequireSpanForm(formula, parameters);
        else if (report == Report.Verdict)
            RequireVerdict(scalar);
        return formula;
    }

    public static Report ReportOf(ITypeSymbol returned, bool hasSpans) => ScalarReader.NameOf(returned) switch
    {
        "int" when hasSpans => Report.Count,
        "bool" or "global::System.Numerics.Vector<int>" or "global::System.Numerics.Vector<long>" => Report.Verdict,
        _ => Report.Throw,
    };

    private static DeclarationException Wrong(SyntaxNode node, string message) =>
        new(Errors.BadFormulaMethod, HostReader.NameOf(node), message);

    private DeclarationException Wrong(Declared item, string message) => Wrong((SyntaxNode?)item.Written ?? syntax, message);

    private Declared Declare(IParameterSymbol parameter)
    {
        var written = syntax.ParameterList.Parameters[parameter.Ordinal].Type;
        var direction = parameter.RefKind switch
        {
            RefKind.Out => Direction.Out,
            RefKind.Ref => Direction.Either,
            _ => Direction.In,
        };
        if (OperandTypes.ElementOf(parameter.Type, written) is not var (element, elementWritten))
            return new Declared(parameter.Name, parameter.Type, written, direction, IsSpan: false);
        if (direction != Direction.In)
        {
            throw Wrong(
                written!, $"A span needs no 'ref' or 'out' for its elements to be set: remove that from '{parameter.Name}'");
        }

        if (parameter.Type.Name == "Span")
            direction = element.SpecialType == SpecialType.System_Boolean ? Direction.Successes : Direction.Either;
        return new Declared(parameter.Name, element, elementWritten, direction, IsSpan: true);
    }

    /// <summary>That of the first of our own types, or else of the first matrix or vector, or else the first scalar.</summary>
    private (ScalarSpec Scalar, int Bytes) ScalarOf(List<Declared> all)
    {
        foreach (var item in all)
        {
            if (types.Generated(item.Name, item.Type, item.Written) is { Shape.Scalar: var own })
                return (own, types.ScalarOf(item.Type, item.Written) is { } type ? TypeSize.AtMost(type) : sizeof(float));
        }

        var foreign = all.Select(item => types.Foreign(item.Name, item.Type)?.Shape!.Scalar);
        if (foreign.FirstOrDefault(found => found is not null) is { } entry)
            return (entry, entry.IsReal ? entry.Bits / 8 : BytesOfLargestKnownScalar);
        if (all.Count == 0)
            throw Wrong(syntax, "A formula needs a result: return a value, or give the method an out parameter");
        var plain = ScalarReader.Find(all[0].Type) ?? throw Misfit(all[0], "float, double or another scalar");
        return (plain, TypeSize.AtMost(all[0].Type));
    }

    private Operand OperandOf(Declared item, ScalarSpec scalar)
    {
        var isNumber = item.Direction == Direction.Successes || ScalarReader.NameOf(item.Type) == scalar.TypeName;
        var operand = types.Generated(item.Name, item.Type, item.Written)
            ?? (isNumber ? new Operand(item.Name, null, scalar.TypeName) : types.Foreign(item.Name, item.Type));
        if (operand is null || (operand.Shape?.Scalar ?? scalar).TypeName != scalar.TypeName)
            throw Misfit(item, scalar.PlainName);
        return operand with { Direction = item.Direction, IsSpan = item.IsSpan };
    }

    private DeclarationException Misfit(Declared item, string scalar) => Wrong(item, item.Type is IArrayTypeSymbol
        ? $"'{item.Written}' does not suit a formula: declare a ReadOnlySpan or a Span, to which an array converts"
        : $"'{item.Written}' does not suit this formula: use {scalar}, or a matrix or a vector of it");

    private void RequireVerdict(ScalarSpec scalar)
    {
        var verdict = scalar.IsLanes ? $"System.Numerics.Vector<{(scalar.Bits == 32 ? "int" : "long")}>" : "bool";
        var hasOutput = method.Parameters.Any(parameter => parameter.RefKind is RefKind.Out or RefKind.Ref);
        if (!hasOutput || method.ReturnType.ToDisplayString() != verdict)
        {
            throw Wrong(
                syntax, $"A method that tells of failure returns {verdict}, and has an out or a ref parameter: declare it so");
        }
    }

    private void RequireSpanForm(Formula formula, List<Declared> parameters)
    {
        if (!formula.Scalar.IsReal)
            throw Wrong(syntax, $"Spans hold float or double, and this formula has {formula.Scalar.PlainName}: call it in a loop");
        if (formula.Result is not null || formula.Report == Report.Verdict)
        {
            throw Wrong(
                syntax, "A formula over spans returns void, or int for the failures: put its results in Span and out parameters");
        }

        if (parameters.Find(parameter => parameter is { Direction: Direction.Either, IsSpan: false }) is { } state)
            throw Wrong(state, $"'{state.Name}' is one ref for all elements: make it 'in', a Span, or an out that receives sum( )");
        if (parameters.Where(parameter => parameter.Direction == Direction.Successes).Skip(1).FirstOrDefault() is { } second)
            throw Wrong(second, $"A formula fills one Span<bool> with its successes: remove '{second.Name}'");
    }

    /// <summary>A parameter or the result. For a span, the type is that of an element.</summary>
    private sealed record Declared(string Name, ITypeSymbol Type, TypeSyntax? Written, Direction Direction, bool IsSpan);
}
