using System.Globalization;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Tests;

public class AnalyzerTests
{
    private const string Types = """
        #pragma warning disable CS1591
        [FixedMatrix(2, 2, Operations = MatrixOperations.Inverse | MatrixOperations.Characteristic)] public partial struct M { }
        [FixedMatrix(2, 2, typeof(decimal), Operations = MatrixOperations.Inverse)] public partial struct Money { }
        [MatrixAlgebra(typeof(float), 2, Operations = MatrixOperations.Inverse)] public static partial class Nav { }

        public static partial class Jobs
        {
            [MatrixFormula("inv(a)")] public static partial bool Undo(in M a, out M x);
            [MatrixFormula("inv(a)")] public static partial int UndoAll(System.ReadOnlySpan<M> a, System.Span<M> x);
            [MatrixFormula("x = 1 / a")] public static partial int Flagged(
                System.ReadOnlySpan<float> a, System.Span<float> x, System.Span<bool> ok);
        }
        """;

    private const string Uses = """
        using System;
        static class Uses
        {
            static void Run(M a, M.Vector v, Money money, Nav.Mat2 n, M? maybe)
            {
                _ = /*FM0018*/a.Inverse() * v;
                _ = /*FM0018*/a.Inverse() * System.Numerics.Vector2.One;
                _ = /*FM0018*/n.Inverse() * n;
                _ = (a.Inverse() * a, a.Inverse() * 2, v * a.Inverse(), a.InverseUnchecked() * v, a * a.Inverse() * v);

                /*FM0019*/a.TryInvert(out _);
                /*FM0019*/a.SemidefiniteCholesky().TryUpdate(v, 1, out _);
                /*FM0019*/Jobs.Undo(a, out _);
                /*FM0019*/Jobs.UndoAll([], []);
                maybe?/*FM0019*/.TrySolve(v, out _);
                _ = a.TryInvert(out _);
                Jobs.Flagged([], [], []);
                int.TryParse("", out _);

                _ = /*FM0020*/Math.Log(a.Determinant());
                _ = /*FM0020*/float.Log2(MathF.Abs(a.Determinant()));
                _ = (Math.Log(a.Trace()), Math.Sqrt(a.Determinant()),
                    Math.Log((double)money.Determinant()), Math.Log(2, a.Determinant()));
            }
        }

        """;

