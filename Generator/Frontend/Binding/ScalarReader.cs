using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

internal static class ScalarReader
{
    private static readonly (string Method, int Operands, string Description)[] Operators =
    [
        (WellKnownMemberNames.AdditionOperatorName, 2, "operator +"),
        (WellKnownMemberNames.SubtractionOperatorName, 2, "operator -"),
        (WellKnownMemberNames.MultiplyOperatorName, 2, "operator *"),
        (WellKnownMemberNames.DivisionOperatorName, 2, "operator /"),
        (WellKnownMemberNames.UnaryNegationOperatorName, 1, "unary operator -"),
    ];

    public static string NameOf(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>Null for a type that cannot be a scalar.</summary>
    public static ScalarSpec? Find(ITypeSymbol type) =>
        ScalarSpec.Known.Any(known => known.TypeName == NameOf(type)) || Lack(type) is null ? Read(type, Location.None) : null;

    public static ScalarSpec Read(ITypeSymbol? type, Location location)
    {
        if (type is null)
            return ScalarSpec.Single;
        var name = NameOf(type);
        if (ScalarSpec.Known.FirstOrDefault(known => known.TypeName == name) is { } scalar)
            return scalar;
        if (Lack(type) is { } lack)
            throw new DeclarationException(Errors.BadScalar, location, type.ToDisplayString(), lack);
        var isOrdered = Has(type, WellKnownMemberNames.LessThanOperatorName, 2, returnsBool: true);
        return new ScalarSpec(ScalarKind.Custom, name, isOrdered, type.IsUnmanagedType && type.DeclaringSyntaxReferences.Length > 0)
        {
            HasCheckedOperators = type.GetMembers().OfType<IMethodSymbol>().Any(method => IsCheckedOperator(method, type)),
        };
    }

    /// <summary>Whether it is the checked form of an operator that generated code uses.</summary>
    private static bool IsCheckedOperator(IMethodSymbol method, ITypeSymbol type)
    {
        if (method.Name == "op_CheckedExplicit")
            return Is(method.ReturnType, type) && method.Parameters is [{ Type.SpecialType: SpecialType.System_Int32 }];
        return Operators.Any(op => method.Name == op.Method.Replace("op_", "op_Checked"))
            && method.Parameters.All(parameter => Is(parameter.Type, type));
    }

    private static string? Lack(ITypeSymbol type)
    {
        var name = type.ToDisplayString();
        if (name is "byte" or "ushort" or "uint" or "ulong" or "nuint" or "char" or "System.UInt128" or "System.UIntPtr")
            return "negative values (unary operator -)";
        if (name is "sbyte" or "short" or "nint" or "System.IntPtr" or "System.Half" or "System.Runtime.InteropServices.NFloat")
            return "arithmetic of a fixed width of 32 bits or more";
        if (type is INamedTypeSymbol { Name: "Vector", IsGenericType: true, ContainingNamespace.Name: "Numerics" })
            return "lanes of float or double";
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Struct, IsRefLikeType: false, IsUnboundGenericType: false })
            return "the arithmetic of a plain struct (operators + - * /)";
        var missing = Operators.Where(op => !Has(type, op.Method, op.Operands)).Select(op => op.Description).ToList();
        if (!Has(type, WellKnownMemberNames.EqualityOperatorName, 2, returnsBool: true))
            missing.Add("operator ==");
        if (!type.GetMembers().OfType<IMethodSymbol>().Any(method =>
            method.MethodKind == MethodKind.Conversion && Is(method.ReturnType, type) && TakesEveryInt(method.Parameters[0].Type)))
        {
            missing.Add("a conversion from int");
        }

        return missing.Count == 0 ? null : string.Join(", ", missing);
    }

    private static bool TakesEveryInt(ITypeSymbol type) => type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64
        or SpecialType.System_Double or SpecialType.System_Decimal;

    private static bool Has(ITypeSymbol type, string name, int operands, bool returnsBool = false) =>
        type.GetMembers(name).OfType<IMethodSymbol>().Any(method =>
        method.Parameters.Length == operands
        && method.Parameters.All(parameter => Is(parameter.Type, type))
        && (returnsBool ? method.ReturnType.SpecialType == SpecialType.System_Boolean : Is(method.ReturnType, type)));

    private static bool Is(ITypeSymbol a, ITypeSymbol b) => SymbolEqualityComparer.Default.Equals(a, b);
}
