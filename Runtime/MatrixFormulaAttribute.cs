namespace FixedMatrix;

/// <summary>Gives a partial method a body that computes a formula over its parameters as one fused kernel.</summary>
/// <param name="formula">
/// An expression such as <c>f * p * f' + q</c>, or statements that assign the <c>out</c>, <c>ref</c> and <c>Span</c>
/// parameters. It may call other formulas, loop, take derivatives, name the fields of structs, and index spans as tables.
/// </param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class MatrixFormulaAttribute(string formula) : Attribute
{
    /// <summary>The formula.</summary>
    public string Formula { get; } = formula;

    /// <summary>Whether the results have the same bits on every machine. A deterministic parameter implies it.</summary>
    public bool Deterministic { get; set; }

    /// <summary>
    /// The languages in which the formula is also wanted. A method <c>Weld</c> then gets the constants <c>WeldGlsl</c>,
    /// <c>WeldHlsl</c> and <c>WeldC</c>. With <c>FixedMatrixExportDirectory</c> in the project, the build writes them to files.
    /// </summary>
    public FormulaLanguages Export { get; set; }
}
