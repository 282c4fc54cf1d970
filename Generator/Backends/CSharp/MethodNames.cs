using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>What the framework and the package call the methods behind operations and callees.</summary>
internal static class MethodNames
{
    /// <summary>The name is the same in each class that has the operation.</summary>
    private static readonly Dictionary<Op, string> Operations = new()
    {
        [Op.Abs] = "Abs",
        [Op.Sqrt] = "Sqrt",
        [Op.Max] = "Max",
        [Op.Negate] = "Negate",
        [Op.UnitScale] = "UnitScale",
        [Op.Exponent] = "Exponent",
        [Op.PowerOfTwo] = "PowerOfTwo",
        [Op.Sin] = "Sin",
        [Op.Cos] = "Cos",
        [Op.Tan] = "Tan",
        [Op.Asin] = "Asin",
        [Op.Acos] = "Acos",
        [Op.Atan2] = "Atan2",
        [Op.Exp] = "Exp",
        [Op.Log] = "Log",
        [Op.Tanh] = "Tanh",
        [Op.Pow] = "Pow",
        [Op.Floor] = "Floor",
        [Op.Nearest] = "Round",
        [Op.MultiplyAdd] = "MultiplyAdd",
        [Op.MultiplySubtract] = "MultiplySubtract",
        [Op.MultiplyAddNegated] = "MultiplyAddNegated",
        [Op.Permute] = "Permute",
        [Op.ZipLower] = "ZipLower",
        [Op.ZipUpper] = "ZipUpper",
        [Op.WidenLower] = "WidenLower",
        [Op.WidenUpper] = "WidenUpper",
    };

    private static readonly Dictionary<object, (string Class, string Method)> Callees = new()
    {
        [Procedure.CarefulSolve] = ("Careful", "TrySolve"),
        [Procedure.HessenbergEigenvalues] = ("Eigenvalues", "OfHessenberg"),
        [Procedure.Balance] = ("Careful", "Balance"),
        [Procedure.Determinant] = ("Careful", "Determinant"),
        [Procedure.Adjugate] = ("Careful", "Adjugate"),
        [Procedure.Coefficients] = ("Careful", "Coefficients"),
        [Procedure.ScaledDeterminant] = ("Careful", "ScaledDeterminant"),
        [Procedure.TryFactor] = ("Careful", "TryFactor"),
        [Procedure.SolveFactored] = ("Careful", "SolveFactored"),
        [Service.Row] = ("Indices", "Row"),
        [Service.Column] = ("Indices", "Column"),
        [Service.BlockRow] = ("Indices", "BlockRow"),
        [Service.BlockColumn] = ("Indices", "BlockColumn"),
        [Service.SegmentStart] = ("Indices", "SegmentStart"),
        [Service.ThrowSingular] = ("Checks", "ThrowSingular"),
        [Service.ThrowIndefinite] = ("Checks", "ThrowIndefinite"),
    };

    /// <summary>A call of an operation in a class.</summary>
    public static Code Call(string type, Op op, params Code[] operands) => $"{type}.{Operations[op]}({string.Join(", ", operands)})";

    /// <summary>A procedure, or a service that is a plain call.</summary>
    public static string Of(SourceFile file, object callee) => $"{file[Callees[callee].Class]}.{Callees[callee].Method}";
}
