using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds what a formula's method takes and gives, and checks that those go together.</summary>
/// <param name="method">The method, of this project or another.</param>
/// <param name="compilation">This project.</param>
/// <param name="host">The class that will use the types.</param>
internal sealed class FormulaOperands(IMethodSymbol method, Compilation compilation, INamedTypeSymbol host)
{
    private const int BytesOfLargestKnownScalar = 32;

    private readonly MethodDeclarationSyntax? syntax = method.SyntaxIn(compilation) as MethodDeclarationSyntax;
    private readonly OperandTypes types = new(compilation, host, method.ContainingType);
    private readonly StructMembers members = new(compilation, host);

    /// <summary>The text with its operands. Null where a type is missing, which the compiler reports.</summary>
    public Formula? Bind(FormulaSyntax text, bool isDeterministic)
    {
        var parameters = method.Parameters.Select(Declare).ToList();
        var hasSpans = parameters.Exists(parameter => parameter.IsSpan);
        var report = ReportOf(method.ReturnType, hasSpans);
        var returned = new Declared("result", method.ReturnType, syntax?.ReturnType, types) { Direction = Direction.Out };
        List<Declared> all = method.ReturnsVoid || report != Report.Throw ? parameters : [.. parameters, returned];
        if (all.Exists(item => types.IsMissing(item.Type, item.Written)))
            return null;

        var (scalar, bytes) = ScalarOf(all, new NameUses(text), hasSpans);
        var reader = new OperandReader(members, new StructLayouts(compilation, members), scalar);
        var operands = all.ConvertAll(item => Require(reader.Read(item), item, scalar));
        var formula = new Formula(text, new(operands.Take(parameters.Count)), operands.ElementAtOrDefault(parameters.Count), scalar)
        {
            Name = $"{method.ContainingType.Name}.{method.Name}",
            IsInProject = syntax is not null,
            ScalarBytes = bytes,
            Report = report,
            IsDeterministic = isDeterministic || operands.Exists(IsDeterministic),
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

    /// <summary>Whether it is a span of bool that the text gives no value. A value by itself goes to the only output.</summary>
    public static bool ReceivesSuccesses(IParameterSymbol parameter)
    {
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        if (parameter.Type is not INamedTypeSymbol { Name: "Span", TypeArguments: [{ SpecialType: SpecialType.System_Boolean }] }
            || FormulaReader.AttributeOf(method) is not { IsComplete: true } use
            || FormulaParser.TryParse(use[0] as string ?? "") is not { } text)
        {
            return false;
        }

        return text.Statements is [Assignment { IsBareValue: true }]
            ? method.Parameters.Count(other => other.RefKind == RefKind.Out || other.Type.Name == "Span") > 1
            : !new NameUses(text).Assigned.Contains(parameter.Name);
    }

    private static bool IsDeterministic(Operand operand) =>
        operand.Shape?.IsDeterministic == true || operand.Fields.Any(IsDeterministic);

    /// <summary>
    /// With how sure a sign it is, surest first: one of our own types, another matrix or vector, or a plain scalar.
    /// </summary>
    private static (ScalarSpec Scalar, int Bytes, int Rank)? ScalarOf(Declared item)
    {
        if (item.Generated is { Shape.Scalar: var own })
            return (own, item.Types.ScalarOf(item.Type, item.Written) is { } type ? TypeSize.AtMost(type) : sizeof(float), 0);
        if (item.Foreign is { Shape.Scalar: var entry })
            return (entry, entry.IsReal ? entry.Bits / 8 : BytesOfLargestKnownScalar, 1);
        return ScalarReader.Find(item.Type) is { } plain ? (plain, TypeSize.AtMost(item.Type), 2) : null;
    }

    private DeclarationException Wrong(string message, Declared? item = null) => new(
        Errors.BadFormulaMethod,
        ((SyntaxNode?)item?.Written ?? syntax) is { } node ? HostReader.NameOf(node) : Location.None,
        message);

    private Declared Declare(IParameterSymbol parameter)
    {
        var written = syntax?.ParameterList.Parameters[parameter.Ordinal].Type;
        var whole = new Declared(parameter.Name, parameter.Type, written, types)
        {
            Direction = parameter.RefKind switch
            {
                RefKind.Out => Direction.Out,
                RefKind.Ref => Direction.Either,
                _ => Direction.In,
            },
        };
        if (OperandTypes.ElementOf(parameter.Type, written) is not var (element, elementWritten))
            return whole;
        if (whole.Direction != Direction.In)
            throw Wrong($"A span needs no 'ref' or 'out' for its elements to be set: remove that from '{parameter.Name}'", whole);
        var direction = ReceivesSuccesses(parameter) ? Direction.Successes : Direction.Either;
        return whole with
        {
            Type = element,
            Written = elementWritten,
            IsSpan = true,
            Direction = parameter.Type.Name == "Span" ? direction : Direction.In,
        };
    }

    /// <summary>That of the signature itself, or else of a field that the text names. Beside spans an integer is an index.</summary>
    private (ScalarSpec Scalar, int Bytes) ScalarOf(List<Declared> all, NameUses uses, bool hasSpans)
    {
        if (all.Count == 0)
            throw Wrong("A formula needs a result: return a value, or give the method an out parameter");
        var found = from item in all.Concat(all.SelectMany(item => FieldsIn(item, depth: 0).Take(OperandReader.MostFields)))
                    let sign = ScalarOf(item)
                    where sign is not null
                    orderby hasSpans && !sign.Value.Scalar.CanDivide,
                        item.Member is not null,
                        !uses.Members.Contains(item.Name) && item.Member is not null,
                        !sign.Value.Scalar.CanDivide && item.Member is not null,
                        sign.Value.Rank
                    select sign;
        return found.FirstOrDefault() is var (scalar, bytes, _)
            ? (scalar, bytes)
            : throw Misfit(all[0], "float, double or another scalar");
    }

    private IEnumerable<Declared> FieldsIn(Declared item, int depth) =>
        StructMembers.IsStruct(item.Type) && depth < OperandReader.DeepestField
            && ScalarOf(item) is null or { Scalar.CanDivide: false, Rank: 1 }
            ? members.Readable(item.Type).SelectMany(member => FieldsIn(member, depth + 1).Prepend(member))
            : [];

    private Operand Require(Operand operand, Declared item, ScalarSpec scalar) => operand switch
    {
        { Kind: OperandKind.Other } or { Kind: OperandKind.Index, IsSpan: false } => throw Misfit(item, scalar.PlainName),
        { Kind: OperandKind.Condition, Direction: not Direction.In, IsSpan: false } when scalar.IsLanes =>
            throw Wrong("One bool cannot hold a condition for each lane: give the lanes a number, as in hit = x < y ? 1 : 0", item),
        _ => operand,
    };

    private DeclarationException Misfit(Declared item, string scalar) => Wrong(
        item.Type is IArrayTypeSymbol
            ? $"'{item.Written}' does not suit a formula: declare a ReadOnlySpan or a Span, to which an array converts"
            : $"'{item.Written}' does not suit this formula: "
                + $"use {scalar}, a matrix or a vector of it, a bool, or a struct with such fields",
        item);

    private void RequireVerdict(ScalarSpec scalar)
    {
        var verdict = scalar.IsLanes ? $"System.Numerics.Vector<{(scalar.Bits == 32 ? "int" : "long")}>" : "bool";
        var hasOutput = method.Parameters.Any(parameter => parameter.RefKind is RefKind.Out or RefKind.Ref);
        if (!hasOutput || method.ReturnType.ToDisplayString() != verdict)
        {
            throw Wrong($"A method that tells of failure returns {verdict}, and has an out or a ref parameter: "
                + "declare it so, and give a condition of your own to an out bool");
        }
    }

    private void RequireSpanForm(Formula formula, List<Declared> parameters)
    {
        if (!formula.Scalar.IsReal)
            throw Wrong($"Spans hold float or double, and this formula has {formula.Scalar.PlainName}: call it in a loop");
        if (formula.Result is not null || formula.Report == Report.Verdict)
            throw Wrong("A formula over spans returns void, or int for the failures: put its results in Span and out parameters");
        if (parameters.Find(parameter => parameter is { Direction: Direction.Either, IsSpan: false }) is { } state)
            throw Wrong($"'{state.Name}' is one ref for all elements: make it 'in', a Span, or an out that receives sum( )", state);
        if (parameters.Where(parameter => parameter.Direction == Direction.Successes).Skip(1).FirstOrDefault() is { } second)
            throw Wrong($"A formula fills one Span<bool> with its successes: assign '{second.Name}', or remove it", second);
    }
}
