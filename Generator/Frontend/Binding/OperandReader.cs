using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Tells what each type is to a formula of one scalar, and for a struct, what its fields are.</summary>
internal sealed class OperandReader(StructMembers members, StructLayouts layouts, ScalarSpec scalar)
{
    /// <summary>Of one parameter. The structs beyond them count as types that a formula leaves alone.</summary>
    public const int MostFields = 4096, DeepestField = 16;

    private int fields;

    public Operand Read(Declared item)
    {
        fields = 0;
        return Read(item, depth: 0) with { Direction = item.Direction, IsSpan = item.IsSpan };
    }

    private Operand Read(Declared item, int depth)
    {
        var plain = new Operand(item.Name, null, item.Types.NameOf(item.Type, item.Written));
        if (item.Generated is { } own)
            return Suits(own) ? own : plain with { Kind = OperandKind.Other };
        return plain.TypeName switch
        {
            var name when name == scalar.TypeName => plain,
            "bool" => plain with { Kind = OperandKind.Condition },
            "int" or "uint" or "short" or "ushort" or "byte" =>
                plain with { Kind = OperandKind.Index, Bytes = layouts.Of(item)!.Bytes },
            _ when StructMembers.IsStruct(item.Type) && depth < DeepestField && fields < MostFields => OfStruct(item, plain, depth),
            _ => plain with { Kind = OperandKind.Other },
        };
    }

    private bool Suits(Operand matrix) => matrix.Shape!.Scalar.TypeName == scalar.TypeName;

    private Operand OfStruct(Declared item, Operand plain, int depth)
    {
        var (foreign, layout, readable) = (item.Foreign, layouts.Of(item), members.Readable(item.Type).ToList());

        // A vector of integers, such as an engine's int4, is a struct of indices.
        if (foreign is { Engine.Members: var entries } && (Suits(foreign) || foreign.Shape!.Scalar.CanDivide))
        {
            readable.RemoveAll(member => foreign.Size.Columns > 1 || entries.Contains(member.Name));
            if (readable.Count == 0)
            {
                return Suits(foreign)
                    ? foreign with { Bytes = BytesIfInOrder(foreign, layout) }
                    : plain with { Kind = OperandKind.Other };
            }
        }

        fields += readable.Count;
        var own = readable.ConvertAll(member => Field(member, layout, depth));
        if (foreign is not null && Suits(foreign))
            own.Insert(0, foreign with { Name = "", Field = new FieldSpec("", IsProperty: false, Setter.Assignment) });
        return plain with
        {
            Kind = own.Count > 0 ? OperandKind.Struct : OperandKind.Other,
            Fields = new(own),
            Bytes = layout?.Bytes,
            TypeId = DocumentationCommentId.CreateReferenceId(item.Type),
        };
    }

    /// <summary>The size of a vector of the user's, if its memory is just its entries.</summary>
    private int? BytesIfInOrder(Operand vector, StructLayout? layout)
    {
        var (entries, size) = (vector.Engine!.Members, scalar.Bits / 8);
        var isInOrder = layout?.Bytes == entries.Count * size
            && entries.Select((entry, k) => layout.Offsets.TryGetValue(entry, out var offset) && offset == k * size)
                .All(holds => holds);
        return isInOrder ? layout!.Bytes : null;
    }

    private Operand Field(Declared member, StructLayout? layout, int depth)
    {
        var operand = Read(member, depth + 1);

        // One bool cannot hold a condition for each lane.
        var setter = scalar.IsLanes && operand.Kind == OperandKind.Condition ? Setter.None : members.SetterOf(member.Member!);
        var offset = layout?.Offsets[member.Name];
        var field = new FieldSpec(HostReader.Escape(member.Name), member.Member is IPropertySymbol, setter, offset);
        return operand with { Field = field };
    }
}
