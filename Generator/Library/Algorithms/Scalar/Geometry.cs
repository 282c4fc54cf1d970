using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Cross products and rotations in three dimensions, in a kernel that writes its loops out.</summary>
internal static class Geometry
{
    /// <summary>The matrix that takes w to v × w.</summary>
    public static SymbolicMatrix Skew(SymbolicMatrix v) => Of(v, new Value[,]
    {
        { 0, -v[2], v[1] },
        { v[2], 0, -v[0] },
        { -v[1], v[0], 0 },
    });

    public static SymbolicMatrix Cross(SymbolicMatrix a, SymbolicMatrix b) => a.Kernel.Vector(3, a.Sort, i =>
    {
        var (j, k) = ((i.Known + 1) % 3, (i.Known + 2) % 3);
        return (a[j] * b[k]) - (a[k] * b[j]);
    });

    /// <summary>The rotation of a unit quaternion, which is given as x, y, z, w.</summary>
    public static SymbolicMatrix RotationOf(SymbolicMatrix q)
    {
        Value Twice(int i, int j) => q.Kernel.Let($"{"xyzw"[i]}{"xyzw"[j]}", (q[i] + q[i]) * q[j]);
        var (xx, yy, zz) = (Twice(0, 0), Twice(1, 1), Twice(2, 2));
        var (xy, xz, yz) = (Twice(0, 1), Twice(0, 2), Twice(1, 2));
        var (xw, yw, zw) = (Twice(0, 3), Twice(1, 3), Twice(2, 3));
        return Of(q, new[,]
        {
            { 1 - yy - zz, xy - zw, xz + yw },
            { xy + zw, 1 - xx - zz, yz - xw },
            { xz - yw, yz + xw, 1 - xx - yy },
        });
    }

    /// <summary>Shepperd's method. The entries of a rotation give 4·q·qᵀ, and its largest column gives q most accurately.</summary>
    public static SymbolicMatrix QuaternionOf(SymbolicMatrix r)
    {
        var kernel = r.Kernel;
        var trace = kernel.Let("trace", r.Trace());
        Value Product(int i, int j) => (i, j) switch
        {
            (3, 3) => 1 + trace,
            (3, _) => r[(j + 2) % 3, (j + 1) % 3] - r[(j + 1) % 3, (j + 2) % 3],
            _ when i == j => 1 - trace + (2 * r[i, i]),
            _ => r[i, j] + r[j, i],
        };

        kernel.Note("4·q·qᵀ.");
        var products = kernel.LetSymmetric("p", kernel.Matrix(4, 4, r.Sort, (i, j) => Product(i.Known, j.Known)));
        kernel.Note("Take the column with the largest diagonal entry, and give it length 1 and a w that is not negative.");
        var (q, largest) = (kernel.Workspace("q", products.Column(3)), kernel.Variable("largest", products[3, 3]));
        kernel.For("k", 0, 3, k => kernel.If(largest.Value < products[k, k], () =>
        {
            largest.Value = products[k, k];
            q.Set(products.Column(k));
        }));
        return q * kernel.Let("scale", q[3].Sign() / q.NormSquared("lengthSquared").Sqrt());
    }

    private static SymbolicMatrix Of(SymbolicMatrix like, Value[,] entries) =>
        like.Kernel.Matrix(3, 3, like.Sort, (i, j) => entries[i.Known, j.Known]);
}
