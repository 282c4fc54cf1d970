namespace FixedMatrix.Promises;

/// <summary>A documented promise, as a check that throws where it is broken.</summary>
public sealed record Promise(string Name, bool NeedsSquare, Action<Subject, Inputs> Verify)
{
    public static IReadOnlyList<Promise> All { get; } =
    [
        new("product", true, InversePromises.Product),
        new("inverse", true, InversePromises.Inverse),
        new("solve", true, InversePromises.Solve),
        new("refusal", true, InversePromises.Refusal),
        new("batch", true, InversePromises.Batch),
        new("coefficients", true, SpectralPromises.Coefficients),
        new("eigenvalues", true, SpectralPromises.Eigenvalues),
        new("units of the state", true, SpectralPromises.Units) { NeedsAnyMatrix = true },
        new("range", true, SpectralPromises.Range) { NeedsAnyMatrix = true },
        new("residuals", false, ResidualPromises.LeastSquares),
        new("fits", false, ResidualPromises.Fits) { NeedsAnyMatrix = true },
        new("scales", false, ResidualPromises.Scales) { NeedsAnyMatrix = true },
        new("pseudoinverse", false, SingularPromises.PseudoInverse),
        new("singular values", false, SingularPromises.SingularValues),
        new("decompositions", true, SingularPromises.Decompositions),
        new("not finite", false, SingularPromises.NotFinite),
    ];

    /// <summary>Whether its inputs would not survive a structure.</summary>
    public bool NeedsAnyMatrix { get; init; }

    public static IEnumerable<Promise> For(Subject subject) => All
        .Where(promise => !promise.NeedsSquare || subject.Square is not null)
        .Where(promise => !promise.NeedsAnyMatrix || subject is { Structure: MatrixStructure.General, HasPattern: false });

    /// <summary>
    /// Checks it on seeded inputs. After a first round, in which the runtime loads types, nothing may be allocated.
    /// </summary>
    public void Run(Subject subject, int rounds)
    {
        for (var round = 0; round < rounds; round++)
        {
            var before = subject.Allocated;
            Verify(subject, new Inputs(round, subject.IsSingle));
            Check.That(round == 0 || subject.Allocated == before, $"allocated {subject.Allocated - before} bytes");
        }
    }
}
