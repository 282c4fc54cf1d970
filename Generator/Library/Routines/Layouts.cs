using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Routines;

/// <summary>Lays out the structs of a declaration.</summary>
internal static class Layouts
{
    /// <param name="shape">The declaration.</param>
    /// <param name="name">How code refers to the main struct.</param>
    /// <param name="prefix">What code puts before the name of a nested one.</param>
    public static LayoutSet Of(ShapeSpec shape, string name, string prefix = "")
    {
        var set = shape.Algebra is null ? Alone(shape, name, prefix) : InAlgebra(shape, name, isInside: prefix.Length == 0);
        var (nested, square) = (MemberNames.NestedTypes(shape).Concat(MemberNames.Factorisations(shape)).ToList(), set.Main.Dense);
        return set with
        {
            Coefficients = nested.Contains("Coefficients") ? Vector(prefix + "Coefficients", shape.Rows, k => $"A{k + 1}") : null,
            Factors = nested.Contains(MemberNames.Factors) ? Factors(prefix + MemberNames.Factors, square, set.Input) : null,
            CholeskyFactor = nested.Contains(MemberNames.CholeskyFactor) ? CholeskyFactor(prefix, square, shape.Role) : null,
        };
    }

    /// <summary>Another library's vector.</summary>
    public static Layout Foreign(EngineType type) => Vector(type.TypeName, type.Members.Count, k => type.Members[k]);

    /// <summary>The struct of a formula's operand, or null for a scalar or a condition.</summary>
    public static Layout? Of(Operand operand) => operand switch
    {
        { Kind: OperandKind.Struct or OperandKind.Index } => new(operand.TypeName, 0, 0, [], []) { IsScattered = true },
        { Shape: null } => null,
        { Engine: { } engine, Size: var (rows, columns) } =>
            new(engine.TypeName, rows, columns, Consecutive(rows * columns), engine.Members)
            {
                IsVector = columns == 1,
                IsScattered = !engine.IsConsecutive,
            },
        _ => Of(operand.Shape, operand.Owner, operand.Owner + ".").All.First(layout => layout.Name == operand.TypeName),
    };

    public static Layout Dense(string name, int rows, int columns, bool isReadOnly = false)
    {
        var fields = Enumerable.Range(0, rows * columns).Select(k => MemberNames.Entry(k / columns, k % columns, rows, columns));
        return new Layout(name, rows, columns, Consecutive(rows * columns), [.. fields]) { IsReadOnly = isReadOnly };
    }

    private static LayoutSet Alone(ShapeSpec shape, string name, string prefix)
    {
        var (rows, columns) = (shape.Rows, shape.Columns);
        var main = Declared(shape, name, Dense(prefix + "Dense", rows, columns));
        var input = Vector(prefix + (shape.IsSquare ? "Vector" : "Input"), columns);
        return shape.IsSquare
            ? new LayoutSet(main, main.Dense, input, input)
            : new LayoutSet(main, Dense(prefix + "Transposed", columns, rows), input, Vector(prefix + "Output", rows));
    }

    private static LayoutSet InAlgebra(ShapeSpec shape, string name, bool isInside)
    {
        var (spec, rows, columns) = (shape.Algebra!, shape.Rows, shape.Columns);
        var qualifier = isInside && shape.Role != Role.Declared ? "" : spec.TypeName + ".";
        var known = new Dictionary<string, Layout>();
        Layout Once(string own, Func<string, Layout> make) =>
            known.TryGetValue(own, out var layout) ? layout : known[own] = make(qualifier + own);
        var algebra = new AlgebraLayouts(
            spec.Sizes,
            Matrix: (r, c) => Once(AlgebraSpec.MatrixName(r, c), full => Dense(full, r, c)),
            Vector: n => Once(AlgebraSpec.VectorName(n), full => Vector(full, n)),
            [.. spec.EngineVectors.Select(Foreign)]);

        var vector = algebra.Vector(rows);
        if (shape.Role == Role.AlgebraVector)
            return new LayoutSet(vector, vector, vector, vector) { Algebra = algebra };
        var general = algebra.Matrix(rows, columns);
        var main = shape.Role == Role.AlgebraMatrix ? general : Declared(shape, name, general);
        var transposed = shape.IsSquare ? main.Dense : algebra.Matrix(columns, rows);
        return new LayoutSet(main, transposed, algebra.Vector(columns), vector) { Algebra = algebra };
    }

    /// <summary>The user's struct. If it has a structure, the other layout is that of its dense form.</summary>
    private static Layout Declared(ShapeSpec shape, string name, Layout dense) =>
        shape.IsStructured ? Structured(name, shape, dense) : Dense(name, shape.Rows, shape.Columns, shape.IsReadOnly);

    private static Layout Factors(string name, Layout square, Layout vector)
    {
        LayoutPart[] parts =
        [
            new("lu", square, "L below the diagonal, and U from it on."),
            new("matrix", square, "A, against which a solution in other units is corrected."),
            new("rowOrder", vector, "For each row of the factors, its row in A."),
            new("columnOrder", vector, "The same for the columns, where A was balanced."),
            new("rowExponents", vector, "The powers of two by which its rows were balanced."),
            new("columnExponents", vector, "The same for its columns."),
            new("form", null, "1 for the factors of A as it stands, and 2 where it was balanced."),
        ];
        return Composite(name, parts, parts.Sum(part => part.Layout?.Fields.Count ?? 1), 1);
    }

    // Extensions show L as the engine's matrix, so there the field has another name.
    private static Layout CholeskyFactor(string prefix, Layout square, Role role)
    {
        const string Summary = "L, with zeros above its diagonal.";
        var lower = role == Role.Extension
            ? new LayoutPart("lower", square, Summary)
            : new("Lower", square, Summary, IsPublic: true);
        return Composite(prefix + MemberNames.CholeskyFactor, [lower], square.Rows, square.Columns);
    }

    private static Layout Composite(string name, LayoutPart[] parts, int rows, int columns)
    {
        var fields = parts.SelectMany(part => part.Layout?.Fields.Select(field => $"{part.Name}.{field}") ?? [part.Name]);
        return new Layout(name, rows, columns, Consecutive(rows * columns), [.. fields])
        {
            Parts = parts,
            IsReadOnly = parts[0].Layout!.IsReadOnly,
        };
    }

    private static Layout Vector(string name, int length) => Vector(name, length, k => MemberNames.Component(k, length));

    private static Layout Vector(string name, int length, Func<int, string> field) =>
        new(name, length, 1, Consecutive(length), [.. Enumerable.Range(0, length).Select(field)]) { IsVector = true };

    private static Cell[] Consecutive(int count) => [.. Enumerable.Range(0, count).Select(slot => new Cell(slot))];

    private static Layout Structured(string name, ShapeSpec shape, Layout dense)
    {
        var (isSymmetric, n, slots) = (shape.Structure != Structure.General, shape.Columns, 0);
        var cells = new Cell[shape.Rows * n];
        for (var i = 0; i < shape.Rows; i++)
        {
            for (var j = 0; j < (isSymmetric ? i + 1 : n); j++)
            {
                var constant = shape.Pattern.Count > 0 ? shape.Pattern[(i * n) + j] : null;
                var cell = cells[(i * n) + j] = constant is null ? new Cell(slots++) : new Cell(-1, constant.Value);
                if (isSymmetric)
                    cells[(j * n) + i] = cell;
            }
        }

        return new Layout(name, shape.Rows, n, cells, [.. MemberNames.Fields(shape)])
        {
            IsReadOnly = shape.IsReadOnly,
            IsSymmetric = isSymmetric,
            Expanded = dense,
        };
    }
}
