namespace FixedMatrix.Generator.Symbolic;

/// <summary>The structs that one declaration brings. Several roles may fall to one struct.</summary>
internal sealed record LayoutSet(Layout Main, Layout Transposed, Layout Input, Layout Output, Layout? Coefficients)
{
    /// <summary>All but the main one, each once.</summary>
    public IEnumerable<Layout> Nested => new[] { Input, Output, Main.Dense, Transposed, Coefficients }.OfType<Layout>().Distinct().Where(layout => layout != Main);
}
