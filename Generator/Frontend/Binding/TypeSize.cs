using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Bounds the memory that a value of a type takes, on any machine.</summary>
internal static class TypeSize
{
    private const int PointerBytes = 8;

    /// <summary>No formula fits the stack with a scalar of this size, so counting stops here.</summary>
    private const int Huge = 1 << 20;

    /// <summary>While it is being typed, a struct may contain itself.</summary>
    private const int DeepestNesting = 32;

    public static int AtMost(ITypeSymbol type) => Measure(type, new(SymbolEqualityComparer.Default), 0).Bytes;

    private static (int Bytes, int Alignment) Measure(ITypeSymbol type, Dictionary<ITypeSymbol, (int, int)> measured, int depth)
    {
        if (KnownBytes(type) is { } known)
            return (known, known);
        if (type.TypeKind != TypeKind.Struct || depth > DeepestNesting)
            return (PointerBytes, PointerBytes);
        if (measured.TryGetValue(type, out var size))
            return size;
        var (bytes, alignment) = (0L, 1);
        foreach (var (fieldType, count) in Fields(type))
        {
            var field = Measure(fieldType, measured, depth + 1);
            bytes = RoundUp(bytes, field.Alignment) + ((long)field.Bytes * count);
            alignment = Math.Max(alignment, field.Alignment);
        }

        bytes = Math.Max(RoundUp(Math.Max(bytes, 1), alignment) * InlineLength(type), DeclaredSize(type));
        return measured[type] = ((int)Math.Min(bytes, Huge), alignment);
    }

    // Reference assemblies hide the fields of the framework's structs, and Vector<T> is as wide as the machine allows.
    private static int? KnownBytes(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Boolean or SpecialType.System_Byte or SpecialType.System_SByte => 1,
        SpecialType.System_Char or SpecialType.System_Int16 or SpecialType.System_UInt16 => 2,
        SpecialType.System_Int32 or SpecialType.System_UInt32 or SpecialType.System_Single => 4,
        SpecialType.System_Int64 or SpecialType.System_UInt64 or SpecialType.System_Double => 8,
        SpecialType.System_IntPtr or SpecialType.System_UIntPtr => PointerBytes,
        SpecialType.System_Decimal => 16,
        _ => $"{type.ContainingNamespace}.{type.MetadataName}" switch
        {
            "System.Int128" or "System.UInt128" or "System.Numerics.Complex" or "System.Numerics.BigInteger" => 16,
            "System.Runtime.Intrinsics.Vector128`1" => 16,
            "System.Runtime.Intrinsics.Vector256`1" => 32,
            "System.Runtime.Intrinsics.Vector512`1" => 64,
            "System.Numerics.Vector`1" => 32,
            _ => null,
        },
    };

    private static IEnumerable<(ITypeSymbol Type, int Count)> Fields(ITypeSymbol type) => type.GetMembers()
        .OfType<IFieldSymbol>()
        .Where(field => !field.IsStatic)
        .Select(field => field is { IsFixedSizeBuffer: true, Type: IPointerTypeSymbol pointer }
            ? (pointer.PointedAtType, field.FixedSize)
            : (field.Type, 1));

    private static int InlineLength(ITypeSymbol type) =>
        Attribute(type, "InlineArrayAttribute")?.ConstructorArguments is [{ Value: int length }] ? Math.Min(length, Huge) : 1;

    private static int DeclaredSize(ITypeSymbol type) =>
        Attribute(type, "StructLayoutAttribute")?.NamedArguments.FirstOrDefault(named => named.Key == "Size").Value.Value as int?
            ?? 0;

    private static AttributeData? Attribute(ITypeSymbol type, string name) =>
        type.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Name == name);

    private static long RoundUp(long bytes, int alignment) => (bytes + alignment - 1) / alignment * alignment;
}
