using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>
/// The common types whose hot routines the package also holds, traced by the same plans and so with the same bits. A build
/// without optimisation calls those, since the package is optimised whatever its user is.
/// </summary>
internal static class Twins
{
    /// <summary>The code of the recurrence grows as the fourth power of the size.</summary>
    private const int LargestByRecurrence = 6;

    /// <summary>The members that a twin has.</summary>
    public static IReadOnlyList<MemberGroup> Groups { get; } = [MemberGroup.Arithmetic, MemberGroup.Square, MemberGroup.Inverse];

    /// <summary>The twins of a scalar. Above 8×8 the kernels are in the package anyway.</summary>
    public static IEnumerable<ShapeSpec> Of(Setting setting) =>
        from size in Enumerable.Range(2, setting.LargestUnrolled - 1)
        where setting is { UsesVectors: true, CallsPackage: true }
        from method in new[] { InverseMethod.Fastest, InverseMethod.Faddeev }
        where method == InverseMethod.Fastest || size is > ReducedForm.LargestSize and <= LargestByRecurrence
        select new ShapeSpec(size, size, setting.Scalar, Structure.General, new([])) { Method = method, Families = Families.Inverse };

    /// <summary>The twin of a declaration, if it has one.</summary>
    public static ShapeSpec? For(ShapeSpec shape, Setting setting)
    {
        var fastest = shape.Rows > ReducedForm.LargestSize ? InverseMethod.Projector : InverseMethod.Faddeev;
        var method = shape.Method == fastest ? InverseMethod.Fastest : shape.Method;
        return shape is { IsSquare: true, IsStructured: false }
            ? Of(setting).FirstOrDefault(twin => twin.Rows == shape.Rows && twin.Method == method)
            : null;
    }

    /// <summary>The name of its class.</summary>
    public static string NameOf(ShapeSpec twin) =>
        $"{(twin.Method == InverseMethod.Faddeev ? "Faddeev" : "Dense")}{twin.Rows}By{twin.Columns}";
}
