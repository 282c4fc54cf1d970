using System.Globalization;
using System.Runtime.InteropServices;
#if NET
using System.Runtime.Intrinsics;
#endif
using FixedMatrix.Promises;

#if NET
if (args is ["compile", var assembly])
{
    Precompiler.CompileEveryMethod(assembly);
    return 0;
}

if (args is ["first-calls", var state])
{
    Console.Write(FirstCalls.CountCompiledMethods(warmsUp: state == "warm"));
    return 0;
}
#endif

// Usage: [rounds]. Checks every promise on every type, and prints the hash of the deterministic types' results.
var (rounds, broken) = (args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 2, 0);
void Try(string name, Action check)
{
    try
    {
        check();
    }
    catch (InvalidOperationException failure)
    {
        broken++;
        Console.WriteLine($"BROKEN {name}: {failure.Message}");
    }
}

foreach (var subject in Subjects.All)
{
    foreach (var promise in Promise.For(subject))
        Try($"{subject.Name}, {promise.Name}", () => promise.Run(subject, rounds));
}

foreach (var subject in FactorSubjects.All)
    Try($"{subject.Name}, factors", new FactorPromises(subject, seed: 0).Run);
Try("formulas", FormulaPromises.Run);
Try("spans", SpanPromises.Run);
Try("tables", TablePromises.Run);

#if NET
var vectors = (Vector512.IsHardwareAccelerated, Vector256.IsHardwareAccelerated, Vector128.IsHardwareAccelerated) switch
{
    (true, _, _) => "512-bit",
    (_, true, _) => "256-bit",
    (_, _, true) => "128-bit",
    _ => "scalar",
};
#else
var vectors = "scalar";
#endif
Console.WriteLine(
    $"{RuntimeInformation.ProcessArchitecture} {vectors}: {broken} promises broken, hash {ResultHash.Of(Subjects.Deterministic):x16}");
return broken == 0 ? 0 : 1;
