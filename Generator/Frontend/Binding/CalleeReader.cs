using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Gives a formula the meanings of its open names, and with them every formula that it reaches by calls.</summary>
internal sealed class CalleeReader
{
    private readonly Compilation compilation;
    private readonly INamedTypeSymbol host;
    private readonly List<Formula> formulas = [];
    private readonly Dictionary<IMethodSymbol, int?> numbers = new(SymbolEqualityComparer.Default);
    private readonly Queue<(IMethodSymbol Method, int Number)> waiting = [];

    private CalleeReader(Compilation compilation, INamedTypeSymbol host) => (this.compilation, this.host) = (compilation, host);

    public static Formula Link(Formula formula, IMethodSymbol method, Compilation compilation)
    {
        var reader = new CalleeReader(compilation, method.ContainingType);
        reader.numbers[method] = reader.Add(method, formula);
        while (reader.waiting.Count > 0)
            reader.Resolve(reader.waiting.Dequeue());
        var main = reader.formulas[0];
        return main.Meanings.Any(known => known.Meaning is Meaning.Overloads) ? main with { Callees = new(reader.formulas) } : main;
    }

    private static bool HasSpans(IMethodSymbol method) =>
        method.Parameters.Any(parameter => OperandTypes.ElementOf(parameter.Type, null) is not null);

    private int Add(IMethodSymbol method, Formula formula)
    {
        waiting.Enqueue((method, formulas.Count));
        formulas.Add(formula with { Number = formulas.Count });
        return formulas.Count - 1;
    }

    private void Resolve((IMethodSymbol Method, int Number) next)
    {
        var formula = formulas[next.Number];
        var meanings = next.Method.SyntaxIn(compilation) is { } syntax
            ? MeaningsAt(syntax, formula)
            : new CompiledCallees(next.Method, compilation, host).AddTo(formulas, next.Number);
        formulas[next.Number] = formula with { Meanings = new(meanings) };
    }

    private List<(string Name, Meaning Meaning)> MeaningsAt(SyntaxNode declaration, Formula formula)
    {
        var uses = new NameUses(formula.Syntax);
        var lookup = new NameLookup(compilation.GetSemanticModel(declaration.SyntaxTree), declaration.SpanStart);
        HashSet<string> own = [.. uses.Assigned, .. formula.Parameters.Select(parameter => parameter.Name), "I", "pi"];
        var constants = uses.Paths.Where(path => !own.Contains(path[0]))
            .GroupBy(path => string.Join(".", path), (_, alike) => lookup.Constant(alike.First()));
        var calls = uses.Called.Distinct()
            .Select(name => Overloads(lookup, name) is { } meaning ? (name + "()", meaning) : default((string, Meaning)?));
        return [.. constants.Concat(calls).OfType<(string, Meaning)>().Distinct()];
    }

    private Meaning? Overloads(NameLookup lookup, string name)
    {
        var (methods, fault) = lookup.Methods(name);
        var marked = methods.FindAll(method => FormulaReader.AttributeOf(method) is not null);
        if (marked.Count == 0)
        {
            return methods.Count == 0
                ? fault
                : new Meaning.Unfit("has no [MatrixFormula], so its code cannot be written in place: make it a formula");
        }

        var callable = marked.FindAll(method => !HasSpans(method));
        if (callable.Count == 0)
        {
            return new Meaning.Unfit(
                "runs over spans, so a formula cannot call it: give its work on one element a formula, and call that");
        }

        var found = callable.ConvertAll(method => NumberOf(method.OriginalDefinition));
        if (!found.Contains(null))
            return new Meaning.Overloads(new(found.OfType<int>()));
        return callable[found.IndexOf(null)].SyntaxIn(compilation) is null
            ? new Meaning.Unfit(
                "has a type or a text that this project cannot read: reference what its library does, and rebuild that")
            : new Meaning.Broken();
    }

    /// <summary>Null for a formula that is wrong.</summary>
    private int? NumberOf(IMethodSymbol method)
    {
        if (numbers.TryGetValue(method, out var number))
            return number;
        var viewer = method.SyntaxIn(compilation) is null ? host : method.ContainingType;
        return numbers[method] = FormulaReader.TryBind(method, compilation, viewer) is { } formula ? Add(method, formula) : null;
    }
}
