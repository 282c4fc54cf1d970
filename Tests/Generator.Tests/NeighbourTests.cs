using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Tests;

/// <summary>Generated code lives among the user's names, attributes and warnings, and must upset none of them.</summary>
public class NeighbourTests
{
    private const string Plain = "Operations = MatrixOperations.None";

    private const string Scalar = """
        struct S
        {
            public static S operator +(S a, S b) => a; public static S operator -(S a, S b) => a; public static S operator -(S a) => a;
            public static S operator *(S a, S b) => a; public static S operator /(S a, S b) => a;
                public static implicit operator S(int a) => default;
            public static bool operator ==(S a, S b) => true; public static bool operator !=(S a, S b) => false;
            public override bool Equals(object? other) => true; public override int GetHashCode() => 0;
        }
        """;

    private const string Formula =
        "static partial class F { [MatrixFormula(\"inv(a) * x\")] public static partial M.Vector Solve(in M a, in M.Vector x); }";

    [Theory]
    [InlineData("[FixedMatrix(2, 2), Obsolete(\"\", DiagnosticId = \"OLD1\")] partial struct M { }" + Formula)]
    [InlineData("[FixedMatrix(2, 2), Obsolete(\"\", DiagnosticId = \"no id\\n#error\")] partial struct M { }" + Formula)]
    [InlineData("[FixedMatrix(2, 2), Experimental(\"NEW1\")] partial struct M { }" + Formula)]
    [InlineData(
        "[Experimental(\"NEW1\")] partial class C { [FixedMatrix(2, 2)] public partial struct M { } } "
        + "static partial class F { [MatrixFormula(\"a\")] public static partial C.M G(C.M a); }")]
    [InlineData("[Experimental(\"NEW1\")] " + Scalar + "[FixedMatrix(2, 2, typeof(S))] partial struct M { }" + Formula)]
    [InlineData("[Obsolete(\"\", true)] " + Scalar + "[FixedMatrix(2, 2, typeof(S)), Obsolete] partial struct M { }" + Formula)]
    [InlineData(
        "[FixedMatrix(4, 4), Obsolete(\"\", true)] partial struct M { } static partial class F { "
        + "[Obsolete, MatrixFormula(\"inv(a) * a\")] public static partial M G(M a); }")]
    [InlineData(
        "[Experimental(\"NEW1\")] struct E { public float A; } [MatrixExtensions(typeof(E), Elements = \"A\")] "
        + "static partial class X { }")]
    [InlineData(
        "[assembly: CLSCompliant(true)] [FixedMatrix(2, 2)] public partial struct _m { } public partial class outer<t> { "
        + "[FixedMatrix(2, 3)] public partial struct mat { } }")]
    public void AWarningThatTheUserSilencedStaysSilent(string source) =>
        Assert.NotEmpty(new Build(
            $"#pragma warning disable\nusing System; using System.Diagnostics.CodeAnalysis;\n{source}")
        { IsAsShipped = true }
                .Emit());

