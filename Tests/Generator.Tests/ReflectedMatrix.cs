using System.Globalization;
using System.Numerics;
using System.Reflection;

namespace FixedMatrix.Generator.Tests;

/// <summary>A generated matrix of any shape and scalar, called by reflection.</summary>
internal sealed class ReflectedMatrix(Type type)
{
    private readonly int rows = (int)type.GetField("Rows")!.GetValue(null)!;
    private readonly int columns = (int)type.GetField("Columns")!.GetValue(null)!;

    public static List<ReflectedMatrix> In(Assembly assembly) =>
    [
        .. assembly.GetTypes().Where(type => type.GetField("Rows") is not null).Select(type => new ReflectedMatrix(Closed(type))),
    ];

    /// <summary>
    /// Calls each method that reflection can on a well-conditioned matrix, and checks the transpose and the inverse.
    /// </summary>
    public void CheckEveryMember()
    {
        var matrix = Sample(type);
        var methods = type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
            .Where(method => method.Name != "Parse")
            .Where(method => method.GetParameters().All(parameter => !parameter.ParameterType.IsByRefLike));
        foreach (var method in methods)
            Call(method, Sample(type));

        if (type.GetMethod("Parse") is { } parse)
            Assert.Equal(matrix.ToString(), parse.Invoke(null, [matrix.ToString(), null])!.ToString());

        var (a, transposed) = (Entries(matrix), Entries(Call(type.GetMethod("Transpose")!, matrix)!));
        Assert.All(Cells(rows, columns), cell => Assert.Equal(a(cell.I, cell.J), transposed(cell.J, cell.I)));
        if (type.GetMethod("Inverse") is not { } invert || Call(invert, matrix) is not { } inverse)
            return;
        var x = Entries(inverse);
        double Product(int i, int j) => Enumerable.Range(0, rows).Sum(k => a(i, k) * x(k, j));
        Assert.All(Cells(rows, rows), cell => Assert.Equal(cell.I == cell.J ? 1 : 0, Product(cell.I, cell.J), 1e-4));
    }

    private static Type Closed(Type type) =>
        type.IsGenericTypeDefinition ? type.MakeGenericType([.. type.GetGenericArguments().Select(_ => typeof(object))]) : type;

    private static IEnumerable<(int I, int J)> Cells(int rows, int columns) =>
        Enumerable.Range(0, rows * columns).Select(k => (k / columns, k % columns));

    /// <summary>Null where the call refuses the matrix, as it may one whose constants make it singular or huge.</summary>
    private static object? Call(MethodInfo method, object matrix)
    {
        object?[] arguments = [.. method.GetParameters().Select(parameter => Argument(parameter))];
        try
        {
            return method.Invoke(method.IsStatic ? null : matrix, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        }
        catch (Exception refusal) when (refusal is SingularMatrixException or OverflowException && HasConstants(matrix.GetType()))
        {
            return null;
        }
    }

    private static bool HasConstants(Type type) => type.GetMethod("FromFreeEntries") is not null;

    private static object? Argument(ParameterInfo parameter) =>
        parameter.Name is "row" or "column" ? 0 : Argument(parameter.ParameterType);

    private static object? Argument(Type type) => type switch
    {
        { IsByRef: true } => Argument(type.GetElementType()!),
        { IsValueType: false } => null,
        _ => Number(type, 2) ?? Sample(type),
    };

    /// <summary>A struct with 12 on the diagonal and 1 in every other field.</summary>
    private static object Sample(Type type)
    {
        var sample = Activator.CreateInstance(type)!;
        foreach (var field in type.GetFields(BindingFlags.Public | BindingFlags.Instance))
        {
            var digits = field.Name[1..].Replace("_", "");
            field.SetValue(
                sample, Number(field.FieldType, digits[..(digits.Length / 2)] == digits[(digits.Length / 2)..] ? 12 : 1));
        }

        return sample;
    }

    private static object? Number(Type type, int value) => type switch
    {
        _ when type == typeof(Complex) => (Complex)value,
        _ when type == typeof(BigInteger) => (BigInteger)value,
        _ when type == typeof(Vector<float>) => new Vector<float>(value),
        _ when type == typeof(Vector<double>) => new Vector<double>(value),
        _ when type.IsPrimitive || type == typeof(decimal) => Convert.ChangeType(value, type, CultureInfo.InvariantCulture),
        _ => null,
    };

    private static Func<int, int, double> Entries(object matrix) =>
        (i, j) => matrix.GetType().GetProperty("Item")!.GetValue(matrix, [i, j]) switch
    {
        Complex complex => complex.Real,
        BigInteger integer => (double)integer,
        Vector<float> lanes => lanes[0],
        Vector<double> lanes => lanes[0],
        var number => Convert.ToDouble(number, CultureInfo.InvariantCulture),
    };
}
