namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// The derivatives of eigenpairs, singular values and vectors, and the nearest rotation. Vectors turn by a change over the gap
/// between two values. Where rounding alone could make that gap, its inverse is NaN. Values get maps of their own,
/// which have no gap.
/// </summary>
internal sealed class SpectralPartials(Graph graph)
{
    private readonly LinearMaps maps = new(graph);

    /// <summary>With P = Vᵀ·dA·V, dλ is the diagonal of P, and dV = V·(P over λⱼ − λᵢ).</summary>
    public LinearMap[] OfEigenpairs(Term self)
    {
        var factors = new Factors(graph, self);
        var inBasis = maps.OfTriangle(self.Operands[0]).Then(maps.Between([factors.Right.Transpose()], [factors.Right]));
        var turn = OverGaps(factors, NodeKind.Difference).Then(maps.Between([factors.Right], []));
        return [inBasis.Then(IntoValues(self, factors)), inBasis.Then(turn).Then(Into(self, factors.RightRows))];
    }

    /// <summary>
    /// With P = Uᵀ·dA·V, ds is the diagonal of P. Its symmetric part over sⱼ − sᵢ turns U and V alike, and its skew part over
    /// sⱼ + sᵢ turns them apart. The longer vectors of an oblong matrix also leave their span.
    /// </summary>
    public LinearMap[] OfSvd(Term self)
    {
        var (a, factors) = (self.Operands[0], new Factors(graph, self));
        var (u, v) = (factors.Left, factors.Right);
        var inBasis = maps.Between([u.Transpose()], [v]);
        var alike = maps.SymmetricPart.Then(OverGaps(factors, NodeKind.Difference));
        var apart = SkewPart.Then(OverGaps(factors, NodeKind.Sum));
        List<LinearMap> parts =
        [
            inBasis.Then(IntoValues(self, factors)),
            inBasis.Then(maps.Sum(alike, apart)).Then(maps.Between([u], [])).Then(Into(self, factors.LeftRows)),
            inBasis.Then(maps.Sum(alike, apart.Then(maps.Negation))).Then(maps.Between([v], [])).Then(Into(self, factors.RightRows)),
        ];
        if (a.Rows > a.Columns)
            parts.Add(OutOfSpan(factors, u, v).Then(Into(self, factors.LeftRows)));
        if (a.Rows < a.Columns)
            parts.Add(LinearMap.Transposition.Then(OutOfSpan(factors, v, u)).Then(Into(self, factors.RightRows)));
        return [.. parts];
    }

    /// <summary>
    /// For A = R·S, dR = R·Ω, where Ω·S + S·Ω is twice the skew part of Rᵀ·dA. Up to 3×3 that is solved with no singular vectors, so
    /// it can be differentiated again where the values repeat.
    /// </summary>
    public LinearMap[] OfPolar(Term r)
    {
        var a = r.Operands[0];
        if (a.Rows == 1)
            return [];
        if (a.Rows > 3)
        {
            var factors = Factors.Of(graph, NodeKind.SignedSvd, a);
            var (u, v) = (factors.Left, factors.Right);
            var turn = SkewPart.Then(OverGaps(factors, NodeKind.Sum)).Then(maps.Times(graph.Number(2)));
            return [maps.Between([u.Transpose()], [v]).Then(turn).Then(maps.Between([u], [v.Transpose()]))];
        }

        var stretch = graph.Apply(NodeKind.Named, [graph.Chain([r.Transpose(), a])]);
        var trace = graph.Assemble(1, 1, Enumerable.Range(0, a.Rows).Select(k => Piece.Entry(stretch, k, k, 0, 0)));
        var solve = a.Rows == 2
            ? maps.Times(graph.Apply(NodeKind.InverseGaps, [trace, graph.Reduce(NodeKind.Norm, a)]))
            : maps.Between(
                [graph.Apply(NodeKind.InverseOfGaps, [graph.Apply(NodeKind.Difference, [graph.Diagonal(trace, 3), stretch])])], []);
        var vee = Vee(r);
        var spin = maps.Between([r.Transpose()], []).Then(vee).Then(solve);
        return [spin.Then(new(vee.Backward, vee.Forward)).Then(maps.Between([r], []))];
    }

