using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>A class in the package that holds some routines once more. It takes any struct with the right fields.</summary>
/// <param name="name">Its name, inside the class of its scalar.</param>
/// <param name="entries">The routines that it is there for. It has their private kernels too.</param>
internal sealed class Twin(string name, IReadOnlyList<Routine> entries)
{
    /// <summary>The symbol with which a build runs its own copies all the same, so that one can step through them.</summary>
    public const string StepInto = "FIXEDMATRIX_STEP_INTO";

    public string Name => name;

    public IReadOnlyList<Routine> Routines { get; } = [.. entries, .. Routine.NewCallees(entries, [.. entries])];

    /// <summary>With type parameters for the structs, the signatures of two operators would be the same.</summary>
    public static string MethodOf(Routine routine) => routine switch
    {
        { Form: RoutineForm.Operator, Parameters: [{ Layout.IsVector: true }, _] } => routine.Name + "Row",
        { Form: RoutineForm.Operator, Parameters: [_, { Layout.IsVector: true }] } => routine.Name + "Column",
        _ => routine.Name,
    };

    public bool Has(Routine routine) => Routines.Contains(routine);

    /// <summary>The call that hands on a routine's parameters.</summary>
    public string Call(PrintContext context, Routine routine, string self) =>
        $"{context.File[SharedKernelsSpec.ClassName(context.Style.Scalar, isInPackage: true)]}.{name}.{MethodOf(routine)}"
        + $"({Signature.Forward(routine.Parameters, self)})";
}
