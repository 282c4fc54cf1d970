using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>The parameters and result of a routine, in C#.</summary>
internal static class Signature
{
    public static string Modifier(Passing passing) => passing switch
    {
        Passing.In or Passing.Self or Passing.ReadFirst => "in ",
        Passing.Out or Passing.OutValue => "out ",
        Passing.WriteFirst or Passing.MutableSelf or Passing.Ref => "ref ",
        _ => "",
    };

    public static string TypeOf(PrintContext context, Parameter parameter)
    {
        var element = context.Scalar.TypeOf(parameter.Layout, parameter.Sort);
        return parameter.Passing switch
        {
            Passing.ReadSpan => $"{context.File["ReadOnlySpan"]}<{element}>",
            Passing.WriteSpan => $"{context.File["Span"]}<{element}>",
            _ => element,
        };
    }

    public static string ResultOf(PrintContext context, Routine routine) =>
        context.Scalar.TypeOf(routine.Scalar.ResultLayout, routine.Scalar.ResultSort);

    public static string List(PrintContext context, IEnumerable<Parameter> parameters) =>
        string.Join(
            ", ", parameters.Select(parameter => $"{Modifier(parameter.Passing)}{TypeOf(context, parameter)} {parameter.Name}"));

    /// <summary>The arguments that pass each parameter on.</summary>
    public static string Forward(IEnumerable<Parameter> parameters, string self) => string.Join(", ", parameters.Select(parameter =>
        parameter.Passing switch
        {
            Passing.Self => self,
            Passing.MutableSelf => "ref " + self,
            Passing.In => parameter.Name,
            _ => Modifier(parameter.Passing) + parameter.Name,
        }));

    /// <summary>The summary, the method with its count of operations, the parameters and the result.</summary>
    public static void Document(CodeWriter writer, Routine routine, IEnumerable<Parameter> parameters)
    {
        writer.Summary(routine.Summary);
        if ($"{routine.Method} {Describe(OperationCount.Of(routine.Scalar))}".Trim() is { Length: > 0 } remarks)
            writer.Documentation("remarks", remarks);
        foreach (var parameter in parameters)
            writer.Documentation("param", parameter.Description, parameter.Name);
        if (routine.Result.Length > 0)
            writer.Documentation("returns", routine.Result);
    }

    public static string Describe(OperationCount count)
    {
        (long Count, string Name)[] kinds =
        [
            (count.Multiplications, "multiplication"),
            (count.Additions, "addition"),
            (count.Divisions, "division"),
            (count.SquareRoots, "square root"),
            (count.Functions, "elementary function"),
        ];
        var parts = kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count} {kind.Name}{(kind.Count == 1 ? "" : "s")}");
        return count.Total == 0
            ? ""
            : $"Costs {string.Join(", ", parts)}{(count.Iterates ? " with one pass of its iteration" : "")}.";
    }
}
