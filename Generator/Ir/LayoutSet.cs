namespace FixedMatrix.Generator.Ir;

/// <summary>The structs that one declaration brings. Several roles may fall to one struct.</summary>
internal sealed record LayoutSet(Layout Main, Layout Transposed, Layout Input, Layout Output, Layout? Coefficients)
{
    /// <summary>Each struct once.</summary>
    public IEnumerable<Layout> All =>
        new[] { Main, Input, Output, Main.Dense, Transposed, Coefficients }.OfType<Layout>().Distinct();
}
