namespace FixedMatrix;

/// <summary>A matrix has no inverse that its scalar can represent, or a system has no finite solution.</summary>
public class SingularMatrixException : ArithmeticException
{
    /// <summary>Creates the exception with a message that lists the causes.</summary>
    public SingularMatrixException()
        : base("The matrix is singular to working precision, is not positive definite though declared so, "
            + "or an input or the result is not finite. "
            + "Use TryInvert or TrySolve to test for this, or PseudoInverse or SolveLeastSquares for a matrix of lower rank.")
    {
    }

    /// <summary>Creates the exception with a message.</summary>
    /// <param name="message">What went wrong.</param>
    public SingularMatrixException(string? message)
        : base(message)
    {
    }

    /// <summary>Creates the exception with a message and its cause.</summary>
    /// <param name="message">What went wrong.</param>
    /// <param name="innerException">The cause.</param>
    public SingularMatrixException(string? message, Exception? innerException)
        : base(message, innerException)
    {
    }
}
