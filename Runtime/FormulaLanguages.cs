namespace FixedMatrix;

/// <summary>The languages to which a formula can be exported.</summary>
[Flags]
public enum FormulaLanguages
{
    /// <summary>Only C#.</summary>
    None = 0,

    /// <summary>GLSL 4.5 and GLSL ES 3.1, in <see cref="float"/>.</summary>
    Glsl = 1,

    /// <summary>HLSL, in <see cref="float"/>.</summary>
    Hlsl = 2,

    /// <summary>C99 that is also C++, in <see cref="float"/> or <see cref="double"/>.</summary>
    C = 4,
}
