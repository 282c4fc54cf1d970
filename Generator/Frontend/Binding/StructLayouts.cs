using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Where the members of a struct lie.</summary>
internal sealed record StructLayout(int Bytes, int Alignment, IReadOnlyDictionary<string, int> Offsets);

/// <summary>
/// Works out the layout of the plain structs of this project, which every runtime keeps in order with natural alignment. Lanes can
/// then load several fields at once. Generated code still checks the size, and of any other struct it takes each field by name.
/// </summary>
internal sealed class StructLayouts(Compilation compilation, StructMembers members)
{
    private const int Largest = 1 << 16;

    private readonly Dictionary<ITypeSymbol, StructLayout?> known = new(SymbolEqualityComparer.Default);

    /// <summary>Null where it is not known for sure.</summary>
    public StructLayout? Of(Declared item)
    {
        static StructLayout Run(int count, int bytes) => new(count * bytes, bytes, new Dictionary<string, int>());
        if (item.Generated is { Shape: { } shape, Size: var (rows, columns) } own)
        {
            var fields = shape.IsStructured && own.Nested.Length == 0 ? MemberNames.Fields(shape).Count() : rows * columns;
            return shape.Scalar.IsReal && fields > 0 ? Run(fields, shape.Scalar.Bits / 8) : null;
        }

        if (item.Foreign is { Engine: { IsConsecutive: true } engine })
            return Run(engine.Members.Count, sizeof(float));
        var type = (item.Type as INamedTypeSymbol)?.EnumUnderlyingType ?? item.Type;
        var isPrimitive =
            type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_Double and not SpecialType.System_Decimal;
        return isPrimitive ? Run(1, TypeSize.AtMost(type)) : OfStruct(type);
    }

    private static int RoundUp(int bytes, int alignment) => (bytes + alignment - 1) / alignment * alignment;

    private StructLayout? OfStruct(ITypeSymbol type)
    {
        if (known.TryGetValue(type, out var layout))
            return layout;

        // While it is being typed, a struct may contain itself.
        known[type] = null;
        return known[type] = IsPlain(type) ? InOrder(members.Stored(type)) : null;
    }

    /// <summary>The constructor of a struct that is no record may keep its parameters in fields that no symbol shows.</summary>
    private bool IsPlain(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Struct, IsGenericType: false, DeclaringSyntaxReferences.Length: 1 }
        && type.SyntaxIn(compilation) is TypeDeclarationSyntax declaration
        && (type.IsRecord || !declaration.ChildNodes().OfType<ParameterListSyntax>().Any())
        && !type.GetMembers().OfType<IEventSymbol>().Any()
        && !type.GetAttributes().Any(
            attribute => attribute.AttributeClass?.Name is "StructLayoutAttribute" or "InlineArrayAttribute");

    private StructLayout? InOrder(IEnumerable<Declared> stored)
    {
        var (offsets, bytes, alignment) = (new Dictionary<string, int>(), 0, 1);
        foreach (var member in stored)
        {
            if (Of(member) is not { } layout || bytes > Largest)
                return null;
            offsets[member.Name] = RoundUp(bytes, layout.Alignment);
            (bytes, alignment) = (offsets[member.Name] + layout.Bytes, Math.Max(alignment, layout.Alignment));
        }

        return bytes == 0 ? null : new StructLayout(RoundUp(bytes, alignment), alignment, offsets);
    }
}
