namespace FixedMatrix.Generator.Tests;

internal static class Conditions
{
    /// <summary>Compiles the source, and evaluates the conditions in order inside its class Probe.</summary>
    public static void AssertAll(IEnumerable<string> conditions, string source)
    {
        var answer = $$"""
            static partial class Probe
            {
                public static bool[] Answer => new[] { {{string.Join(", ", conditions)}} };

                static bool Throws<T>(System.Action call) where T : System.Exception
                {
                    try { call(); return false; } catch (T) { return true; }
                }
            }
            """;
        var outcomes = (bool[])new Build(source + answer).Answer()!;
        Assert.Empty(conditions.Where((_, number) => !outcomes[number]));
    }
}
