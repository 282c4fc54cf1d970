namespace FixedMatrix.Promises;

internal static class Check
{
    public static void That(bool holds, FormattableString failure)
    {
        if (!holds)
            throw new InvalidOperationException(FormattableString.Invariant(failure));
    }

    public static void Within(double error, double bound, string what, Grid input) =>
        That(error <= bound, $"{what} is off by {error:G3}, and the limit is {bound:G3}, for {input}");

    public static void AllNaN(Grid input, params Grid[] outputs) =>
        That(outputs.All(output => output.Entries.All(double.IsNaN)), $"an output is not all NaN for {input}");
}
