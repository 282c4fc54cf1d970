using System.Text;
using FixedMatrix.Samples;

Console.OutputEncoding = Encoding.UTF8;
if (args.Length == 0)
{
    Tour.Run(Console.Out);
    Console.WriteLine($"For a real job, add its name, or \"all\": {string.Join(", ", Job.All.Select(job => job.Name))}.");
    return 0;
}

if (args.FirstOrDefault(name => name != "all" && Job.All.All(job => job.Name != name)) is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no sample \"{unknown}\". Choose from: all, {string.Join(", ", Job.All.Select(job => job.Name))}.");
    return 2;
}

foreach (var job in Job.All.Where(job => args.Contains("all") || args.Contains(job.Name)))
{
    Console.WriteLine($"== {job.Name}");
    Console.WriteLine($"Error: {job.Run(Console.Out):G3}\n");
}

return 0;
