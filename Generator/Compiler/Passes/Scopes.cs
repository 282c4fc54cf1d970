namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>Tells a stage whether the block in which it saw a node is still open, so that the node may be used.</summary>
internal sealed class Scopes
{
    private readonly List<bool> isOpen = [true];

    public int Current { get; private set; }

    public bool IsOpen(int scope) => isOpen[scope];

    public void Inside(Action body)
    {
        var outer = Current;
        var own = Current = isOpen.Count;
        isOpen.Add(true);
        body();
        isOpen[own] = false;
        Current = outer;
    }
}
