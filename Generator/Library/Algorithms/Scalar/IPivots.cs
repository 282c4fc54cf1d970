using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>What an elimination with partial pivoting tells of the determinant, which is the sign times all the pivots.</summary>
internal interface IPivots
{
    Value Sign { get; }

    SymbolicMatrix Pivots { get; }

    /// <summary>Whether the pivots lie on the diagonal, so that the steps would be the same in any units.</summary>
    Value IsInOrder { get; }

    /// <summary>Whether the entries stayed near the size of those of A, which has this squared norm.</summary>
    Value HasNotGrown(Value normSquared);
}
