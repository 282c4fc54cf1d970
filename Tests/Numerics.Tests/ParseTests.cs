using System.Globalization;
using CsCheck;

namespace FixedMatrix.Numerics.Tests;

public class ParseTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = "," };

    [Theory]
    [InlineData("[1 -2.5 3; 4 5 600]")]
    [InlineData("\uFEFF[1, -2.5, 3; 4, 5, 6e2];")]
    [InlineData("array([[ 1. , -2.5,\n   3. ],\n [ 4., 5., 600.]], dtype=float32)")]
    [InlineData("[[  1.   -2.5   3. ]\r\n [  4.    5.  600. ]]\r\n")]
    [InlineData("1\t\u22122.5\t3\n\n+4\t5\t6.0E+02\n")]
    [InlineData("1,-2.5,3\r4,5,600")]
    [InlineData("1;-2.5;3\r\n4;5;600\r\n")]
    [InlineData("1 -2.5 3;\n4 5 600;")]
    [InlineData("1 -2.5 3; 4 5 600\n")]
    [InlineData("\"1\",\" -2.5\",\"3\",,\n\"\",\"\",\"\"\n,,\n4, \"5\",\t600")]
    [InlineData("sep=;\nStiffness (N/m);;\n;;\nx;y;z\n1;-2.5;3\n4;5;600")]
    [InlineData("# was = [1 2 3]\n% 2 rows\nsize: (2, 3)\n------\n\t1\t-2.5\t3\t\t\n\t4\t5\t600")]
    [InlineData("A = [1\t\t-2.5 3\n     4 5 600];")]
    [InlineData("Out[3]: array([[1, -2.5, 3],\n [4, 5, 600]])")]
    [InlineData(">> A\n\nA =\n\n   1.0e+03 *\n\n    0.0010   -0.0025    0.0030\n    0.0040    0.0050    0.6000\n")]
    [InlineData("julia> A\n2×3 Matrix{Float64}:\n 1.0  -2.5    3.0\n 4.0   5.0  600.0")]
    public void PastedTextGivesTheSameMatrix(string text) =>
        Assert.Equal(new Space.Mat2x3(1, -2.5f, 3, 4, 5, 600), Space.Mat2x3.Parse(text, Invariant));

    [Theory]
    [InlineData("", "Row 1 is missing")]
    [InlineData("1 2 3; 4 5", "Row 2 has 2 entries")]
    [InlineData("1 2 3 4 5 6", "Row 1 has more than 3")]
    [InlineData("1 2 3; 4 5 6; 7 8 9", "Row 3 is one too many")]
    [InlineData("1 2 3; 4 x 6", "Row 2, entry 2: 'x' is not a number")]
    [InlineData("1 2 3; 4 5 1e39", "Row 2, entry 3: '1e39' is not a value")]
    [InlineData("1,,3; 4 5 6", "Row 1, entry 2 is empty")]
    [InlineData("1,000 2; 4 5 6", "group of thousands")]
    [InlineData("[1 2 3; 4 5 6", "bracket still open")]
    [InlineData("[1 2 3; 4 5 6)", "out of place")]
    [InlineData("1\t\t2\t3\n4\t5\t6", "Row 1, entry 2 is empty")]
    [InlineData("1;2;3\n;4;5;6", "Row 2, entry 1 is empty")]
    [InlineData("1,\"\",2,3\n4,5,6", "Row 1, entry 2 is empty")]
    [InlineData("1,234\t5\n4\t5\t6", "group of thousands")]
    [InlineData("4 5 6\n5 1,234.5", "Row 2, near '234.5'")]
    [InlineData("1\u00A0234\t5\n4\t5\t6", "group of thousands")]
    [InlineData("1,5;2\n3,5;4", "pass a culture")]
    [InlineData("1 234;2\n3;5;4", "Row 1 parts some entries with ';'")]
    [InlineData("\"1,5\",2\n4,5,6", "Row 1, entry 1: '1,5' is not a number")]
    [InlineData("1 2 3\n4 (5) 6", "Row 2 has a number in parentheses")]
    [InlineData("1O 2O 3O\n1 2 3\n4 5 6", "Row 1, entry 1: '1O' is not a number")]
    [InlineData("n/a 2 3\n4 5 6", "header, since 'n/a' is not a number")]
    [InlineData("x,y,z\n#DIV/0!,2,3\n4,5,6", "header, since '#DIV/0!' is not a number")]
    [InlineData("1,0625,3\n4,5,6", "near '0625'")]
    [InlineData("1 2 3\n4 5 6\nTotal", "Row 3, entry 1: 'Total' is not a number")]
    [InlineData("2.5e+03 *\n1 2 3\n4 5 6", "'*' is not a number")]
    public void AnErrorNamesTheRowAndTheCause(string text, string cause)
    {
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Space.Mat2x3.Parse(text, Invariant)).Message);
        Assert.False(Space.Mat2x3.TryParse(text, Invariant, out var result));
        Assert.True(float.IsNaN(result.M11));
    }

    [Theory]
    [InlineData("1;-2,5;3\r\n4;5;600")]
    [InlineData("x,y,z\n1,0\t-2,500\t3\n\"4\",\"5\",\"600,0\"")]
    public void ASpreadsheetMayHaveDecimalCommas(string text) =>
        Assert.Equal(new Space.Mat2x3(1, -2.5f, 3, 4, 5, 600), Space.Mat2x3.Parse(text, DecimalComma));

    [Theory]
    [InlineData("1234.5\n(2.25)\n3.5", "Row 2 has a number in parentheses")]
    [InlineData("1,234\t\t5", "Row 1, entry 3 is empty")]
    [InlineData("1,234\t5", "group of thousands")]
    public void AVectorIsNotMadeOfWhatMerelyAddsUp(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Float3.Vector.Parse(text, Invariant)).Message);

    [Theory]
    [InlineData("1,234,5")]
    [InlineData("(1, 234, 5)")]
    [InlineData("1;234;5")]
    [InlineData("3-element Vector{Int64}:\n   1\n 234\n   5")]
    [InlineData("v = 1.0e-02 *\n 100\n 23400\n 500")]
    public void AVectorIsReadInItsUsualForms(string text) => Assert.Equal(new(1, 234, 5), Float3.Vector.Parse(text, Invariant));

    [Fact]
    public void WhatToStringWritesComesBackToTheBit() => Seeded.ForAll(Gen.Int.Array[6], bits =>
    {
        var matrix = new Space.Mat2x3(Array.ConvertAll(bits, BitConverter.Int32BitsToSingle));
        foreach (var culture in new IFormatProvider[] { Invariant, DecimalComma })
            Assert.Equal(matrix, Space.Mat2x3.Parse(matrix.ToString(null, culture), culture));
    });

    [Fact]
    public void APatternsConstantsMustMatch()
    {
        Assert.Equal(new Shift(5, 7), Shift.Parse("1 0 5; 0 1 7", Invariant));
        Assert.Contains("Row 2, entry 1", Assert.Throws<FormatException>(() => Shift.Parse("1 0 5; 2 1 7", Invariant)).Message);
    }

    [Fact]
    public void AVectorMayBeARowOrAColumn() =>
        Assert.Equal(Space.Vec2.Parse("[1, 2]", Invariant), Space.Vec2.Parse("1\n2", Invariant));
}
