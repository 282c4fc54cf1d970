using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.CSharp;

/// <summary>How C# calls the package's numerical procedures.</summary>
internal static class ProcedureSyntax
{
    private const int StructurePosition = 4;

    public static string Call(SourceFile file, Procedure procedure, IReadOnlyList<Node> operands, string[] arguments)
    {
        if (procedure == Procedure.CarefulSolve)
            arguments[StructurePosition] = StructureOf(file, operands[StructurePosition]);
        return $"{NameOf(file, procedure)}({string.Join(", ", arguments)})";
    }

    private static string StructureOf(SourceFile file, Node structure) =>
        structure.IsConstant
            ? $"{file["MatrixStructure"]}.{(Structure)structure.Known}"
            : $"({file["MatrixStructure"]}){structure.Name}";

    private static string NameOf(SourceFile file, Procedure procedure) => procedure switch
    {
        Procedure.CarefulSolve => $"{file["Careful"]}.TrySolve",
        Procedure.HessenbergEigenvalues => $"{file["Eigenvalues"]}.OfHessenberg",
        _ => $"{file["Careful"]}.{procedure}",
    };
}
