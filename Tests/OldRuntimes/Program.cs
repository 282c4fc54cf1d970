using System.Text.Json;
using FixedMatrix.OldProject;
using FixedMatrix.OldRuntimes;

// Prints what OldRuntimeTests expects, one line for each subject.
var a = Mat4.Parse("2 0 0 0; 0 4 0 0; 0 0 8 0; 1 2 3 1");
var mass = Mass9.Identity * 4;
mass[8, 0] = 8;
var slopes = new Plane.Mat2[9];
Uses.Slopes(Enumerable.Repeat(new Plane.Mat2(2, 2, 2, 4), slopes.Length).ToArray(), slopes, out _);
var square = new Open(4, 2, 2, 5);

Console.WriteLine($".NET {Environment.Version.Major}");
Console.WriteLine($"Lost writes: {MovingMatrix.LostWrites()}");
Console.WriteLine($"Inverses: {a.Inverse()} {mass.Inverse()[8, 0]} {Mat4.Zero.TryInvert(out _)}");
Console.WriteLine($"Exact: {(Exact5.Identity * 10_000).Determinant()}");
Console.WriteLine($"Slopes: {slopes[0]} {slopes[^1]}");
Console.WriteLine($"JSON: {RoundTrip(square)} {RoundTrip(new Sealed(1, 2))}");
Console.WriteLine($"With attributes: {RoundTrip(new Lenient(1, 2))} {RoundTrip(new Labelled(1, 2))}");
Console.WriteLine($"Cholesky: {square.TryCholesky(out var cholesky)} {RoundTrip(cholesky).Lower}");
try
{
    Console.WriteLine($"Factors: {square.TryFactor(out var factors)} {JsonSerializer.Serialize(factors)}");
}
catch (NotSupportedException)
{
    Console.WriteLine("Factors: refused");
}

static T RoundTrip<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
