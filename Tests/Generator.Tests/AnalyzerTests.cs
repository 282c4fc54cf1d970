using FixedMatrix.Generator.Pipeline;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FixedMatrix.Generator.Tests;

public class AnalyzerTests
{
    [Theory]
    [InlineData("2, 2, typeof(decimal)", "decimal lacks that")]
    [InlineData("2, 3", "a 2×3 matrix is not square")]
    [InlineData("2, 2, Operations = MatrixOperations.None", "its Operations leave out Characteristic")]
    public async Task AMissingMemberIsExplained(string arguments, string cause)
    {
        var build = new Build($"[FixedMatrix({arguments})] partial struct M {{ static object X => Zero.Exp(); }}");
        var found = await build.Output.WithAnalyzers([new MissingMemberAnalyzer()]).GetAnalyzerDiagnosticsAsync();
        Assert.Contains(cause, Assert.Single(found).GetMessage(System.Globalization.CultureInfo.InvariantCulture));
    }
}