    [Theory]
    [InlineData("2, 2, typeof(decimal)", "decimal lacks that")]
    [InlineData("2, 3", "a 2×3 matrix is not square")]
    [InlineData("2, 2, Operations = MatrixOperations.None", "its Operations leave out Characteristic")]
    public async Task AMissingMemberIsExplained(string arguments, string cause)
    {
        var build = new Build($"[FixedMatrix({arguments})] partial struct M {{ static object X => Zero.Exp(); }}");
        Assert.Contains(cause, Assert.Single(await build.Analyze()).GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task EachTrapIsFoundAndNothingElse(bool typesAreInALibrary)
    {
        var build = typesAreInALibrary
            ? new Build(Uses, MetadataReference.CreateFromImage(new Build(Types).Emit()))
            : new Build(Uses + Types);
        Assert.Empty(build.Complaints);
        var found = await build.Analyze();
        Assert.Equal(Uses.Split("/*FM").Length - 1, found.Count);
        Assert.All(found, trap => Assert.EndsWith($"/*{trap.Id}*/", Uses[..trap.Location.SourceSpan.Start]));
    }

    [Theory]
    [InlineData("x = a * b", "")]
    [InlineData("a * b", "")]
    [InlineData("x = 2 * a", "b")]
    [InlineData("t = a; u = b; x = t", "u")]
    [InlineData("t = a; t = b; x = t", "t")]
    [InlineData("x = a; x = x * b", "")]
    [InlineData("x = a # b", "")]
    public async Task WhatAFormulaNeverReadsIsFaded(string formula, string faded)
    {
        var build = new Build($$"""
            static partial class Jobs
            {
                [MatrixFormula("{{formula}}")] public static partial void Run(float a, float b, out float x);
            }
            """);
        var found = await build.Analyze();
        Assert.Equal(faded, string.Join(" ", found.Select(build.TextAt)));
        Assert.All(found, each => Assert.Contains(WellKnownDiagnosticTags.Unnecessary, each.Descriptor.CustomTags));
    }

    [Fact]
    public async Task MembersOfTheUsersOwnAreLeftAlone() => Assert.Empty(await new Build("""
        [FixedMatrix(2, 2, Operations = MatrixOperations.Inverse)]
        partial struct M
        {
            public M Inverse() => Transpose();
            public bool TryInvert(out M x) => (x = Inverse()) != Zero;
            Vector Undo(Vector v) { TryInvert(out _); return Inverse() * v; }
        }
        """).Analyze());

    [Fact]
    public async Task AContextSeesTheConverterOfAMatrixInAnotherProject() => Assert.Empty(await new Build(
        """
        using System.Text.Json.Serialization;
        [JsonSerializable(typeof(M))] abstract class Context() : JsonSerializerContext(null);
        """,
        new Build(Types) { IsAsShipped = true }.Output.ToMetadataReference()).Analyze());

    [Theory]
    [InlineData("M", "M")]
    [InlineData("Dictionary<string, M.Vector?[]>", "M.Vector")]
    [InlineData("Scene", "M M.Vector")]
    [InlineData("Shape", "M")]
    [InlineData("Endless<M>", "M")]
    [InlineData("Hidden", "")]
    [InlineData("Converted", "")]
    [InlineData("ByValues", "ByValues")]
    [InlineData("(M.Factors, M.CholeskyFactor)", "M.CholeskyFactor M.Factors", "IncludeFields = true")]
    [InlineData("Hidden", "M", "IncludeFields = true")]
    [InlineData("Scene", "M M.Vector", "Converters = [typeof(MatrixJsonConverter)]")]
    [InlineData("Scene", "M M.Vector", "Converters = [typeof(JsonConverter<M>), typeof(JsonConverterFactory)]")]
    [InlineData("Box", "", "Converters = [typeof(JsonConverter<Box>)]")]
    public async Task AContextIsRefusedForEachMatrixThatItWouldLose(string root, string lost, string options = "")
    {
        var found = await new Build($$"""
            using System.Collections.Generic;
            using System.Text.Json.Serialization;

            [JsonSourceGenerationOptions({{options}}), JsonSerializable(typeof({{root}})), JsonSerializable(typeof({{root}}[]))]
            abstract partial class Context() : JsonSerializerContext(null);
            [System.Serializable] partial class Context;

            record Scene(M Pose, Scene Parent, List<M.Vector> Points);
            [JsonDerivedType(typeof(Box))] record Shape;
            record Box(M Axes) : Shape;
            record Endless<T>(T Item, Endless<List<T>> More);
            class Hidden
            {
                public M Field;
                public static M Shared { get; set; }
                internal M Inside { get; set; }
                [JsonIgnore] public M Ignored { get; set; }
                [JsonConverter(typeof(MatrixJsonConverter))] public M Own { get; set; }
            }

            [FixedMatrix(2, 2, Operations = MatrixOperations.Inverse)] partial struct M;
            [FixedMatrix(1, 1, Operations = MatrixOperations.None), JsonConverter(typeof(MatrixJsonConverter))]
                partial struct Converted;
            [FixedMatrix(1, 1, Operations = MatrixOperations.None)]
            partial struct ByValues { public float[] Values { get => [M11]; set => M11 = value[0]; } }
            """).Analyze();
        Assert.All(found, error => Assert.Equal(("FM0021", DiagnosticSeverity.Error), (error.Id, error.Severity)));
        var messages = found.ConvertAll(error => error.GetMessage(CultureInfo.InvariantCulture));
        Assert.All(messages, message => Assert.Contains("MatrixJsonConverter", message));
        Assert.Equal(lost, string.Join(" ", messages.Select(message => message.Split('\'')[3]).Order()));
    }
}
