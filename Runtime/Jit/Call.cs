using System.Reflection;

namespace FixedMatrix.Jit;

/// <summary>A call of a method.</summary>
/// <param name="Method">The method.</param>
/// <param name="Arguments">The first arguments, each with its value if that is a known integer.</param>
internal sealed record Call(MethodBase Method, int?[] Arguments)
{
    public Call(MethodBase method)
        : this(method, [])
    {
    }

    public bool Equals(Call? other) => Method == other?.Method && Arguments.SequenceEqual(other.Arguments);

    public override int GetHashCode() => Method.GetHashCode();
}
