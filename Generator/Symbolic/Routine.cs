namespace FixedMatrix.Generator.Symbolic;

internal enum Passing
{
    Value,
    OutValue,

    /// <summary>The struct whose member the routine is.</summary>
    Self,
    In,
    Out,
    ReadSpan,
    WriteSpan,
}

internal enum RoutineForm
{
    Method,
    Property,
    Operator,
    Conversion,
}

internal sealed record Parameter(string Name, Passing Passing, Sort Sort, Layout? Layout, string Description);

/// <summary>A check of arguments or of an outcome, which may throw.</summary>
internal enum Service
{
    /// <summary>Takes the length of a span, and the length that it should have had.</summary>
    ThrowTooShort,

    /// <summary>Takes the parameter.</summary>
    ThrowNegative,
    RequireBatch,
    ThrowSingular,

    /// <summary>As <see cref="ThrowSingular"/>, where the likely cause is a matrix that is not positive definite.</summary>
    ThrowIndefinite,
}

/// <summary>A named computation, with a kernel for each vector width, widest first. The last one is scalar.</summary>
internal sealed class Routine(string name, string summary, IReadOnlyList<Kernel> variants)
{
    public string Name { get; } = name;

    public string Summary { get; } = summary;

    /// <summary>How it computes, in a sentence.</summary>
    public string Method { get; init; } = "";

    /// <summary>What it returns, where the summary does not say.</summary>
    public string Result { get; init; } = "";

    /// <summary>The struct whose public member it is. Null for a private kernel.</summary>
    public Layout? Owner { get; init; }

    public RoutineForm Form { get; init; }

    /// <summary>The sign of an operator.</summary>
    public string Symbol { get; init; } = "";

    /// <summary>The group of members that it belongs with.</summary>
    public string Family { get; init; } = "";

    public IReadOnlyList<Kernel> Variants { get; } = variants;

    public Kernel Scalar => Variants[Variants.Count - 1];

    public IReadOnlyList<Parameter> Parameters => Scalar.Parameters;
}
