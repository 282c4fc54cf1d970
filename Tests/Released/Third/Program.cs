using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;
using FixedMatrix;
using FixedMatrix.Released.Third;

// Usage: write FOLDER, or read FOLDER. Either way it prints what it stored or found, and what it computes.
var (bytes, json) = (Path.Combine(args[1], "stiffness.bin"), Path.Combine(args[1], "stiffness.json"));
if (args[0] == "write")
{
    var stiffness = new Stiffness(4, 0.5f, 5, -1, 0, 16);
    File.WriteAllBytes(bytes, MemoryMarshal.AsBytes<Stiffness>([stiffness]).ToArray());
    File.WriteAllText(json, JsonSerializer.Serialize(stiffness));
}

Console.WriteLine(MemoryMarshal.Read<Stiffness>(File.ReadAllBytes(bytes)));
Console.WriteLine(JsonSerializer.Deserialize<Stiffness>(File.ReadAllText(json)));

RealTime.WarmUp(Jobs.Twice);
Link[] links = [new(0, 1, 1), new(1, 2, 1), new(2, 3, 1)];
var order = ElementOrder.Of(links, link => link.A, link => link.B);
order.Apply(links);
var forces = new Vector3[4];
var failures = Jobs.Pull(links, [new(0, 0, 0), new(2, 0, 0), new(6, 0, 0), new(7, 0, 0)], forces, out var longest);
Console.WriteLine($"{order.Batches.Count} {failures} {forces[1].X} {longest}");
Console.WriteLine($"{Jobs.StiffnessOf(new(2, 0, 0), 1).Diagonal():F3} {Jobs.Twice(new(0.25f, 0, 0)).X:F3}");
string[] texts = [Jobs.EnergyGlsl, Jobs.EnergyHlsl, Jobs.EnergyC];
Console.WriteLine(texts.Count(text => text.Contains("bool Jobs_Energy(", StringComparison.Ordinal)));
