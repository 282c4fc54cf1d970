namespace FixedMatrix.Promises;

/// <summary>One number that depends on every bit of many results.</summary>
public static class ResultHash
{
    /// <summary>The hash of these types' results, and of those of the deterministic types on lanes.</summary>
    public static ulong Of(IEnumerable<Subject> subjects) => subjects.SelectMany(Results)
        .Concat(FactorSubjects.Deterministic.SelectMany(Results))
        .SelectMany(result => result.Entries)
        .Concat(LaneResults.All())
        .Concat(SpanPromises.DeterministicResults())
        .Aggregate(14695981039346656037, (hash, x) =>
            unchecked((hash ^ (hash >> 29) ^ (double.IsNaN(x) ? 1 : (ulong)BitConverter.DoubleToInt64Bits(x))) * 1099511628211));

    private static IEnumerable<Grid> Results(IFactorSubject s) =>
        Enumerable.Range(0, 2).SelectMany(seed => new FactorPromises(s, seed).Results());

    private static IEnumerable<Grid> Results(Subject s) =>
        from seed in Enumerable.Range(0, 5)
        let inputs = new Inputs(seed, s.IsSingle)
        from a in inputs.AnyRank(s.Rows, s.Columns).Append(inputs.Uniform(s.Rows, s.Columns))
            .Concat(s.Square is null ? [] : inputs.Invertible(s.Rows, s.Structure == MatrixStructure.PositiveDefinite))
        from result in Results(s, a, inputs.Uniform(s.Rows, 1), inputs.Uniform(s.Columns, 1))
        select result;

    private static Grid[] Results(Subject s, Grid a, Grid b, Grid z)
    {
        var (solution, damped, projection) = s.LeastSquares(a, b, 0.3, z);
        Grid[] anyShape = [s.PseudoInverse(a).X, s.SingularValues(a), solution, damped, projection];
        if (s.Square is not { } square)
            return anyShape;
        var ((determinant, coefficients), (u, sizes, v)) = (square.Characteristic(a), square.Svd(a));
        var ((values, vectors), (rotation, stretch)) = (square.SymmetricEigen(a), square.Polar(a));
        var eigenvalues = Grid.Of(2, [.. square.Eigenvalues(a).Values.SelectMany(value => new[] { value.Real, value.Imaginary })]);
        return
        [
            .. anyShape, square.Product(a, a.Transpose()), square.TryInvert(a).X, square.InverseUnchecked(a),
            square.TrySolve(a, b).X, .. square.InvertAll([.. Enumerable.Repeat(a, 9)]).Inverses,
            Grid.Diagonal([determinant]), coefficients, eigenvalues,
            u, sizes, v, values, vectors, rotation, stretch,
        ];
    }
}
