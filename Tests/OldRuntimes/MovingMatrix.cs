using System.Runtime.CompilerServices;

namespace FixedMatrix.OldRuntimes;

/// <summary>A matrix on the heap, which another thread's collections move while the indexer writes to it.</summary>
internal sealed class MovingMatrix
{
    private const int Collections = 2000;
    private const int Writes = 20_000;

    private Open matrix = new(0, 0, 0, 0);

    /// <summary>A write through a stale pointer may also end the process.</summary>
    public static int LostWrites()
    {
        var collector = new Thread(Collect);
        collector.Start();
        var lost = 0;
        while (collector.IsAlive)
        {
            // Only an object with garbage below it is moved.
            GC.KeepAlive(new byte[40]);
            var holder = new MovingMatrix();
            holder.Count();
            lost += Writes - (int)(holder.matrix.M11 + holder.matrix.M12);
        }

        return lost;
    }

    private static void Collect()
    {
        for (var k = 0; k < Collections; k++)
        {
            Thread.Sleep(1);
            GC.Collect(0, GCCollectionMode.Forced, blocking: true, compacting: true);
        }
    }

    /// <summary>A loop without calls, which the collector may stop at any instruction.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Count()
    {
        for (var k = 0; k < Writes; k++)
            matrix[0, k & 1] += 1;
    }
}
