namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>A row that may change, with a variable for each of its blocks.</summary>
internal sealed class RowVariable(Kernel kernel, string name, Row initial)
{
    private readonly List<Variable> blocks = [.. initial.Blocks.Select((block, k) =>
        kernel.Variable(name + Row.BlockSuffix(k, initial.Blocks.Count, block.Sort.Lanes), block))];

    public Row Value
    {
        get => new(kernel, initial.Length, [.. blocks.Select(block => block.Value)]);
        set
        {
            for (var k = 0; k < blocks.Count; k++)
                blocks[k].Value = value.Blocks[k];
        }
    }

    public void Add(Row term)
    {
        for (var k = 0; k < blocks.Count; k++)
            blocks[k].Value += term.Blocks[k];
    }
}
