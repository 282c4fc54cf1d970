namespace FixedMatrix.Generator.Tests;

public class RealTimeTests
{
    private const string Source = """
        using System;
        using System.Collections.Generic;
        using System.Runtime;

        [FixedMatrix(3, 3, Operations = MatrixOperations.Inverse)] partial struct M;

        interface IStage { float Run(in M a); }
        class Inverting : IStage { float IStage.Run(in M a) => a.TryInvert(out var x) ? x.M11 : 0; }
        abstract class Body { public abstract float Mass(M a); }
        class Rigid : Body { public override float Mass(M a) => a.Determinant(); }

        static class Probe
        {
            static readonly IStage Stage = new Inverting();
            static readonly Body Body = new Rigid();
            static int ticks;

            static float Tick(M a, int mode)
            {
                ticks++;
                try
                {
                    return mode switch { 0 => Stage.Run(a), 1 => Body.Mass(a), 2 => Changed(a, 1), 3 => First(a), _ => Sized(a, 3) };
                }
                finally
                {
                    Local();
                }

                void Local() => _ = a * a;
            }

            static float Sized(M a, int size) => size == 3 && size > 2 ? a.Trace() : Unreached(a);
            static float Unreached(M a) => a.M22;
            static float Changed(M a, int size) { size++; return size == 1 ? 0 : a.Transpose().M12; }
            static float First(M a) { foreach (var entry in Entries(a)) return entry; return 0; }
            static IEnumerable<float> Entries(M a) { yield return a.Adjugate().M11; }

            public static long[] Answer
            {
                get
                {
                    _ = (Stage, Body);
                    RealTime.WarmUp(Tick);
                    var (ranEarly, before) = (ticks, JitInfo.GetCompiledMethodCount(currentThread: true));
                    for (var mode = 0; mode < 5; mode++)
                        Tick(default, mode);
                    var after = JitInfo.GetCompiledMethodCount(currentThread: true);
                    Unreached(default);
                    return [ranEarly, after - before, JitInfo.GetCompiledMethodCount(currentThread: true) - after];
                }
            }
        }
        """;

    [Fact]
    public void WarmingAMethodCompilesWhatItCanReachAndNoMore() =>
        Assert.Equal(new long[] { 0, 0, 1 }, Build.InDebug(Source).Answer());

    [Fact]
    public void ItNeedsAMethod() => Assert.Throws<ArgumentNullException>(() => RealTime.WarmUp(null!));
}
