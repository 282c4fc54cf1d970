using System.ComponentModel;

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code: a formula that this one calls, kept for the formulas of other assemblies that call this one.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class CalledFormulaAttribute(
    int number, string name, string scalar, string formula, params string[] operands) : Attribute
{
    /// <summary>Counts from 1.</summary>
    public int Number => number;

    /// <summary>That of its method.</summary>
    public string Name => name;

    /// <summary>The name of its scalar.</summary>
    public string Scalar => scalar;

    /// <summary>Its text.</summary>
    public string Formula => formula;

    /// <summary>The direction, the name and the shape of each parameter, and of its result.</summary>
    public IReadOnlyList<string> Operands => operands;
}
