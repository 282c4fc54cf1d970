using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Emission;

/// <summary>How C# calls the package's numerical procedures.</summary>
internal static class ProcedureSyntax
{
    private const int StructurePosition = 4;

    public static string Call(SourceFile file, Procedure procedure, Value[] operands, string[] arguments)
    {
        if (procedure == Procedure.CarefulSolve)
            arguments[StructurePosition] = $"{file["MatrixStructure"]}.{(Structure)operands[StructurePosition].Known}";
        return $"{NameOf(file, procedure)}({string.Join(", ", arguments)})";
    }

    private static string NameOf(SourceFile file, Procedure procedure) => procedure switch
    {
        Procedure.CarefulSolve => $"{file["Careful"]}.TrySolve",
        Procedure.HessenbergEigenvalues => $"{file["Eigenvalues"]}.OfHessenberg",
        _ => $"{file["Careful"]}.{procedure}",
    };
}
