using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;

namespace FixedMatrix.Generator.Members;

internal static class VectorMembers
{
    public static void Add(Layout vector, MemberList members)
    {
        var tuning = new Tuning(Unrolls: vector.Rows <= 8);
        members.Property("Zero", "The vector of zeros.", tuning, kernel =>
            kernel.Return(vector, kernel.Filled(vector.Rows, 1, Sort.Number, 0)));
        new Elementwise(vector, null, members, tuning).Add();
        members.Method("Dot", "The inner product. A complex first vector is conjugated.", tuning, kernel =>
        {
            var (a, b) = (
                kernel.Read(kernel.In("a", vector, "The first vector.")),
                kernel.Read(kernel.In("b", vector, "The second vector.")));
            kernel.Return((a.ConjugateTranspose() * b)[0]);
        });
    }
}
