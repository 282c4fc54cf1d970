using System.Buffers.Binary;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace FixedMatrix.Numerics.Tests;

/// <summary>Makes an assembly take its 512-bit variants on a machine without AVX-512, where they run in software.</summary>
internal static class WideVectors
{
    /// <summary>Turns each call of <c>Vector512.IsHardwareAccelerated</c> into the constant true, which is as long.</summary>
    /// <returns>How many calls there were.</returns>
    public static int Force(string path)
    {
        var image = File.ReadAllBytes(path);
        using var reader = new PEReader(new MemoryStream([.. image]));
        var metadata = reader.GetMetadataReader();
        var test = metadata.MemberReferences.Single(member => IsTheTest(metadata, metadata.GetMemberReference(member)));
        var (call, constant) = (Instruction(ILOpCode.Call, MetadataTokens.GetToken(test)), Instruction(ILOpCode.Ldc_i4, 1));
        var count = 0;
        for (; image.AsSpan().IndexOf(call) is var place and >= 0; count++)
            constant.CopyTo(image, place);
        File.WriteAllBytes(path, image);
        return count;
    }

    private static bool IsTheTest(MetadataReader metadata, MemberReference member) =>
        metadata.GetString(member.Name) == "get_IsHardwareAccelerated"
        && metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name) == "Vector512";

    private static byte[] Instruction(ILOpCode code, int operand)
    {
        byte[] bytes = [(byte)code, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(1), operand);
        return bytes;
    }
}
