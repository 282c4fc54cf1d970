using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.Text;

/// <summary>The statements that C# spells as C and the shader languages do.</summary>
internal abstract class StatementPrinter(CodeWriter writer)
{
    protected CodeWriter Writer => writer;

    protected abstract Code Print(Node node);

    /// <summary>A statement that takes one line.</summary>
    protected virtual string Line(Statement statement) => statement switch
    {
        Define define => $"{Print(define.Node)};",
        Return { Operands: [var result] } => $"return {Print(result)};",
        Return => "return;",
        Break => "break;",
        _ => throw new InvalidOperationException($"Naming should have removed a {statement.GetType().Name}."),
    };

    protected void Write(Block block)
    {
        foreach (var statement in block.Statements)
            Write(statement);
    }

    protected virtual void Write(Statement statement)
    {
        switch (statement)
        {
            case Note note:
                writer.Gap();
                writer.Line($"// {note.Text}");
                break;
            case Loop loop:
                WriteCompound(Header(loop), loop.Body);
                break;
            case Branch branch:
                WriteCompound($"if ({Print(branch.Condition)})", branch.Body);
                break;
            default:
                writer.Line(Line(statement));
                break;
        }
    }

    /// <summary>Spells x = x − y as x −= y.</summary>
    protected string Update(string target, Node value)
    {
        var code = Print(value);
        var isCompound = code.Precedence is Precedence.Additive or Precedence.Multiplicative or Precedence.Or
            && value.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Or
            && Print(value[0]).Text == target;
        return isCompound ? $"{target} {code.Text[target.Length + 1]}= {Print(value[1])};" : $"{target} = {code};";
    }

    private string Header(Loop loop)
    {
        var counter = Print(loop.Counter);
        var test = Code.Binary(counter, loop.Step > 0 ? "<" : ">=", Print(loop.Operands[1]), Precedence.Relational);
        var step = loop.Step switch
        {
            1 => "++",
            -1 => "--",
            _ => $" += {loop.Step}",
        };
        return $"for (int {counter} = {Print(loop.Operands[0])}; {test}; {counter}{step})";
    }

    private void WriteCompound(string header, Block body)
    {
        if (body.Statements is not [Return or Break or Store or Define or SetVariable { Declares: false }])
        {
            writer.Block(header, () => Write(body));
            return;
        }

        writer.Line(header);
        writer.Indented(Line(body.Statements[0]));
    }
}
