using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Implements the operator interfaces that the user lists. They take values, and the public operators take 'in'.</summary>
internal sealed class InterfacePrinter(PrintContext context, LayoutSet layouts, IReadOnlyList<Routine> members)
{
    /// <summary>A member that the struct cannot offer is left out, so that the compiler names it on the user's own line.</summary>
    public void Write(Layout layout, StructHost host)
    {
        foreach (var wanted in host.Part.Unimplemented)
        {
            if ((wanted.Operands.Count == 0 ? Identity(wanted, layout) : Operator(wanted, layout, host)) is { } declaration)
                host.Explicit($"static {wanted.Result} {wanted.Interface}.{declaration};");
        }
    }

    private string? Identity(InterfaceMember wanted, Layout layout)
    {
        var name = wanted.Name == "AdditiveIdentity" ? "Zero" : "Identity";
        if (UserMembers.IsSameType(wanted.Result, context.Scalar.Number))
            return $"{wanted.Name} => {context.Scalar.Constant(name == "Zero" ? 0 : 1, Sort.Number)}";
        var exists = members.Any(member => member.Owner == layout && member.Name == name && Gives(member, wanted.Result));
        return exists ? $"{wanted.Name} => {name}" : null;
    }

    private string? Operator(InterfaceMember wanted, Layout layout, StructHost host)
    {
        var (sign, operands) = (wanted.Name, wanted.Operands);
        var header = $"operator {sign}({string.Join(", ", operands.Zip("ab", (type, name) => $"{type} {name}"))})";
        var isOnItself = operands.All(type => UserMembers.IsSameType(type, layout.Name));
        var isUsers = host.Members.Replaces(host.Key, sign, operands) || host.Members.Replaces("", sign, operands);
        var isEquality = sign is "==" or "!=" && isOnItself && wanted.Result == "bool";
        if (isUsers || isEquality || members.Any(member => Offers(member, wanted)))
            return operands.Count == 1 ? $"{header} => {sign}a" : $"{header} => a {sign} b";
        var isUnaryPlus = sign == "+" && operands.Count == 1 && isOnItself && UserMembers.IsSameType(wanted.Result, layout.Name);
        return isUnaryPlus ? $"{header} => a" : null;
    }

    private bool Offers(Routine member, InterfaceMember wanted) =>
        member.Symbol == wanted.Name
        && member.Parameters.Count == wanted.Operands.Count
        && member.Parameters.Select(own => Signature.TypeOf(context, own)).Zip(wanted.Operands, UserMembers.IsSameType)
            .All(same => same)
        && Gives(member, wanted.Result);

    // A structured result converts to the dense type.
    private bool Gives(Routine member, string type) =>
        UserMembers.IsSameType(Signature.ResultOf(context, member), type)
        || (member.Scalar.ResultLayout == layouts.Main && UserMembers.IsSameType(layouts.Main.Dense.Name, type));
}
