using FixedMatrix.Promises;

namespace FixedMatrix.Generator.Tests;

/// <summary>A random formula over random shapes and structures, with its inputs and its exact value.</summary>
internal sealed class RandomFormula(Random random, int[] sizes, string scalar, string prefix)
{
    private readonly List<(string Type, int Rows, int Columns, Grid Value)> inputs = [];

    /// <summary>Declarations, and a method {prefix}.Run that returns the entries of the result.</summary>
    public (string Source, string Formula, Exact Value) Create()
    {
        var (rows, columns) = (Size(), Size());
        var (text, value) = Term(rows, columns, depth: 3);
        var source = $$"""
            static partial class {{prefix}}
            {
                {{string.Concat(inputs.Select((input, k) => $"[FixedMatrix({input.Rows}, {input.Columns}, typeof({scalar}), Operations = 0{input.Type})] partial struct T{k} {{ }}\n"))}}
                [FixedMatrix({{rows}}, {{columns}}, typeof({{scalar}}), Operations = 0)] partial struct R { }
                [MatrixFormula("{{text}}")]
                private static partial R F({{string.Join(", ", inputs.Select((_, k) => $"in T{k} {Name(k)}"))}});
                public static double[] Run()
                {
                    var entries = new {{scalar}}[{{rows * columns}}];
                    F({{string.Join(", ", inputs.Select((input, k) => $"new T{k}(new {scalar}[] {{ {string.Join(", ", input.Value.Entries.Select(x => (int)x))} }})"))}}).CopyTo(entries);
                    return System.Array.ConvertAll(entries, x => (double)x);
                }
            }
            """;
        return (source, text, value);
    }

    private static string Name(int input) => $"{(char)('a' + (input % 26))}{(input < 26 ? "" : input / 26)}";

    private int Size() => sizes[random.Next(sizes.Length)];

    private (string Text, Exact Value) Term(int rows, int columns, int depth)
    {
        switch (depth == 0 ? -1 : random.Next(7))
        {
            case 0:
                var (left, right) = (Term(rows, columns, depth - 1), Term(rows, columns, depth - 1));
                return random.Next(2) == 0
                    ? ($"({left.Text} + {right.Text})", left.Value + right.Value)
                    : ($"({left.Text} - {right.Text})", left.Value - right.Value);
            case 1 or 2:
                var inner = Size();
                (left, right) = (Term(rows, inner, depth - 1), Term(inner, columns, depth - 1));
                return ($"{left.Text} * {right.Text}", left.Value * right.Value);
            case 3:
                left = Term(columns, rows, depth - 1);
                return ($"({left.Text})'", left.Value.Transpose());
            case 4:
                left = Term(rows, columns, depth - 1);
                return ($"-3 * {left.Text} / 2", Exact.Of(-1.5) * left.Value);
            case 5 or 6:
                // Either sort of inverse is well conditioned, so that floating point can be held to the exact value.
                (left, right) = (Input(rows, rows), Term(rows, columns, depth - 1));
                var (inverse, matrix) = random.Next(2) == 0
                    ? (
                        $"inv({left.Text} * {left.Text}' + 4 * I)",
                        (left.Value * left.Value.Transpose()) + (Exact.Of(4) * Exact.Identity(rows)))
                    : ($"inv(I * 40 - {left.Text})", (Exact.Of(40) * Exact.Identity(rows)) - left.Value);
                return rows == columns && random.Next(2) == 0
                    ? (inverse, matrix.Inverse()!)
                    : ($"{inverse} * {right.Text}", matrix.Inverse()! * right.Value);
            default:
                return Input(rows, columns);
        }
    }

    private (string Text, Exact Value) Input(int rows, int columns)
    {
        var index = random.Next(2) == 0 ? inputs.FindIndex(input => (input.Rows, input.Columns) == (rows, columns)) : -1;
        if (index < 0)
        {
            var value = new Grid(rows, columns, (_, _) => random.Next(3) == 0 ? 0 : random.Next(-2, 3));
            var pattern = string.Concat(
                value.Entries.Select((x, k) => (random.Next(2) == 0 ? "x" : $"{(int)x}") + ((k + 1) % columns == 0 ? ";" : " ")));
            inputs.Add(random.Next(3) switch
            {
                0 => ($", Pattern = \"{pattern}\"", rows, columns, value),
                1 when rows == columns => (", Structure = MatrixStructure.Symmetric", rows, columns, value.MirrorLower()),
                _ => ("", rows, columns, value),
            });
            index = inputs.Count - 1;
        }

        return (Name(index), Exact.Of(inputs[index].Value));
    }
}