    [Theory]
    [InlineData("FaddeevInverse(4)")]
    [InlineData("FixedMatrix(9, 9, typeof(double), Structure = MatrixStructure.PositiveDefinite)")]
    [InlineData("FixedMatrix(2, 3, typeof(global::System.Numerics.Complex), Pattern = \"x 0 0; 0 x x\")")]
    [InlineData("FixedMatrix(2, 2, typeof(global::System.Numerics.Vector<float>), Deterministic = true)")]
    public void EveryNameInGeneratedCodeMayMeanSomethingElse(string attribute)
    {
        string Declare(string members) =>
            $"[global::FixedMatrix.{attribute.Replace("MatrixStructure", "global::FixedMatrix.MatrixStructure")}] "
                + $"readonly partial struct M {{ {members} }}";
        var alone = new Build(Declare(""));
        var type = alone.Output.GetTypeByMetadataName("M")!;
        var shape = ShapeReader.Read(AttributeUse.On(type)[0], type);
        var reserved = MemberNames.Fields(shape).Concat(MemberNames.NestedTypes(shape)).Concat(MemberCatalogue.NamesOf(shape))
            .Append("M");
        var names = Identifiers(alone).Except(reserved).Select(name => "@" + name).ToList();
        string Each(string form) => string.Concat(names.Select(name => form.Replace("NAME", name)));
        string[] surroundings =
        [
            $"namespace N {{ {Each("class NAME { } ")} {Declare("")} }}",
            $"namespace N {{ {Each("namespace NAME { } ")} {Declare("")} }}",
            $"{Each("class NAME { } ").Replace("class @System { }", "").Replace("class @FixedMatrix { }", "")} "
                + $"namespace N {{ using global::System; {Declare("")} }}",
            $"partial class C<{string.Join(", ", names)}> {{ {Declare("")} }}",
            $"namespace N {{ static class Theirs {{ {Each("public static void NAME(this object any, params object[] all) { } ")} }} "
                + $"{Declare("")} }}",
            Declare(Each("static void NAME(params object[] all) { } ")),
        ];
        Assert.All(surroundings, source => new Build("#pragma warning disable\n" + source) { IsAsShipped = true }.Emit());
    }

    [Fact]
    public void AStructMayHaveTheNameOfAKernelALocalOrAKeyword()
    {
        string[] names =
            ["Scale", "Product", "TryInvertMatrix", "Indices", "Span", "a", "result", "copy", "all",
                "other", "entries", "value", "var", "nint", "nameof", "file", "scoped", "async"];
        const string Attribute = "FixedMatrix(4, 4, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.Inverse)";
        var source = string.Concat(names.Select((name, k) => $"namespace N{k} {{ [{Attribute}] partial struct @{name} {{ }} }}"));
        Assert.NotEmpty(new Build(source) { IsAsShipped = true }.Emit());
    }

    [Theory]
    [InlineData("public partial struct Vector { const int Entries = 0, Indices = 0, Display = 0, EntryLayout = 0; }")]
    [InlineData("public Vector Solve(Vector b) => b; public Vector Solve(in Vector b) => b;")]
    [InlineData("public Vector Solve(ref Vector b) => b; public bool TrySolve(ref Vector b, out Vector x) { x = b; return true; }")]
    [InlineData("public bool TryInvert(in M other) => true;")]
    [InlineData(
        "public bool Equals(in M other) => true; public partial struct Vector { "
        + "public readonly bool Equals(in Vector other) => true; }")]
    [InlineData("public bool Equals(in M other) => true; bool System.IEquatable<M>.Equals(M other) => true;")]
    [InlineData("public string ToString(string? format, string? culture) => \"\";")]
    public void AUsersOverloadsAndMembersCompile(string members) =>
        Assert.NotEmpty(
            new Build($"[FixedMatrix(2, 2, Operations = MatrixOperations.Inverse)] partial struct M {{ {members} }}").Emit());

    [Fact]
    public void AUsersOverloadDoesNotTakeOurCall() => Assert.Equal("[1 2; 3 4]", new Build($$"""
        [FixedMatrix(2, 2, {{Plain}})] partial struct M {
            public readonly void CopyTo(float[] columnMajor) => Transpose().CopyTo(new System.Span<float>(columnMajor)); }
        static class Probe { public static string Answer => new M(1, 2, 3, 4).ToString(); }
        """).Answer());

