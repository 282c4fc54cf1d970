namespace FixedMatrix;

/// <summary>Gives a partial method a body that computes a formula over its parameters as one fused kernel.</summary>
/// <param name="formula">
/// The parameters' names, numbers, <c>I</c>, <c>+ - *</c>, <c>/</c> by a scalar, <c>'</c> for the transpose, <c>inv( )</c>
/// and parentheses.
/// </param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class MatrixFormulaAttribute(string formula) : Attribute
{
    /// <summary>The formula.</summary>
    public string Formula { get; } = formula;
}
