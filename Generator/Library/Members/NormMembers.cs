using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>The size of a matrix or a vector.</summary>
internal static class NormMembers
{
    public static void Add(MatrixType type, MemberList members)
    {
        var own = type.Own;
        var norm = own.IsVector ? "The length" : "The Frobenius norm, which is the root of the sum of the squares";
        members.Method("Norm", $"{norm}. Nothing overflows or underflows on the way.", kernel =>
            kernel.Return(EntryKernels.Call(type.Tracer, kernel, EntryKernels.Norm, own.Rows * own.Columns, kernel.Self(own))));
        members.Method("IsFinite", "Whether no entry is NaN or infinite.", kernel =>
            kernel.Return(EntryKernels.Call(type.Tracer, kernel, EntryKernels.IsFinite, own.Rows * own.Columns, kernel.Self(own))));
    }

    public static void AddNormalized(MatrixType type, MemberList members) =>
        members.Method("Normalized", "The vector of length 1 in this direction. Zero stays zero.", kernel =>
        {
            var (a, result) = (kernel.Self(type.Own), kernel.Local("result", type.Own));
            EntryKernels.Call(type.Tracer, kernel, EntryKernels.Normalize, type.Own.Rows, a, result);
            kernel.Return(result);
        });
}
