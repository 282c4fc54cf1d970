using System.Text;

namespace FixedMatrix.Generator.Backends.Text;

/// <summary>Writes indented lines that end in LF.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool isAtBlockStart = true;
    private bool wantsGap;

    public void Line(string line)
    {
        if (wantsGap && !isAtBlockStart)
            text.Append('\n');
        foreach (var part in LineBreaks.Of(line, 4 * depth))
            text.Append(' ', 4 * depth).Append(part).Append('\n');
        wantsGap = isAtBlockStart = false;
    }

    /// <summary>A line for the preprocessor, which starts at the margin.</summary>
    public void Directive(string line)
    {
        var opens = line.StartsWith("#if", StringComparison.Ordinal);
        text.Append(opens && wantsGap && !isAtBlockStart ? "\n" : "").Append(line).Append('\n');
        (wantsGap, isAtBlockStart) = (false, line != "#endif");
    }

    /// <summary>Whole lines that must stay as they are.</summary>
    public void Verbatim(string lines) => text.Append(lines);

    /// <summary>Asks for a blank line before the next one, unless that opens or closes a block.</summary>
    public void Gap() => wantsGap = true;

    public void Open(string header)
    {
        Line(header);
        Line("{");
        depth++;
        isAtBlockStart = true;
    }

    public void Close()
    {
        depth--;
        wantsGap = false;
        Line("}");
        Gap();
    }

    public void Block(string header, Action body)
    {
        Open(header);
        body();
        Close();
    }

    public void Indented(string line) => Line("    " + line);

    public override string ToString() => text.ToString();
}
