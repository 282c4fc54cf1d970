using FixedMatrix.Samples.Jobs;

namespace FixedMatrix.Samples;

/// <summary>A sample that prints its result and returns its error against an answer known in another way.</summary>
internal sealed record Job(string Name, Func<TextWriter, double> Run)
{
    public static IReadOnlyList<Job> All { get; } =
    [
        new("papers", PapersInRationals.Run),
        new("lockstep", LockstepSolve.Run),
        new("markov", MarkovChain.Run),
        new("control", ControlLoop.Run),
        new("arm", RobotArm.Run),
        new("inertia", PrincipalAxes.Run),
        new("contouring", DualContouring.Run),
        new("alignment", PointAlignment.Run),
        new("homography", Homography.Run),
        new("transform", TransformParts.Run),
        new("lqr", CartPole.Run),
        new("inertial", InertialFilter.Run),
        new("kalman", KalmanFilter.Run),
        new("joint", JointConstraint.Run),
        new("affine", AffineInverse.Run),
        new("constraints", ConstraintBatch.Run),
        new("softbody", SoftBody.Run),
        new("pose", CameraPose.Run),
        new("cloth", Cloth.Run),
        new("ilqr", SwingUp.Run),
        new("shader", GaussianSplat.Run),
    ];
}
