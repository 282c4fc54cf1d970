using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

internal static class VectorMembers
{
    public static void Add(Layout vector, MemberList members)
    {
        var tuning = new Tuning(Unrolls: vector.Rows <= 8);
        members.Property("Zero", "The vector of zeros.", tuning, k => k.Return(vector, k.Filled(vector.Rows, 1, Sort.Number, 0)));
        Elementwise.Add(vector, members, _ => vector, tuning);
        members.Method("Dot", "The inner product. A complex first vector is conjugated.", tuning, k =>
        {
            var (a, b) = (k.Read(k.In("a", vector, "The first vector.")), k.Read(k.In("b", vector, "The second vector.")));
            k.Return((a.ConjugateTranspose() * b)[0]);
        });
    }
}
