using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;
using FixedMatrix;
using FixedMatrix.Released;

// Usage: write FOLDER, or read FOLDER. Either way it prints what it stored or found, and what it computes from that.
var (writes, folder) = (args[0] == "write", args[1]);
var options = new JsonSerializerOptions { IncludeFields = true };

var transform = Stored("transform", () => new Transform(2, 0, 0, 0, 0, 4, 0, 0, 0, 0, 8, 0, 1, 2, 3, 1));
var point = Stored("point", () => new Transform.Vector(2, 4, 8, 0.5f));
var inertia = Stored("inertia", () => new Inertia(4, 1, 0, 0, 2, 0, 0, 0, 0.5));
var jacobian = Stored("jacobian", () => new Jacobian([.. Enumerable.Range(1, 20).Select(k => k / 4.0)]));
var covariance = Stored("covariance", () => new Covariance(4, 2, 5, -1, 0.5f, 16));
var affine = Stored("affine", () => new Affine(0, 2, -4, 0, 3, 5));
var counts = Stored("counts", () => new Counts(1L << 40, 2, 3, 4));
var prices = Stored("prices", () => new Prices(1.25m, 0.5m, 0, 2));
var polynomial = Stored("polynomial", () => transform.CharacteristicCoefficients());

var (inverses, succeeded) = (new Inertia[2], new bool[2]);
Console.WriteLine($"{transform.Inverse()} {transform.Solve(point)} {transform.Determinant()} {polynomial.Evaluate(2)}");
Console.WriteLine($"{Inertia.InvertAll([inertia, default], inverses, succeeded)} {inverses[0]} {inverses[1]}");
Console.WriteLine($"{jacobian.Rank()} {affine.Inverse() * affine == Affine.Identity} {counts.Determinant()} {counts.Adjugate()}");
Console.WriteLine($"{prices.Row(0)} {prices.Inverse() * prices == Prices.Identity} {(-covariance).TryInvert(out _)}");
Console.WriteLine($"{Jobs.Predict(new(1, 2, 0, 0, 1, 0, 0, 0, 1), covariance)}");
Console.WriteLine($"{Jobs.TryDivide(transform, point, out var x)} {x} {((Matrix4x4)transform).Solve((Vector4)point)}");
try
{
    Console.WriteLine(Transform.Zero.Inverse());
}
catch (SingularMatrixException)
{
    Console.WriteLine("Singular");
}

T Stored<T>(string name, Func<T> make)
    where T : unmanaged
{
    var (bytes, json) = (Path.Combine(folder, $"{name}.bin"), Path.Combine(folder, $"{name}.json"));
    if (writes)
    {
        File.WriteAllBytes(bytes, MemoryMarshal.AsBytes<T>([make()]).ToArray());
        File.WriteAllText(json, JsonSerializer.Serialize(make(), options));
    }

    var values = MemoryMarshal.Cast<byte, T>(File.ReadAllBytes(bytes)).ToArray();
    Console.WriteLine($"{name}: {values.Single()} {JsonSerializer.Deserialize<T>(File.ReadAllText(json), options)}");
    return values[0];
}
