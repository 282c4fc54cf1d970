namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>How a formula's method tells of a failure.</summary>
internal enum Report
{
    Throw,

    /// <summary>A bool, or on lanes a mask.</summary>
    Verdict,

    /// <summary>The number of elements that failed.</summary>
    Count,
}

/// <summary>What a formula can be exported to, with the values of the attribute's flags. A name ends that of its constant.</summary>
internal enum Language
{
    Glsl = 1,
    Hlsl = 2,
    C = 4,
}

/// <summary>A formula and the types that it works on.</summary>
/// <param name="Syntax">What the user wrote.</param>
/// <param name="Parameters">All of the method's, in order.</param>
/// <param name="Result">What the method returns, unless that is nothing or a report.</param>
/// <param name="Scalar">The scalar of them all.</param>
internal sealed record Formula(FormulaSyntax Syntax, EquatableArray<Operand> Parameters, Operand? Result, ScalarSpec Scalar)
{
    /// <summary>That of its method, after that of the class.</summary>
    public string Name { get; init; } = "";

    /// <summary>What C# makes of the names that the text leaves open. The name of a call ends with "()".</summary>
    public EquatableArray<(string Name, Meaning Meaning)> Meanings { get; init; } = new([]);

    /// <summary>
    /// The formulas that it reaches by calls, each at its number. They share this one list, so that an edit to any shows here.
    /// </summary>
    public EquatableArray<Formula> Callees { get; init; } = new([]);

    /// <summary>Its own place in that list.</summary>
    public int Number { get; init; }

    /// <summary>Whether this build generates it, and so reports its faults.</summary>
    public bool IsInProject { get; init; }

    /// <summary>The most memory that one scalar takes.</summary>
    public int ScalarBytes { get; init; } = sizeof(double);

    public Report Report { get; init; }

    public bool IsDeterministic { get; init; }

    /// <summary>Whether it is to be one function of another language, which gives its result last and returns a verdict.</summary>
    public bool IsExported { get; private init; }

    public bool HasSpans => Parameters.Any(parameter => parameter.IsSpan);

    /// <summary>Whether a result that is not finite is a failure.</summary>
    public bool IsTry => Report != Report.Throw;

    /// <summary>The parameters, and then the result if there is one.</summary>
    public IReadOnlyList<Operand> Operands => Result is null ? Parameters : [.. Parameters, Result];

    public Meaning? MeaningOf(string name) => Meanings.FirstOrDefault(known => known.Name == name).Meaning;

    public Formula Exported() => this with { IsExported = true, Report = Report.Verdict, IsDeterministic = false };

    public Formula Callee(int number) => Callees[number] with { Callees = Callees };
}

/// <summary>What a name in a formula stands for in the C# around it.</summary>
internal abstract record Meaning
{
    public sealed record Constant(double Value) : Meaning;

    public sealed record Truth(bool Holds) : Meaning;

    /// <summary>The numbers of the callees that have the name.</summary>
    public sealed record Overloads(EquatableArray<int> Numbers) : Meaning;

    /// <summary>Something that a formula cannot use. The fault is the rest of a sentence that starts with the name.</summary>
    public sealed record Unfit(string Fault) : Meaning;

    /// <summary>A formula of this project that has an error of its own.</summary>
    public sealed record Broken : Meaning;
}

internal sealed record MethodParameter(string Modifiers, string Type, string Name);

/// <summary>A partial method, as its other half must repeat it.</summary>
/// <param name="Modifiers">All of them, as written.</param>
/// <param name="ReturnType">Qualified.</param>
/// <param name="Name">Escaped, if it is a keyword.</param>
/// <param name="Parameters">In order.</param>
/// <param name="Attributes">The full names of the attributes on the user's half, which ours may not repeat.</param>
/// <param name="KernelName">A name that is free for the class of its kernels.</param>
internal sealed record MethodSpec(
    string Modifiers,
    string ReturnType,
    string Name,
    EquatableArray<MethodParameter> Parameters,
    EquatableArray<string> Attributes,
    string KernelName);

/// <summary>
/// A method to be given a body. Without a formula the body is a stub, so that the user sees one error and not two.
/// </summary>
internal sealed record FormulaSpec(MethodSpec Method, Formula? Formula, HostSpec Host) : IHosted
{
    /// <summary>Whether this is the one of its type's formulas that brings the WarmUp method.</summary>
    public bool HoldsWarmUp { get; init; }

    /// <summary>Whether a formula of another assembly may call it, and so needs what its names mean.</summary>
    public bool IsCallableOutside { get; init; }

    /// <summary>Those for which it gets a constant with its text.</summary>
    public EquatableArray<Language> Exports { get; init; } = new([]);
}
