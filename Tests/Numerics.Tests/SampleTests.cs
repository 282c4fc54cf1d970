using FixedMatrix.Samples;

namespace FixedMatrix.Numerics.Tests;

public class SampleTests
{
    private static readonly Dictionary<string, double> LargestErrors = new()
    {
        ["papers"] = 0,
        ["lockstep"] = 1e-6,
        ["markov"] = 1e-12,
        ["control"] = 1e-11,
        ["arm"] = 1e-3,
        ["inertia"] = 1e-5,
        ["contouring"] = 1e-6,
        ["alignment"] = 1e-5,
        ["homography"] = 1e-2,
        ["transform"] = 1e-5,
        ["lqr"] = 1e-12,
        ["inertial"] = 0.25,
        ["kalman"] = 0.25,
        ["joint"] = 1e-5,
        ["affine"] = 1e-14,
        ["constraints"] = 1e-5,
        ["softbody"] = 1e-3,
        ["pose"] = 1e-5,
        ["cloth"] = 1e-3,
        ["ilqr"] = 1e-2,
        ["shader"] = 1e-4,
    };

    public static TheoryData<string> Names => [.. Job.All.Select(job => job.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void EachJobGetsItsAnswer(string name) =>
        Assert.InRange(Job.All.Single(job => job.Name == name).Run(TextWriter.Null), 0, LargestErrors[name]);

    [Fact]
    public void TheTourShowsThePapersAnswers()
    {
        using var output = new StringWriter();
        Tour.Run(output);
        Assert.All(["x^3 - 13x^2 - 9x - 3", "[-1 -1 -2 -1; 0 -1 -2 0; -1 -1 -1 -1; 2 1 2 1]", "TryInvert: False, rank: 2"], part =>
            Assert.Contains(part, output.ToString()));
    }
}
