using System.Numerics;

namespace FixedMatrix.Benchmarks;

/// <summary>The 4×4 float inverse in every form, beside Matrix4x4.Invert, and spans too long for the caches.</summary>
internal static partial class BatchRaces
{
    private const int Count = Race.UsualCount;

    private static readonly int[] SpanLengths = [1_000, 10_000, 100_000, 1_000_000];

    public static IEnumerable<Race> All() => [.. Forms(), .. Latencies(), .. SpanLengths.Select(Spans)];

    private static Race[] Forms()
    {
        var field = new Field<float>(4, 4);
        var (a, x, succeeded) = (field.As<Float4>(), field.As<Float4>(), new bool[Count]);
        var (lanes, lanesOut) = (field.As<Lanes4>(), field.As<Lanes4>());
        var (theirs, theirsOut) = (field.As<Matrix4x4>(), field.As<Matrix4x4>());
        Race Form(string row, Action ours) =>
            Beside(row, ours, () => { for (var i = 0; i < Count; i++) Matrix4x4.Invert(theirs[i], out theirsOut[i]); });
        return
        [
            Form("TryInvert", SquareRaces.Inverting(a)),
            Form("As an extension of Matrix4x4", () => { for (var i = 0; i < Count; i++) theirs[i].TryInvert(out theirsOut[i]); }),
            Form("InverseUnchecked", () => { for (var i = 0; i < Count; i++) x[i] = a[i].InverseUnchecked(); }),
            Form("InvertAll", () => Float4.InvertAll(a, x, succeeded)),
            Form("InvertAllUnchecked", () => Float4.InvertAllUnchecked(a, x)),
            Form("Unchecked, on lanes", () =>
                { for (var i = 0; i < lanes.Length; i++) lanesOut[i] = lanes[i].InverseUnchecked(); }),
        ];
    }

    private static Race[] Latencies()
    {
        var start = new Field<float>(4, 4).As<Float4>()[0];
        var (ours, theirs) = (start, (Matrix4x4)start);
        void Checked()
        {
            ours = start;
            for (var i = 0; i < Count; i++)
                ours.TryInvert(out ours);
        }

        void Unchecked()
        {
            ours = start;
            for (var i = 0; i < Count; i++)
                ours = ours.InverseUnchecked();
        }

        void Peer()
        {
            theirs = (Matrix4x4)start;
            for (var i = 0; i < Count; i++)
                Matrix4x4.Invert(theirs, out theirs);
        }

        return [Beside("Latency of TryInvert", Checked, Peer), Beside("Latency of InverseUnchecked", Unchecked, Peer)];
    }

    private static Race Beside(string row, Action ours, Action peer) =>
        new("4×4 forms", row) { [Race.Ours] = ours, ["System.Numerics"] = peer };

    private static Race Spans(int count)
    {
        var (a, x, succeeded) = (new Field<float>(4, 4, count: count).As<Float4>(), new Float4[count], new bool[count]);
        var (deformations, rotations) = (new Field<float>(3, 3, Shapes.NearIdentity(0.3), count).As<Float3>(), new Float3[count]);
        return new("Spans", $"{count:N0}", count)
        {
            ["InvertAll"] = () => Float4.InvertAll(a, x, succeeded),
            ["InvertAllUnchecked"] = () => Float4.InvertAllUnchecked(a, x),
            ["3×3 polar formula"] = () => Jobs.Rotations(deformations, rotations),
            ["(copy)"] = () => SquareRaces.Copy(a, x),
        };
    }

    [FixedMatrix(4, 4, typeof(Vector<float>), Operations = MatrixOperations.Inverse)]
    private partial struct Lanes4;
}

[MatrixExtensions(typeof(Matrix4x4), Operations = MatrixOperations.Inverse)]
internal static partial class Matrix4x4Math;
