using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>What a declaration says. Only the spec is cached, since the rest holds positions, which edits change.</summary>
/// <param name="Spec">What to generate, if anything.</param>
/// <param name="Problem">Its error or warning.</param>
internal readonly record struct Reading<TSpec>(TSpec? Spec, Problem? Problem = null)
    where TSpec : class
{
    /// <summary>Places a fault in the declaration's text that shows only when its code is generated.</summary>
    public Func<TextException, Problem>? Locate { get; init; }

    /// <summary>The newer C# that it needs, if the project's is too old.</summary>
    public LanguageShortfall? Shortfall { get; init; }
}
