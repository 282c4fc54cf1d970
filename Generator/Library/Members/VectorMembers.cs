using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>The arithmetic of a vector.</summary>
internal static class VectorMembers
{
    public static void Add(MatrixType type, MemberList members)
    {
        var (vector, tuning) = (type.Own, type.Subject.PerEntry());
        members.Property("Zero", "The vector of zeros.", tuning, kernel =>
            kernel.Return(vector, kernel.Filled(vector.Rows, 1, Sort.Number, 0)));
        new Elementwise(type, members).Add();
        members.Method("Dot", "The inner product. A complex first vector is conjugated.", tuning, kernel =>
            kernel.Return((First(kernel, vector).ConjugateTranspose() * Second(kernel, vector))[0]));
    }

    public static void AddCross(MatrixType type, MemberList members)
    {
        if (type.Size != 3)
            return;
        members.Method("Cross", "The cross product, a × b.", Tuning.Unrolled, kernel =>
            kernel.Return(type.Own, Geometry.Cross(First(kernel, type.Own), Second(kernel, type.Own))));
    }

    /// <summary>Both convert to each other, so without its own sums C# would silently take the engine's.</summary>
    public static void AddEngineVectors(MatrixType type, MemberList members)
    {
        var own = type.Own;
        foreach (var engine in type.Layouts.Algebra!.EngineVectors.Where(engine => engine.Rows == own.Rows))
        {
            foreach (var (left, right) in new[] { (own, engine), (engine, own) })
            {
                members.Conversion("Convert", "The same entries.", Tuning.Unrolled, kernel =>
                    kernel.Return(right, kernel.Read(kernel.In("v", left, "The vector."))));
                members.Operator("+", "Add", "The sum.", Tuning.Unrolled, kernel =>
                    kernel.Return(own, First(kernel, left) + Second(kernel, right)));
                members.Operator("-", "Subtract", "The difference.", Tuning.Unrolled, kernel =>
                    kernel.Return(own, First(kernel, left) - Second(kernel, right)));
            }
        }
    }

    private static SymbolicMatrix First(Kernel kernel, Layout vector) => kernel.Read(kernel.In("a", vector, "The first vector."));

    private static SymbolicMatrix Second(Kernel kernel, Layout vector) => kernel.Read(kernel.In("b", vector, "The second vector."));
}
