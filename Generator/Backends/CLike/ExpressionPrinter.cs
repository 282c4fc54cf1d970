using System.Globalization;
using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CLike;

/// <summary>Spells the expression trees of one named function.</summary>
/// <param name="file">Where the functions that they call go.</param>
/// <param name="names">The function's names.</param>
/// <param name="parameters">What stands behind each of its parameters.</param>
internal sealed class ExpressionPrinter(ExportedFile file, VariableNames names, IReadOnlyDictionary<string, Storage> parameters)
{
    private static readonly Dictionary<Op, (string Sign, Precedence Precedence)> Operators = new()
    {
        [Op.Add] = ("+", Precedence.Additive),
        [Op.Subtract] = ("-", Precedence.Additive),
        [Op.Multiply] = ("*", Precedence.Multiplicative),
        [Op.Divide] = ("/", Precedence.Multiplicative),
        [Op.Less] = ("<", Precedence.Relational),
        [Op.LessOrEqual] = ("<=", Precedence.Relational),
        [Op.Equal] = ("==", Precedence.Equality),
        [Op.And] = ("&&", Precedence.AndAlso),
    };

    private readonly Dialect dialect = file.Dialect;

    public Code Print(Node node) => node switch
    {
        { Op: Op.Constant, Name: null } => Literal(node.Constant, node.Sort),
        { IsLeaf: true } => names[node.Name!],
        { Op: Op.Load } => Element(node.Buffer!, node[0]),
        { Op: Op.Call } => Call((Routine)node.Callee!, node.Operands),
        { Op: Op.Not, Operands: [{ Op: Op.Equal, Operands: [{ Sort.IsPosition: true } a, var b] }] } =>
            Code.Binary(Print(a), "!=", Print(b), Precedence.Equality),
        _ => Operation(node, [.. node.Operands.Select(Print)]),
    };

    public Code Literal(double value, Sort sort) => dialect.TypeOf(sort) switch
    {
        "bool" => value != 0 ? "true" : "false",
        "int" => new(value.ToString(CultureInfo.InvariantCulture), value < 0 ? Precedence.Unary : Precedence.Primary),
        _ => file.Helpers.Literal(value),
    };

    public Code Element(Buffer buffer, Node index) => StorageOf(buffer).Element(dialect, names[buffer.Name], index, Print);

    public Storage StorageOf(Buffer buffer) => buffer.Kind switch
    {
        BufferKind.Parameter => parameters[buffer.Name],
        BufferKind.Local => Storage.Of(dialect, buffer.Sort, buffer.Layout),
        _ => new Storage(dialect.TypeOf(buffer.Sort), buffer.Length.Known),
    };

    /// <summary>C compilers warn of a bare conjunction inside a disjunction.</summary>
    private static Code Bracketed(Code term) => term.Precedence == Precedence.AndAlso ? $"({term})" : term;

    private Code Operation(Node node, Code[] x) => node.Op switch
    {
        Op.Copy => x[0],
        Op.Negate => Code.Prefix("-", x[0]),
        Op.Not => Code.Prefix("!", x[0]),
        Op.Select => Code.Conditional(x[0], x[1], x[2]),
        Op.Convert when dialect.TypeOf(node.Sort) == dialect.TypeOf(node[0].Sort) => x[0],
        Op.Convert => dialect.Cast(dialect.TypeOf(node.Sort), x[0]),
        Op.Max when node.Sort.IsPosition => Code.Conditional(Code.Binary(x[0], "<", x[1], Precedence.Relational), x[1], x[0]),
        Op.Or => Code.Binary(Bracketed(x[0]), "||", Bracketed(x[1]), Precedence.OrElse),
        Op.Less or Op.LessOrEqual or Op.Equal when node[0].Sort.IsNumeric => file.Helpers.Call(node.Op, x),
        var op when Operators.TryGetValue(op, out var infix) => Code.Binary(x[0], infix.Sign, x[1], infix.Precedence),
        var op when dialect.Functions.TryGetValue(op, out var function) => $"{function}({string.Join(", ", x)})",
        var op when op.IsElementary() => $"{file.Elementary(op)}({string.Join(", ", x)})",
        var op => file.Helpers.Call(op, x),
    };

    private Code Call(Routine callee, IReadOnlyList<Node> arguments)
    {
        Storage Behind(Node argument) => argument switch
        {
            { Op: Op.Address, Buffer: { } buffer } => StorageOf(buffer),
            _ => new Storage(dialect.TypeOf(argument.Op == Op.Address ? argument[0].Sort : argument.Sort)),
        };
        Code Passed(Node argument) => argument switch
        {
            { Op: Op.Address, Buffer: { } buffer } => names[buffer.Name],
            { Op: Op.Address } => $"{(dialect.HasPointers ? "&" : "")}{Print(argument[0])}",
            _ => Print(argument),
        };
        return $"{file.Kernel(callee, [.. arguments.Select(Behind)])}({string.Join(", ", arguments.Select(Passed))})";
    }
}
