using System.Globalization;
using System.Text.RegularExpressions;

namespace FixedMatrix.Generator.Tests;

/// <summary>A parameter as a caller in another language declares it, by the table of the manual.</summary>
/// <param name="Passing">in, out or ref.</param>
/// <param name="Type">T for the scalar, bool, M2x3, M3x3.Vector, S6 for a symmetric matrix, or P6 for a definite one.</param>
internal sealed partial record ForeignParameter(string Passing, string Type)
{
    private Match Parts => TypeName().Match(Type);

    private int Rows => Parts.Success ? int.Parse(Parts.Groups["rows"].Value, CultureInfo.InvariantCulture) : 1;

    private int Columns => Parts.Groups["columns"].Success && !IsVector
        ? int.Parse(Parts.Groups["columns"].Value, CultureInfo.InvariantCulture)
        : IsTriangle ? Rows : 1;

    private bool IsVector => Type.EndsWith(".Vector", StringComparison.Ordinal);

    private bool IsTriangle => Type[0] is 'S' or 'P';

    public int Length => IsTriangle ? Rows * (Rows + 1) / 2 : Rows * Columns;

    /// <summary>The C# that declares its type, if that needs any.</summary>
    public string Declaration(string scalar)
    {
        var structure = Type[0] switch { 'S' => "Symmetric", 'P' => "PositiveDefinite", _ => "General" };
        var options = $"typeof({scalar}), Operations = 0, Structure = MatrixStructure.{structure}";
        return Parts.Success
            ? $"[FixedMatrix({Rows}, {(IsVector ? Rows : Columns)}, {options})] partial struct {Type.Split('.')[0]};"
            : "";
    }

    /// <summary>The declaration of a variable for it, and its stored entries in order.</summary>
    public (string Declaration, List<string> Entries) Variable(string name, string language, string scalar)
    {
        List<string> Each(Func<int, string> subscript) => [.. Enumerable.Range(0, Length).Select(k => name + subscript(k))];
        var isSmall = !IsTriangle && Rows is >= 2 and <= 4 && (IsVector || Columns is >= 2 and <= 4);
        return (language, isSmall, IsVector) switch
        {
            _ when !Parts.Success => ($"{(Type == "T" ? scalar : Type)} {name};", [name]),
            ("Glsl", true, true) => ($"vec{Rows} {name};", Each(k => $"[{k}]")),
            ("Hlsl", true, true) => ($"float{Rows} {name};", Each(k => $"[{k}]")),
            ("Glsl", true, _) => ($"mat{Columns}x{Rows} {name};", Each(k => $"[{k % Columns}][{k / Columns}]")),
            ("Hlsl", true, _) => ($"float{Rows}x{Columns} {name};", Each(k => $"[{k / Columns}][{k % Columns}]")),
            _ => ($"{scalar} {name}[{Length}];", Each(k => $"[{k}]")),
        };
    }

    public string Argument(string name, string language) => language == "C" && !Parts.Success && Passing != "in" ? "&" + name : name;

    [GeneratedRegex(@"^[MSP](?<rows>\d+)(x(?<columns>\d+))?")]
    private static partial Regex TypeName();
}