    /// <summary>From X to (X − Xᵀ)/2.</summary>
    private LinearMap SkewPart => LinearMap.Symmetric(change =>
        maps.Multiple(graph.Apply(NodeKind.Difference, [change, change.Transpose()]), graph.Number(0.5)));

    /// <summary>
    /// From X to the axis of X − Xᵀ, which in two dimensions is a number. Its transpose makes the skew matrix of an axis.
    /// </summary>
    private LinearMap Vee(Term like)
    {
        (int Row, int Column)[] places = like.Rows == 2 ? [(1, 0)] : [(2, 1), (0, 2), (1, 0)];
        var pieces = places.SelectMany((place, k) => new[]
        {
            Piece.Entry(like, place.Row, place.Column, k, 0),
            Piece.Entry(like, place.Column, place.Row, k, 0) with { IsNegated = true },
        });
        return maps.Into(places.Length, 1, [.. pieces]);
    }

    private LinearMap Into(Term stacked, Stretch rows) =>
        maps.Into(stacked.Rows, stacked.Columns, [Piece.Whole(graph.Zeros(rows.Length, stacked.Columns), rows.Start, 0)]);

    private LinearMap IntoValues(Term stacked, Factors factors)
    {
        var square = graph.Zeros(factors.Count, factors.Count);
        var diagonal = Enumerable.Range(0, factors.Count).Select(k => Piece.Entry(square, k, k, factors.ValueRow.Start, k));
        return maps.Into(stacked.Rows, stacked.Columns, [.. diagonal]);
    }

    /// <summary>The values are in order, so the largest in size is at one end.</summary>
    private Term Largest(Factors factors)
    {
        Term Size(int k) => graph.Reduce(NodeKind.Abs, graph.Entry(factors.Values, 0, k));
        return graph.Reduce(NodeKind.Maximum, Size(0), Size(factors.Count - 1));
    }

    private Term InEachRow(Term row, int rows) =>
        graph.Assemble(rows, row.Columns, Enumerable.Range(0, rows).Select(i => Piece.Whole(row, i, 0)));

    /// <summary>Divides entry (i, j) by the difference or the sum of values j and i, and clears the diagonal.</summary>
    private LinearMap OverGaps(Factors factors, NodeKind combination)
    {
        var (n, largest, repeated) = (factors.Count, Largest(factors), InEachRow(factors.Values, factors.Count));
        IEnumerable<Piece> OffDiagonal(Term a) =>
            from i in Enumerable.Range(0, n)
            from columns in new Stretch[] { new(0, i), new(i + 1, n - i - 1) }
            where columns.Length > 0
            select new Piece(a, new(i, 1), columns, i, columns.Start);

        // The diagonal gets any gap that is not zero, so that no NaN meets its zero weight in a higher derivative.
        var gaps = OffDiagonal(graph.Apply(combination, [repeated, repeated.Transpose()]))
            .Append(Piece.Whole(graph.Diagonal(largest, n), 0, 0));
        return maps.ByEntries(
            graph.Assemble(n, n, OffDiagonal(graph.Apply(NodeKind.InverseGaps, [graph.Assemble(n, n, gaps), largest]))));
    }

    /// <summary>
    /// From dA to (I − U·Uᵀ)·dA·V·S⁻¹. Outside the span of U the singular values are zero, so each is its own gap.
    /// </summary>
    private LinearMap OutOfSpan(Factors factors, Term u, Term v)
    {
        var outside = graph.Apply(NodeKind.Difference, [graph.Identity(u.Rows), graph.Chain([u, u.Transpose()])]);
        var inverses = graph.Apply(NodeKind.InverseGaps, [factors.Values, Largest(factors)]);
        return maps.Between([outside], [v]).Then(maps.ByEntries(InEachRow(inverses, u.Rows)));
    }
}