    [Fact]
    public void OperatorInterfacesAreImplemented() =>
        Assert.Equal("[-8 -8; -12 -20] True [5 11] [3 6] [1 2] [9 9; 9 9] [0 0; 0 0]", new Build($$"""
        using System.Numerics;
        interface IRing<T> : IAdditionOperators<T, T, T>, ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>,
            IDivisionOperators<T, float, T>, IUnaryNegationOperators<T, T>, IUnaryPlusOperators<T, T>, IEqualityOperators<T, T, bool>,
            IAdditiveIdentity<T, T>, IMultiplicativeIdentity<T, T> where T : IRing<T> { }
        [FixedMatrix(2, 2, {{Plain}})] partial struct M : IRing<M>, IMultiplyOperators<M, float, M>,
            IMultiplyOperators<M, M.Vector, M.Vector>
        {
            public partial struct Vector : IAdditionOperators<Vector, Vector, Vector>,
                IMultiplyOperators<Vector, M, Vector>, IAdditiveIdentity<Vector, Vector> { }
        }
        [FixedMatrix(2, 2, {{Plain}})] readonly partial record struct R<U> : IRing<R<U>>,
            IMultiplyOperators<R<U>, R<U>.Vector, R<U>.Vector>;
        [FixedMatrix(2, 2, Structure = MatrixStructure.Symmetric, {{Plain}})]
            partial struct S : IMultiplyOperators<S, S, S.Dense>, IAdditionOperators<S, S, S.Dense>
        {
            public partial struct Dense : IMultiplyOperators<Dense, Vector, Vector> { }
        }
        [FixedMatrix(2, 2, {{Plain}})] partial struct Own : IAdditionOperators<Own, Own, Own>,
            ISubtractionOperators<Own, Own, Own>, IMultiplyOperators<Own, Own.Vector, Own.Vector>
        {
            static Own IAdditionOperators<Own, Own, Own>.operator +(Own a, Own b) => new(9, 9, 9, 9);
            static Own.Vector IMultiplyOperators<Own, Own.Vector, Own.Vector>.operator *(Own a, Own.Vector x) => x;
            public static Own operator -(in Own a, in Own b) => default;
        }
        static class Probe
        {
            static T Mix<T>(T a) where T : IRing<T> => -(a * a + T.MultiplicativeIdentity / 0.5f - +a) + T.AdditiveIdentity;
            static bool Same<T>(T a) where T : IRing<T> => a == a + T.AdditiveIdentity && a != -a;
            static V Apply<T, V>(T a, V x) where T : IMultiplyOperators<T, V, V> => a * x;
            static T Add<T>(T a, T b) where T : IAdditionOperators<T, T, T> => a + b;
            static T Subtract<T>(T a, T b) where T : ISubtractionOperators<T, T, T> => a - b;
            static readonly M A = new(1, 2, 3, 4);
            public static string Answer => System.FormattableString.Invariant(
                $"{Mix(A)} {Same(A)} {Apply(A, new M.Vector(1, 2))} {Add(new M.Vector(1, 2), new(2, 4))} {Apply(Own.Zero, new Own.Vector(1, 2))} {Add(Own.Zero, Own.Zero)} {Subtract(Own.Identity, Own.Zero)}");
        }
        """).Answer());

    [Fact]
    public void AnOperatorThatDoesNotExistIsReportedOnTheUsersLine()
    {
        var error = Assert.Single(new Build(
            $"[FixedMatrix(2, 2, {Plain})] partial struct M : System.Numerics.IDivisionOperators<M, M, M> {{ }}").Complaints);
        Assert.Equal(("CS0535", "User.cs"), (error.Id, error.Location.SourceTree!.FilePath));
    }

