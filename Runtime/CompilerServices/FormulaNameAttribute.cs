using System.ComponentModel;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: what a name in a formula means, kept for the formulas of other assemblies that call it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class FormulaNameAttribute(int user, string name, object meaning) : Attribute
{
    /// <summary>
    /// The number of the <see cref="CalledFormulaAttribute"/> that has the name, or 0 for the method's own formula.
    /// </summary>
    public int User => user;

    /// <summary>As it is written.</summary>
    public string Name => name;

    /// <summary>The value of a constant, or the numbers of the formulas that have the name.</summary>
    public object Meaning => meaning;
}
