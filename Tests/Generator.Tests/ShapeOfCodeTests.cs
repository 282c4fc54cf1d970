using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Tests;

public class ShapeOfCodeTests
{
    [Theory]
    [InlineData("FaddeevInverse(8, typeof(double))")]
    [InlineData("ProjectorInverse(3)")]
    public void TheUsualPathsHaveNoLoop(string attribute)
    {
        string[] usual =
            ["CharacteristicCoefficients", "TryInvertBy", "InvertBy", "TryInvertMatrix",
                "PseudoInver", "TryPseudoInvertFullRank", "Hessenberg"];
        var methods = new Build($"[{attribute}] partial struct M {{ }}").Driver.GetRunResult().GeneratedTrees.SelectMany(tree =>
            tree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>())
            .Where(method => usual.Any(name => method.Identifier.Text.StartsWith(name, StringComparison.Ordinal))).ToList();

        Assert.InRange(methods.Count, 7, 40);
        Assert.Empty(methods.SelectMany(method => method.DescendantNodes().OfType<ForStatementSyntax>()));
    }

    [Theory]
    [InlineData(1, 2, 3, 4, 5, 6, 7)]
    [InlineData(8)]
    [InlineData(9, 10, 15, 16, 17, 31, 32)]
    public void TheJitOptimisesEveryMethod(params int[] sizes)
    {
        var types = sizes
            .Select(n => $"[FaddeevInverse({n}, typeof({(n % 2 == 0 ? "double" : "float")}))] partial struct M{n} {{ }}").ToList();
        types.AddRange(sizes is not [8] ? [] : [
            "[FixedMatrix(7, 8)] partial struct Wide { }",
            "[FaddeevInverse(8, typeof(System.Numerics.Vector<float>))] partial struct Lanes { }",
            "[FixedMatrix(12, 12, Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.Inverse)] "
                + "partial struct Definite { }",
            "[FixedMatrix(32, 32, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.PseudoInverse)] "
                + "partial struct Symmetric { }",
            $"[FixedMatrix(32, 32, Operations = MatrixOperations.Inverse, Pattern = \"{string.Concat(Enumerable.Range(0, 1024).Select(k => (k / 128 == k % 32 / 4 ? "x" : "0") + (k % 32 == 31 ? ";" : " ")))}\")] partial struct Blocks {{ }}",
            "static partial class F { [MatrixFormula(\"a * inv(b) * a' + b * a * b * a\")] "
                + "public static partial M8 Long(in M8 a, in M8 b); }"]);
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["User.dll"], new Build(string.Join("\n", types)).Emit());
        Repository.Dotnet(
            [Repository.PromisesProgram, "compile", folder["User.dll"]],
            ("DOTNET_JitDisasmSummary", "1"),
            ("DOTNET_JitStdOutFile", folder["jit.txt"]));
        var compiled = File.ReadAllLines(folder["jit.txt"]);
        Assert.Contains(compiled, line =>
            line.Contains($"M{sizes[^1]}+MatrixKernels:TryInvertByRecurrence") && line.Contains("FullOpts"));
        Assert.DoesNotContain(compiled, line => line.Contains("MinOpts") && !line.Contains(".cctor"));
    }

    [Fact]
    public void TheJitOptimisesThePackagesOwnKernels()
    {
        using var folder = new TemporaryFolder();
        var package = typeof(FixedMatrixAttribute).Assembly.Location;
        Repository.Dotnet(
            [Repository.PromisesProgram, "compile", package],
            ("DOTNET_JitDisasmSummary", "1"),
            ("DOTNET_JitStdOutFile", folder["jit.txt"]));
        var kernels = File.ReadAllLines(folder["jit.txt"]).Where(line => line.Contains("Kernels:")).ToList();
        Assert.Contains(kernels, line => line.Contains("SymmetricEigen3By3"));
        Assert.DoesNotContain(kernels, line => line.Contains("MinOpts"));
    }

    [Fact]
    public void TheJitLeavesNoCallToReachAnEntry()
    {
        using var folder = new TemporaryFolder();
        Repository.Dotnet(
            [Repository.PromisesProgram, "compile", typeof(FixedMatrixAttribute).Assembly.Location],
            ("DOTNET_JitDisasm", "*UpTo32Scalar *UpTo32Vector128"),
            ("DOTNET_JitStdOutFile", folder["jit.txt"]));
        var listing = File.ReadAllLines(folder["jit.txt"]);
        Assert.Contains(listing, line => line.Contains("TryInvertLargeUpTo32Vector128"));
        Assert.DoesNotContain(listing, line => line.Contains("Entries:At") || line.Contains("Simd:Load"));
    }

    [Fact]
    public void SplitKernelsStillComputeTheRightThing() => Assert.Equal(0.0, (double)new Build("""
        [FaddeevInverse(8, typeof(double))] partial struct M { }
        static class Probe
        {
            public static double Answer
            {
                get
                {
                    var (a, steps) = (M.Identity * 2, new M[8]);
                    for (var k = 0; k < 64; k++) a[k / 8, k % 8] += k * k % 7 * 0.1;
                    for (var k = 0; k < 8; k++) a[7, k] = a[0, k];
                    var miss = a * a.PseudoInverse() * a - a;
                    return System.Math.Abs((miss * miss.Transpose()).Trace())
                        + System.Math.Abs(a.Faddeev(steps).A5 - a.CharacteristicCoefficients().A5) + (a.Rank() - 7);
                }
            }
        }
        """).Answer()!, 1e-8);
}
