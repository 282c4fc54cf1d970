using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds the members that hold the entries of another library's matrix or vector.</summary>
internal static class EngineBinder
{
    /// <summary>A struct of two to four settable entries called X, Y, Z and W, in either case. Null for any other type.</summary>
    public static (EngineType Bound, ITypeSymbol Scalar)? Vector(ITypeSymbol type, Compilation compilation, INamedTypeSymbol host)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Struct, IsRefLikeType: false, IsUnboundGenericType: false } named)
            return null;
        foreach (var letters in new[] { "XYZW", "xyzw" })
        {
            var words = letters.TakeWhile(letter => !type.GetMembers($"{letter}").IsEmpty)
                .Select(letter => new Word($"{letter}", 0)).ToList();
            try
            {
                if (words.Count >= 2)
                    return Bind(named, [words], compilation, host);
            }
            catch (TextException)
            {
                // Private fields may have the names of the other case.
            }
        }

        return null;
    }

    /// <summary>A known engine's matrix, or one whose Elements the project lists. Null for any other type.</summary>
    public static (EngineType Bound, ITypeSymbol Scalar)? Matrix(ITypeSymbol type, Compilation compilation, INamedTypeSymbol host)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Struct, SpecialType: SpecialType.None } named)
            return null;
        try
        {
            var rows = Known(named) is { } known ? Grid(known.Size, known.Size, known.Entry) : ListedElements(named, compilation);
            return rows is { Count: > 0 } && rows.TrueForAll(row => row.Count == rows.Count)
                ? Bind(named, rows, compilation, host)
                : null;
        }
        catch (TextException)
        {
            // A wrong list has its error where it is written.
            return null;
        }
    }

    public static KnownEngine? Known(INamedTypeSymbol type) =>
        KnownEngines.All.FirstOrDefault(entry => entry.Matrix == $"{type.ContainingNamespace}.{type.MetadataName}");

    public static List<List<Word>> Grid(int rows, int columns, Func<int, int, string> entry) =>
        [.. Enumerable.Range(0, rows).Select(i => Enumerable.Range(0, columns).Select(j => new Word(entry(i, j), 0)).ToList())];

    public static (EngineType Bound, ITypeSymbol Scalar) Bind(
        INamedTypeSymbol type, List<List<Word>> rows, Compilation compilation, INamedTypeSymbol host)
    {
        var paths = new List<string>();
        ITypeSymbol? scalar = null;
        foreach (var word in rows.SelectMany(row => row))
        {
            var (path, entryType) = Resolve(type, word, member => compilation.IsSymbolAccessibleWithin(member, host));
            if (paths.Contains(path))
                throw word.Fault($"'{word.Shown}' is listed twice: name each entry once");
            if (!SymbolEqualityComparer.Default.Equals(scalar ??= entryType, entryType))
                throw word.Fault($"'{word.Shown}' is a {entryType}, but the first entry is a {scalar}: list members of one type");
            paths.Add(path);
        }

        return (new EngineType(ScalarReader.NameOf(type), new(paths)), scalar!);
    }

    private static List<List<Word>>? ListedElements(INamedTypeSymbol type, Compilation compilation)
    {
        static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceSymbol space) =>
            space.GetTypeMembers().Concat(space.GetNamespaceMembers().SelectMany(TypesIn));
        return TypesIn(compilation.Assembly.GlobalNamespace).Where(extensions => extensions.IsStatic).SelectMany(AttributeUse.On)
            .Where(use => use is { Name: "MatrixExtensionsAttribute", IsComplete: true })
            .Where(use => SymbolEqualityComparer.Default.Equals(use[0] as ITypeSymbol, type))
            .Select(use => use["Elements"] is string elements ? TextGrid.Split(elements, "list of elements") : null)
            .FirstOrDefault();
    }

    /// <summary>
    /// Follows a path such as Row0.X. The result is spelled from the symbols, so none of the user's text is copied.
    /// </summary>
    private static (string Path, ITypeSymbol Type) Resolve(ITypeSymbol type, Word word, Func<ISymbol, bool> isAccessible)
    {
        var (steps, path) = (word.Text.Split('.'), new List<string>());
        foreach (var step in steps)
        {
            var isLast = path.Count == steps.Length - 1;
            var usable = type.GetMembers().Where(member => !member.IsStatic && isAccessible(member) && member switch
            {
                IFieldSymbol field => !field.IsReadOnly && !field.IsFixedSizeBuffer && (isLast || field.Type.IsValueType),
                IPropertySymbol { IsIndexer: false, GetMethod: { } get, SetMethod: { IsInitOnly: false } set } =>
                    isLast && isAccessible(get) && isAccessible(set),
                _ => false,
            }).ToList();
            var found = usable.Find(member => member.Name == step.TrimStart('@')) ?? throw word.Fault(
                $"'{word.Shown}' is not a field or property of '{type}' that can be both read and set: "
                + (usable.Count == 0
                    ? "make its entries accessible and settable"
                    : $"use one of {string.Join(", ", usable.Take(20).Select(member => member.Name))}"));
            path.Add(HostReader.Escape(found.Name));
            type = found is IFieldSymbol foundField ? foundField.Type : ((IPropertySymbol)found).Type;
        }

        return (string.Join(".", path), type);
    }
}
