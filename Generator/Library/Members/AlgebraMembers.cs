using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>
/// The operators between the types of an algebra. A type declares those in which it is the left operand, with the
/// algebra's general types on the right. A type that joined then converts, so it needs to know no other that did.
/// </summary>
internal static class AlgebraMembers
{
    public static void Add(MatrixType type, MemberList members)
    {
        var (own, algebra) = (type.Own, type.Layouts.Algebra!);
        foreach (var columns in algebra.Sizes)
        {
            var right = algebra.Matrix(own.Columns, columns);
            if (right != own)
                ArithmeticMembers.AddProduct(type, new(own, right, algebra.Matrix(own.Rows, columns)), members);
        }

        var general = algebra.Matrix(own.Rows, own.Columns);
        if (general == own)
            return;
        AddSums(type, general, members);
        AddConversions(type, general, members);
        if (own.HasConstants)
            AddProductsFromTheLeft(type, members);
    }

    /// <summary>
    /// These keep a pattern's known zeros. Between two types that joined, one of these and one of the left type's suit
    /// equally, and C# then prefers the operator that takes an operand by value.
    /// </summary>
    private static void AddProductsFromTheLeft(MatrixType type, MemberList members)
    {
        var (own, algebra) = (type.Own, type.Layouts.Algebra!);
        foreach (var rows in algebra.Sizes)
        {
            var product = new ProductLayouts(algebra.Matrix(rows, own.Rows), own, algebra.Matrix(rows, own.Columns));
            ArithmeticMembers.AddProduct(type, product, members, takesRightByValue: true);
        }
    }

    private static void AddSums(MatrixType type, Layout general, MemberList members)
    {
        var entries = general.Fields.Count;
        var attempt = Planner.Plan(Job.Entrywise, new Subject(type.Tracer.Setting, general.Rows, general.Columns)).First;
        void Add(string symbol, string summary, EntrywiseOperation operation) =>
            members.Operator(symbol, operation.Name, summary, attempt.Tuning, kernel =>
            {
                var (a, b) = (kernel.In("a", type.Own, "An operand."), kernel.In("b", general, "An operand."));
                var result = kernel.Local("result", general);
                if (attempt.Plain.IsFlat)
                    EntryKernels.Call(type.Tracer, kernel, EntryKernels.Entrywise(operation), entries, a, b, result);
                else
                    kernel.Write(result, kernel.Read(a).Zip(kernel.Read(b), (x, y) => operation.Combine([x, y])));
                kernel.Return(result);
            });

        Add("+", "The sum.", EntrywiseOperation.Add);
        Add("-", "The difference.", EntrywiseOperation.Subtract);
    }

    private static void AddConversions(MatrixType type, Layout general, MemberList members)
    {
        var own = type.Own;
        if (own.IsDense)
        {
            members.Conversion("Generalize", "The same matrix, in the algebra's general type.", type.Subject.PerEntry(), kernel =>
                kernel.Return(general, kernel.Read(kernel.In("a", own, "The matrix."))));
        }

        var mean = own.IsSymmetric ? " It takes the mean of the two triangles." : "";
        var check = own.HasConstants ? " Throws ArgumentException where an entry differs from the pattern's constant." : "";
        var summary = "The same matrix, from the algebra's general type." + mean + check;
        members.Cast("Specialize", summary, type.Subject.PerEntry(), kernel =>
        {
            var source = kernel.In("a", general, "The matrix.");
            var a = kernel.Read(source);
            if (own.HasConstants)
                kernel.Unless(HasConstantsOf(own, a), () => kernel.Call(Service.ThrowBreaksPattern, Sort.Nothing, source));
            kernel.Return(own, own.IsSymmetric ? MeanOfTriangles(a) : a);
        });
    }

    private static Value HasConstantsOf(Layout pattern, SymbolicMatrix a)
    {
        var matches = Value.True;
        for (var i = 0; i < pattern.Rows; i++)
        {
            foreach (var j in Enumerable.Range(0, pattern.Columns).Where(j => pattern[i, j].IsConstant))
                matches &= a[i, j].EqualTo(pattern[i, j].Constant);
            a.Kernel.Let("matches", matches);
        }

        return matches;
    }

    // For its inverses, a scalar that does not round has equal triangles, and Symmetrize takes one.
    private static SymbolicMatrix MeanOfTriangles(SymbolicMatrix a) => a.Kernel.Arithmetic.IsFloating
        ? a.MeanOfTriangles()
        : a.Kernel.Matrix(a.Rows, a.Rows, a.Sort, (i, j) => i.Known == j.Known ? a[i, i] : (a[i, j] + a[j, i]) / 2);
}
