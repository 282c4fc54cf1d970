using FixedMatrix.Generator.Backends.Text;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Text inside C#: in strings, and in documentation comments.</summary>
internal static class Quoting
{
    /// <summary>A string that may hold any text. No quote stands inside it, so that it is easy to find its end.</summary>
    public static string Literal(string text)
    {
        static string Escaped(char character) => character switch
        {
            '\n' => @"\n",
            '\\' => @"\\",
            (>= ' ' and <= '~' and not '"') or '…' => $"{character}",
            _ => $@"\u{(int)character:X4}",
        };
        return $"\"{string.Concat(text.Select(Escaped))}\"";
    }

    /// <summary>Starts a member with its summary.</summary>
    public static void Summary(this CodeWriter writer, string summary)
    {
        writer.Gap();
        writer.Documentation("summary", summary);
    }

    public static void Documentation(this CodeWriter writer, string tag, string content, string name = "")
    {
        var escaped = content.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
        writer.Line($"/// <{tag}{(name.Length > 0 ? $" name=\"{name.TrimStart('@')}\"" : "")}>{escaped}</{tag}>");
    }
}
