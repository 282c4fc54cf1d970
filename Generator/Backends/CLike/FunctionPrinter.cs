using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CLike;

/// <summary>Spells one named function.</summary>
internal sealed class FunctionPrinter : StatementPrinter
{
    private readonly Dialect dialect;
    private readonly Function function;
    private readonly IReadOnlyList<Storage> arguments;
    private readonly VariableNames names;
    private readonly ExpressionPrinter expressions;

    /// <param name="file">Where it goes.</param>
    /// <param name="function">The function.</param>
    /// <param name="arguments">What stands behind each of its parameters.</param>
    public FunctionPrinter(ExportedFile file, Function function, IReadOnlyList<Storage> arguments)
        : base(new CodeWriter())
    {
        (dialect, this.function, this.arguments) = (file.Dialect, function, arguments);
        names = new VariableNames(dialect, [ExportedFile.SharedPrefix, file.Name]);
        var storage = function.Parameters.Select((parameter, k) => (parameter.Name, Storage: arguments[k]));
        expressions = new ExpressionPrinter(file, names, storage.ToDictionary(each => each.Name, each => each.Storage));
    }

    public string Write(string name, string summary)
    {
        var parameters = function.Parameters
            .Zip(arguments, (own, storage) => storage.Parameter(dialect, names[own.Name], own.Passing));
        var result = dialect.Precise(dialect.TypeOf(function.ResultSort));
        Writer.Line($"// {Ascii.Comment(summary)}");
        Writer.Open($"{dialect.Linkage}{result} {name}({string.Join(", ", parameters)})");
        foreach (var line in dialect.Prologue.Concat(dialect.HasPointers ? Unused().Select(unused => $"(void){names[unused]};") : []))
            Writer.Line(line);
        Write(function.Body);
        Writer.Close();
        return Writer.ToString();
    }

    protected override Code Print(Node node) => expressions.Print(node);

    protected override void Write(Statement statement)
    {
        switch (statement)
        {
            case LeaveUnset:
                break;
            case Note note:
                base.Write(new Note(Ascii.Comment(note.Text)));
                break;
            case Assign assign:
                Write(new Block([.. Expand(assign)]));
                break;
            default:
                base.Write(statement);
                break;
        }
    }

    protected override string Line(Statement statement) => statement switch
    {
        DeclareConstant { Constant: var constant } =>
            $"const {dialect.TypeOf(constant.Sort)} {Print(constant)} = {expressions.Literal(constant.Constant, constant.Sort)};",
        SetVariable { Declares: true, Variable: var variable } set => $"{dialect.TypeOf(variable.Sort)} {Print(variable)} = "
            + $"{(set.Operands is [var value] ? Print(value) : expressions.Literal(0, variable.Sort))};",
        SetVariable set => Update(Print(set.Variable).Text, set.Operands[0]),
        Store store => Update(expressions.Element(store.Buffer, store.Index).Text, store.Value),
        Allocate { Buffer: var buffer } => Declaration(expressions.StorageOf(buffer), names[buffer.Name]),
        _ => base.Line(statement),
    };

    /// <summary>An array cannot be assigned whole, and a structured matrix has other entries than its dense form.</summary>
    private static IEnumerable<Statement> Expand(Assign assign)
    {
        var (target, source) = (assign.Target, assign.Source.Buffer!);
        Node Load(Node index) => new(Op.Load, source.Sort, index) { Buffer = source };
        if (assign.Declares)
            yield return new Allocate(target);
        if (target.Layout == source.Layout && !target.Layout!.IsScattered)
        {
            var counter = new Node(Op.Variable, Sort.Index) { Name = "field_" };
            var copy = new Block([new Store(target, counter, Load(counter))]);
            yield return new Loop(counter, Node.Of(0, Sort.Index), Node.Of(target.Layout.Fields.Count, Sort.Index), 1, copy);
            yield break;
        }

        foreach (var (i, j) in target.Layout!.StoredEntries())
        {
            var cell = source.Layout![i, j];
            var value = cell.IsConstant ? Node.Of(cell.Constant, source.Sort) : Load(Node.Of(cell.Slot, Sort.Index));
            yield return new Store(target, Node.Of(target.Layout[i, j].Slot, Sort.Index), value);
        }
    }

    private static IEnumerable<string?> NamesIn(Node tree) =>
        tree.Operands.SelectMany(NamesIn).Append(tree.Buffer?.Name ?? tree.Name);

    private string Declaration(Storage storage, string name) =>
        $"{storage.Type} {storage.Declarator(name)}{(storage.Length is null ? "" : dialect.ArrayInitializer)};";

    /// <summary>The parameters of which a C compiler would warn.</summary>
    private IEnumerable<string> Unused()
    {
        var used = function.Body.Flatten().SelectMany(statement => statement switch
        {
            Define define => NamesIn(define.Node),
            _ => statement.Operands.SelectMany(NamesIn).Append(((statement as Store)?.Buffer ?? (statement as Assign)?.Target)?.Name),
        });
        return function.Parameters.Select(parameter => parameter.Name).Except(used.OfType<string>());
    }
}
