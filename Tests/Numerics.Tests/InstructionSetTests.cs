using System.Runtime.Intrinsics.X86;
using FixedMatrix.Promises;

namespace FixedMatrix.Numerics.Tests;

public class InstructionSetTests
{
    [Theory]
    [InlineData("DOTNET_EnableAVX512", "(256|128)-bit")]
    [InlineData("DOTNET_EnableAVX2", "128-bit")]
    [InlineData("DOTNET_EnableHWIntrinsic", "scalar")]
    public void PromisesHoldAndDeterministicBitsAgree(string disabled, string path) =>
        Holds(path, Repository.Dotnet([Repository.PromisesProgram], (disabled, "0")));

    [Avx2Fact]
    public void TheSameHoldsAt512BitsWhereTheMachineLacksThem()
    {
        using var folder = new TemporaryFolder();
        foreach (var file in new FileInfo(Repository.PromisesProgram).Directory!.GetFiles())
            file.CopyTo(folder[file.Name]);
        var program = folder[Path.GetFileName(Repository.PromisesProgram)];
        Assert.NotEqual(0, WideVectors.Force(program));
        Assert.NotEqual(0, WideVectors.Force(folder["FixedMatrix.dll"]));

        Holds("512-bit", Repository.Dotnet([program]));
    }

    private static void Holds(string path, string output) =>
        Assert.Matches($" {path}: 0 promises broken, hash {ResultHash.Of(Subjects.Deterministic):x16}", output);

    private sealed class Avx2FactAttribute : FactAttribute
    {
        public Avx2FactAttribute() => Skip = Avx2.IsSupported ? null : "The 512-bit variants use AVX2 for their shorter vectors.";
    }
}
