using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>What every matrix has: constants, operators and the transpose.</summary>
internal static class ArithmeticMembers
{
    public static void Add(Subject s, MemberList members)
    {
        var (own, light) = (s.Own, s.Light);
        var zero = s.LayoutOf((a, _) => a + -a);
        members.Property("Zero", "The matrix of zeros.", light, k => k.Return(zero, k.Filled(own.Rows, own.Columns, Sort.Number, 0)));

        // Each lane is rounded as a scalar would be, so these vectors also serve a deterministic type.
        var flat = new Tuning(own.Fields.Count <= 16 || own.HasConstants, own.Fields.Count >= 12 && !own.HasConstants ? 128 : 0);
        Elementwise.Add(own, members, result => s.LayoutOf(result), flat);
        AddProducts(s, members);
        var transposed = s.LayoutOf((a, _) => a.Transpose(), s.Transposed);
        members.Method("Transpose", "The matrix with rows and columns exchanged.", light, k => k.Return(transposed, k.Read(k.Self(own)).Transpose()));
        if (s.Arithmetic.IsComplex)
            members.Method("ConjugateTranspose", "The transpose, with every entry conjugated.", light, k => k.Return(transposed, k.Read(k.Self(own)).ConjugateTranspose()));
        if (s.Shape.IsSquare)
        {
            var identity = s.LayoutOf((a, _) => Fingerprint.Identity(a.Rows));
            members.Property("Identity", "Ones on the diagonal, and zeros elsewhere.", light, k => k.Return(identity, k.Identity(s.Size, Sort.Number)));
            members.Method("Trace", "The sum of the diagonal.", new Tuning(Unrolls: true), k => k.Return(k.Read(k.Self(own)).Trace()));
        }

        if (!own.IsDense)
        {
            members.Conversion("Expand", "The same matrix with a field for every entry.", light, k => k.Return(s.Dense, k.Read(k.In("a", own, "The matrix."))));
            members.Method("FromFreeEntries", "Takes the entries that this type stores from a full matrix, and ignores the rest.", light, k =>
                k.Return(own, k.Read(k.In("a", s.Dense, "The full matrix."))));
        }
    }

    private static void AddProducts(Subject s, MemberList members)
    {
        var own = s.Own;
        members.Operator("*", "Multiply", "A·x, with x a column.", s.Light, k =>
            k.Return(s.Output, k.Read(k.In("a", own, "The matrix.")) * k.Read(k.In("x", s.Input, "The column."))));
        var fillsVectors = own.Columns % 4 == 0;
        members.Operator("*", "Multiply", "x·A, with x a row.", fillsVectors ? s.Vectorised(s.Light) : s.Light, k =>
        {
            var (x, a) = (k.View(k.In("x", s.Output, "The row."), 1, own.Rows), k.Read(k.In("a", own, "The matrix.")));
            var result = k.Local("result", s.Input);
            k.View(result, 1, own.Columns).Set(x * a);
            k.Return(result);
        });
        if (!s.Shape.IsSquare)
            return;
        var product = s.LayoutOf((a, b) => a * b);
        Routine Dense() => s.General.Kernel("Product", "The matrix product.", s.General.Vectorised(s.HotDense), Multiply(s.Dense, s.Dense));
        var unrolls = own.IsDense || (own.HasConstants && s.Hot.Unrolls);
        members.Operator("*", "Multiply", "The matrix product.", unrolls ? s.Vectorised(s.Hot) : new Tuning(Unrolls: false), unrolls ? Multiply(own, product) : k =>
            k.Return(product, k.Read(k.Call("product", Dense(), k.In("a", own, "The left factor."), k.In("b", own, "The right factor.")))));
    }

    private static Action<Kernel> Multiply(Layout factor, Layout product) => k =>
        k.Return(product, k.Read(k.In("a", factor, "The left factor.")) * k.Read(k.In("b", factor, "The right factor.")));
}