    [Fact]
    public void GeneratedMembersLeaveCoverageAndTheUsersStay()
    {
        const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance
            | BindingFlags.DeclaredOnly;
        static bool IsExcluded(MemberInfo? member) =>
            member is not null && (member.IsDefined(typeof(ExcludeFromCodeCoverageAttribute)) || IsExcluded(member.DeclaringType));
        var types = new Build("""
            [FixedMatrix(4, 4, Structure = MatrixStructure.Symmetric)] partial struct M { public int Mine() => 1;
                public partial struct Vector { public int MineToo => 2; } }
            [MatrixExtensions(typeof(System.Numerics.Matrix4x4))] static partial class E { public static int Also() => 3; }
            """).Load().GetTypes();
        var members = types.Where(type => !type.IsDefined(typeof(CompilerGeneratedAttribute)))
            .SelectMany(type => type.GetMembers(Declared)).ToList();
        var ofExcludedProperties = members.OfType<PropertyInfo>().Where(IsExcluded)
            .SelectMany(property => property.GetAccessors(nonPublic: true));
        var covered = members.OfType<MethodBase>().Except(ofExcludedProperties).Where(method => !IsExcluded(method));
        Assert.Equal(["Also", "Mine", "get_MineToo"], covered.Select(method => method.Name).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void AStringIsOnlyEverALiteralInAThrow()
    {
        var build = new Build("""
            [FixedMatrix(3, 3, Pattern = "x x 0; x x 0; x x 1")] partial struct M { }
            [MatrixExtensions(typeof(System.Numerics.Matrix4x4))] static partial class E { }
            """);
        var strings = (
            from tree in build.Output.SyntaxTrees
            let model = build.Output.GetSemanticModel(tree)
            from argument in tree.GetRoot().DescendantNodes().OfType<ArgumentSyntax>()
            let method = argument.FirstAncestorOrSelf<MethodDeclarationSyntax>()?.Identifier.Text
            where method is not ("ToString" or "Describe" or "Parse" or "TryParse")
            where argument.FirstAncestorOrSelf<PropertyDeclarationSyntax>()?.Identifier.Text != "DebuggerRows"
            where argument.Expression is LiteralExpressionSyntax or InvocationExpressionSyntax or InterpolatedStringExpressionSyntax
            where model.GetTypeInfo(argument.Expression).Type?.SpecialType == SpecialType.System_String
            select argument).ToList();
        Assert.NotEmpty(strings);
        Assert.All(strings, argument => Assert.True(
            argument is { Expression: LiteralExpressionSyntax, Parent.Parent.Parent: ThrowStatementSyntax },
            $"{argument.Parent!.Parent}"));
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(8, false)]
    public void WebAssemblyGetsTheScalarKernelsOfSmallMatrices(int size, bool isScalar)
    {
        var choices = new Build(
            $"[FixedMatrix({size}, {size}, Operations = MatrixOperations.Inverse)] partial struct M {{ }}").GeneratedText
            .Split('\n').Where(line => line.Contains("Vector128.IsHardwareAccelerated")).ToList();
        Assert.NotEmpty(choices);
        Assert.All(choices, line => Assert.Equal(isScalar, line.Contains("&& !PackedSimd.IsSupported")));
    }

    // The runtime under the tests flips the sign of zero either way. Mono and .NET 8 do not.
    [Theory]
    [InlineData("FixedMatrix(4, 4, Deterministic = true)")]
    [InlineData("FixedMatrix(3, 3, typeof(System.Numerics.Vector<double>))")]
    public void NoVectorIsNegatedByItsOperator(string attribute)
    {
        var output = new Build($"[{attribute}] partial struct M {{ }}").Output;
        Assert.Empty(
            from tree in output.SyntaxTrees
            let model = output.GetSemanticModel(tree)
            from negation in tree.GetRoot().DescendantNodes().OfType<PrefixUnaryExpressionSyntax>()
            where negation.IsKind(SyntaxKind.UnaryMinusExpression)
                && model.GetTypeInfo(negation).Type is INamedTypeSymbol { IsGenericType: true }
            select negation.ToString());
    }

    [Theory]
    [InlineData("new M(1, 2, 1).Inverse()", "The matrix is not positive definite")]
    [InlineData("new M(1, 2, 1).Solve(default)", "The matrix is not positive definite")]
    [InlineData("M.Dense.Zero.Inverse()", "The matrix is singular")]
    public void ARefusalLeadsWithItsCause(string call, string cause) => Assert.StartsWith(cause, (string)new Build($$"""
        [FixedMatrix(2, 2, Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.Inverse)] partial struct M { }
        static class Probe { public static string Answer { get { try { return {{call}}.ToString(); }
            catch (SingularMatrixException e) { return e.Message; } } } }
        """).Answer()!);

    private static IEnumerable<string> Identifiers(Build build) => build.Driver.GetRunResult().GeneratedTrees
        .SelectMany(tree => tree.GetRoot().DescendantTokens())
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
        .Select(token => token.ValueText)
        .Concat(["var", "nint", "nameof"]);
}
