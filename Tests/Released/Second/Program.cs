using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using FixedMatrix.Released.Second;

// Usage: write FOLDER, or read FOLDER. Either way it prints what it stored or found, and what it computes from that.
var (writes, folder) = (args[0] == "write", args[1]);
var sparse = new JsonSerializerOptions(JsonSerializerDefaults.Web)
{
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
};

var sensor = Stored("sensor", Nav.Mat2x3.Parse("[1 2 0; 0 0.5 4]"));
var point = Stored("point", new Nav.Vec3(1, 2, 0.25), sparse);
var spread = Stored("spread", new Spread(4, 0, 5, -1, 0, 16), sparse);
Stored("zero", Nav.Mat2.Zero, sparse);
Stored("spin", new Spin(new(1, -2), 3));
Stored("quoted", new Quoted(1, 2), JsonSerializerOptions.Web);
Stored("own-format", new OwnFormat(1, 2));
Stored("with-values", new WithValues(1, 2));
var cholesky = Stored("cholesky", new Mass(4, 2, 2, 5).SemidefiniteCholesky(), show: factor => factor.Lower);

var slopes = new Nav.Mat2[1];
Console.WriteLine($"{sensor * point} {sensor * spread * sensor.Transpose()} {sensor.Row(1)} {cholesky.Solve(new(8, 12))}");
Console.WriteLine($"{Jobs.Slopes([new(1, 2, 3, 4)], slopes, out var total)} {slopes[0]} {total}");

T Stored<T>(string name, T value, JsonSerializerOptions? options = null, Func<T, object>? show = null)
    where T : unmanaged
{
    var (bytes, json) = (Path.Combine(folder, $"{name}.bin"), Path.Combine(folder, $"{name}.json"));
    if (writes)
    {
        File.WriteAllBytes(bytes, MemoryMarshal.AsBytes<T>([value]).ToArray());
        File.WriteAllText(json, JsonSerializer.Serialize(value, options));
    }

    show ??= read => read;
    var stored = MemoryMarshal.Cast<byte, T>(File.ReadAllBytes(bytes)).ToArray().Single();
    Console.WriteLine($"{name}: {show(stored)} {show(JsonSerializer.Deserialize<T>(File.ReadAllText(json), options))}");
    return stored;
}
