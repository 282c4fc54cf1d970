namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// The derivatives of factors and of matrix functions. Each is made of nodes that have derivatives in turn, so any order follows.
/// </summary>
internal sealed class MatrixPartials(Graph graph)
{
    private readonly LinearMaps maps = new(graph);
    private readonly SpectralPartials spectral = new(graph);

    /// <summary>The maps whose sum is the partial by one operand. Null for another kind of node.</summary>
    public LinearMap[]? Of(Term self, int operand) => self.Kind switch
    {
        NodeKind.Cholesky => OfCholesky(self),
        NodeKind.Whitening => [Whitened(self).Then(LowerHalf(self)).Then(maps.Between([], [self])).Then(maps.Negation)],
        NodeKind.Exponential => [OfExponential(self)],
        NodeKind.PseudoInverse => OfPseudoInverse(self),
        NodeKind.Polar => spectral.OfPolar(self),
        NodeKind.SymmetricEigen => spectral.OfEigenpairs(self),
        NodeKind.Svd or NodeKind.SignedSvd => spectral.OfSvd(self),
        NodeKind.InverseGaps => operand == 0 ? [maps.ByEntries(self).Then(maps.ByEntries(self)).Then(maps.Negation)] : [],
        NodeKind.InverseOfGaps => [maps.OfTriangle(self.Operands[0]).Then(maps.Between([self], [self])).Then(maps.Negation)],
        _ => null,
    };

    /// <summary>The rows of a square matrix up to its diagonal, or up to just before that.</summary>
    private static IEnumerable<Piece> Lower(Term a, int withDiagonal) =>
        Enumerable.Range(0, a.Rows).Where(i => i + withDiagonal > 0)
            .Select(i => new Piece(a, new(i, 1), new(0, i + withDiagonal), i, 0));

    /// <summary>From dA to W·dA·Wᵀ.</summary>
    private LinearMap Whitened(Term w) => maps.Between([w], [w.Transpose()]);

    /// <summary>Φ, which keeps the lower triangle and halves the diagonal.</summary>
    private LinearMap LowerHalf(Term like) =>
        maps.Into(like.Rows, like.Rows, [.. Lower(like, 1), .. Lower(like, 0)]).Then(maps.Times(graph.Number(0.5)));

    /// <summary>
    /// With W = L⁻¹, dL = L·Φ(W·dA·Wᵀ). A row that is dropped has no part in W, so there dL is the lower triangle of dA·Wᵀ − L·Φᵀ.
    /// </summary>
    private LinearMap[] OfCholesky(Term l)
    {
        var w = graph.Apply(NodeKind.Whitening, l.Operands);
        var (half, lower) = (Whitened(w).Then(LowerHalf(l)), maps.Into(l.Rows, l.Rows, [.. Lower(l, 1)]));
        if (l.Operands[0].Unnamed.Kind == NodeKind.Definite)
            return [half.Then(maps.Between([l], [])).Then(lower)];
        var ofEarlierColumns = half.Then(LinearMap.Transposition).Then(maps.Between([l], [])).Then(maps.Negation);
        return [maps.Between([], [w.Transpose()]).Then(lower), ofEarlierColumns.Then(lower)];
    }

    /// <summary>
    /// The exponential of [A, E; 0, A] has the change for E in its upper right block. The transposed map is that of Aᵀ.
    /// </summary>
    private LinearMap OfExponential(Term self)
    {
        var (a, n) = (self.Operands[0], self.Rows);
        if (2 * n > Graph.LargestDimension)
        {
            throw self.Node.Fault($"Each derivative of expm( ) doubles its size, and the limit is {Graph.LargestDimension}: "
                + "take fewer, or of a smaller matrix");
        }

        Term Change(Term at, Term direction)
        {
            var doubled = graph.Assemble(2 * n, 2 * n, [Piece.Whole(at, 0, 0), Piece.Whole(direction, 0, n), Piece.Whole(at, n, n)]);
            return graph.Slice(graph.Apply(NodeKind.Exponential, [doubled]), new(0, n), new(n, n));
        }

        return new LinearMap(change => Change(a, change), weight => Change(a.Transpose(), weight));
    }

    /// <summary>Golub and Pereyra: dX = −X·dA·X + X·Xᵀ·dAᵀ·(I − A·X) + (I − X·A)·dAᵀ·Xᵀ·X, while the rank stays.</summary>
    private LinearMap[] OfPseudoInverse(Term x)
    {
        var a = x.Operands[0];
        Term Rest(Term left, Term right) =>
            graph.Apply(NodeKind.Difference, [graph.Identity(left.Rows), graph.Chain([left, right])]);
        return
        [
            maps.Between([x], [x]).Then(maps.Negation),
            LinearMap.Transposition.Then(maps.Between([x, x.Transpose()], [Rest(a, x)])),
            LinearMap.Transposition.Then(maps.Between([Rest(x, a)], [x.Transpose(), x])),
        ];
    }
}
