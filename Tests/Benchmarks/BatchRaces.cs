using System.Numerics;

namespace FixedMatrix.Benchmarks;

/// <summary>The 4×4 float inverse in every form, beside Matrix4x4.Invert.</summary>
internal static partial class BatchRaces
{
    public static IEnumerable<Race> All()
    {
        const string Table = "4×4 forms";
        var field = new Field<float>(4, 4);
        var (a, x, lanes, lanesOut) = (field.As<Float4>(), field.As<Float4>(), field.As<Lanes4>(), field.As<Lanes4>());
        var (theirs, theirsOut, succeeded) = (field.As<Matrix4x4>(), field.As<Matrix4x4>(), new bool[a.Length]);
        void System() { for (var i = 0; i < theirs.Length; i++) Matrix4x4.Invert(theirs[i], out theirsOut[i]); }
        Race[] Beside(string row, Action ours, Action? peer = null) =>
            [new(Table, row, Race.Ours, ours), new(Table, row, "System.Numerics", peer ?? System)];
        return
        [
            .. Beside("TryInvert", () => { for (var i = 0; i < a.Length; i++) a[i].TryInvert(out x[i]); }),
            .. Beside(
                "TryInvert as an extension of Matrix4x4",
                () =>
                {
                    for (var i = 0; i < theirs.Length; i++)
                        theirs[i].TryInvert(out theirsOut[i]);
                }),
            .. Beside("InverseUnchecked", () => { for (var i = 0; i < a.Length; i++) x[i] = a[i].InverseUnchecked(); }),
            .. Beside("InvertAll", () => Float4.InvertAll(a, x, succeeded)),
            .. Beside("InvertAllUnchecked", () => Float4.InvertAllUnchecked(a, x)),
            .. Beside(
                "Lanes, InverseUnchecked",
                () =>
                {
                    for (var i = 0; i < lanes.Length; i++)
                        lanesOut[i] = lanes[i].InverseUnchecked();
                }),
            .. Beside(
                "Latency of TryInvert",
                () =>
                {
                    x[0] = a[0];
                    for (var i = 0; i < a.Length; i++)
                        x[0].TryInvert(out x[0]);
                },
                () =>
                {
                    theirsOut[0] = theirs[0];
                    for (var i = 0; i < a.Length; i++)
                        Matrix4x4.Invert(theirsOut[0], out theirsOut[0]);
                }),
            .. Beside(
                "Latency of InverseUnchecked",
                () =>
                {
                    x[0] = a[0];
                    for (var i = 0; i < a.Length; i++)
                        x[0] = x[0].InverseUnchecked();
                },
                () =>
                {
                    theirsOut[0] = theirs[0];
                    for (var i = 0; i < a.Length; i++)
                        Matrix4x4.Invert(theirsOut[0], out theirsOut[0]);
                }),
            .. ((int[])[1_000, 10_000, 100_000, 1_000_000]).SelectMany(Spans),
        ];
    }

    private static Race[] Spans(int count)
    {
        var (a, x, succeeded) = (new Field<float>(4, 4, count: count).As<Float4>(), new Float4[count], new bool[count]);
        return
        [
            new("Spans", $"{count:N0}", "InvertAll", () => Float4.InvertAll(a, x, succeeded), count),
            new("Spans", $"{count:N0}", "InvertAllUnchecked", () => Float4.InvertAllUnchecked(a, x), count),
            new("Spans", $"{count:N0}", "(copy)", () => SquareRaces.Copy(a, x), count),
        ];
    }

    [FixedMatrix(4, 4, typeof(Vector<float>), Operations = MatrixOperations.Inverse)]
    private partial struct Lanes4;
}

[MatrixExtensions(typeof(Matrix4x4), Operations = MatrixOperations.Inverse)]
internal static partial class Matrix4x4Math;
