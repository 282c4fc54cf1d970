using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The retry of small float matrices that are positive definite, with one in each lane.</summary>
internal static class LaneRetry
{
    /// <summary>
    /// Takes A, the lanes of an entry, B and its columns. In the lanes that are undecided it writes X, which is the inverse
    /// where B has no columns, and the decision.
    /// </summary>
    public static FlatKernel Definite { get; } =
        new("SolveDefiniteLanesAgain", "L·D·Lᵀ in double, on lanes.", PackageCopies.LaneRetry, scope =>
        {
            var kernel = scope.Kernel;
            Buffer Numbers(string name, Passing passing) => kernel.Numbers(name, passing, Sort.Number, 0);
            var (a, stride, b) = (Numbers("a", Passing.ReadFirst), kernel.In("stride", Sort.Index), Numbers("b", Passing.ReadFirst));
            var (count, x, decisions) =
                (kernel.In("count", Sort.Index), Numbers("x", Passing.WriteFirst), Numbers("decisions", Passing.WriteFirst));
            var lanes = Math.Max(1, kernel.Instructions.VectorBits / kernel.Arithmetic.BitsOf(scope.Wide));
            if (scope.Rows.IsKnown && kernel.Arithmetic.CanWiden)
            {
                kernel.For(
                    "first",
                    0,
                    stride & -lanes,
                    first => SolveGroup(new LaneGroup(first, stride, lanes), scope.Rows, a, b, count, x, decisions),
                    lanes);
            }
        });

    private static void SolveGroup(LaneGroup group, int n, Buffer matrix, Buffer right, Value count, Buffer x, Buffer decisions)
    {
        var (kernel, before) = (count.Kernel!, group.Load(decisions, 0));
        var lower = kernel.Matrix(n, n, Sort.Number, (i, j) => group.Load(matrix, (n * i) + j));
        var (a, verdict) = (kernel.LetSymmetric("m", lower.Widen()), new Verdict(kernel));
        var y = kernel.LetSymmetric("y", new Ldl(a, verdict).Inverse());
        var (mayBeRegular, finding) = (Singularity.MayBeRegular(a, y, verdict), Singularity.OfDefinite(a, y));
        var isOpen = kernel.Let("isOpen", before.EqualTo(Retry.Undecided));
        var isRefused = kernel.Let("isRefused", isOpen & (!mayBeRegular | finding.IsSingular));
        var checksum = kernel.Variable("checksum", kernel.Narrow(y.Trace()));
        void Write(Value place, Value entry) => group.Store(x, place, isOpen.Select(entry, group.Load(x, place)));

        var marker = kernel.Let("marker", isRefused.Select(kernel.Constant(double.NaN, Sort.Number), 1));
        kernel.If(count.EqualTo(0), () =>
            kernel.For("i", 0, n, i => kernel.For("j", 0, n, j => Write((n * i) + j, kernel.Narrow(y[i, j]) * marker))));
        kernel.For("column", 0, count, j =>
        {
            var b = kernel.Let("right", kernel.Vector(n, Sort.Number, i => group.Load(right, (count * i) + j)).Widen());
            var solution = kernel.Let("solution", (y * b).Narrow());
            kernel.For("i", 0, n, i => Write((count * i) + j, solution[i] * marker));
            checksum.Value += solution.Sum();
        });

        var isAccepted = isOpen & mayBeRegular & finding.IsRegular & checksum.Value.IsFinite();
        group.Store(decisions, 0, isRefused.Select(Retry.Refused, isAccepted.Select(Retry.Accepted, before)));
    }

    /// <summary>Some neighbouring lanes of a struct of vectors, seen as one matrix.</summary>
    private sealed record LaneGroup(Value First, Value Stride, int Lanes)
    {
        private Kernel Kernel => Stride.Kernel!;

        public Value Load(Buffer buffer, Value entry) =>
            Lanes == 1 ? Kernel.Load(buffer, Place(entry)) : Kernel.OneLane(Kernel.Load(buffer, Place(entry), Lanes));

        public void Store(Buffer buffer, Value entry, Value number) =>
            Kernel.Store(buffer, Place(entry), Lanes == 1 ? number : Kernel.AllLanes(number));

        private Value Place(Value entry) => (Kernel.Offset(entry) * Kernel.Offset(Stride)) + Kernel.Offset(First);
    }
}
