namespace FixedMatrix.Samples.Jobs;

/// <summary>A Markov chain's stationary distribution and mean first passage times, from the group inverse of I − P.</summary>
internal static class MarkovChain
{
    /// <summary>Returns the largest error in the equations that define them.</summary>
    public static double Run(TextWriter output)
    {
        var p = new Mat4d(0.6, 0.3, 0.1, 0, 0.2, 0.5, 0.2, 0.1, 0.1, 0.3, 0.4, 0.2, 0.25, 0, 0.25, 0.5);
        var a = Mat4d.Identity - p;
        if (!a.TryGroupInverse(out var g))
            throw new InvalidOperationException("I − P always has a group inverse.");

        // Every row of I − A·G is the stationary distribution.
        var stationary = new Mat4d.Vector(1, 0, 0, 0) * (Mat4d.Identity - (a * g));
        var passage = Mat4d.Zero;
        var pairs = (from i in Enumerable.Range(0, 4) from j in Enumerable.Range(0, 4) where i != j select (i, j)).ToList();
        foreach (var (i, j) in pairs)
            passage[i, j] = (g[j, j] - g[i, j]) / stationary[j];
        output.WriteLine($"Stationary distribution {stationary:F4}\nMean first passage times {passage:F2}");

        // A passage takes one step, and then the passage from wherever that led.
        var (drift, afterOneStep) = ((stationary * p) - stationary, p * passage);
        return Math.Max(
            Math.Sqrt(Mat4d.Vector.Dot(drift, drift)),
            pairs.Max(pair => Math.Abs(passage[pair.i, pair.j] - 1 - afterOneStep[pair.i, pair.j])));
    }
}
