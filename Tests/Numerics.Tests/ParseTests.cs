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
    public void AnErrorNamesTheRowAndTheCause(string text, string cause)
    {
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Space.Mat2x3.Parse(text, Invariant)).Message);
        Assert.False(Space.Mat2x3.TryParse(text, Invariant, out var result));
        Assert.True(float.IsNaN(result.M11));
    }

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
