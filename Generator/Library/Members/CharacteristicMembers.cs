using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>The characteristic polynomial, and the papers' ways to it.</summary>
internal static class CharacteristicMembers
{
    private const string Horner = "Horner's rule.";

    public static void AddCoefficients(MatrixType type, MemberList members)
    {
        const string Summary = "The coefficients of det(λI − A) = λⁿ + a1·λⁿ⁻¹ + … + an.";
        var attempt = type.Plan(Job.Coefficients).First;
        var description = new Description(Summary, CoefficientTable.Coefficients.Methods[attempt.Method].Summary);
        members.Method("CharacteristicCoefficients", description, attempt.Tuning, kernel =>
            CoefficientKernels.Return(type, kernel, kernel.Self(type.Own)));

        var ofPolynomial = members.For(type.Coefficients);
        AddValueAtMatrix(type, ofPolynomial);
        if (type.Own == type.Layouts.Main)
            AddScalarMembers(type, ofPolynomial);
    }

    public static void AddPublishedMethods(MatrixType type, MemberList members)
    {
        AddRecurrence(type, members);
        members.Method("PowerTraces", "The traces of the first n powers.", kernel =>
        {
            var a = kernel.Self(type.Own);
            var traces = kernel.Numbers("traces", Passing.WriteSpan, Sort.Number, type.Size, "Receives tr A, tr A², … tr Aⁿ.");
            type.Call(kernel, PublishedKernels.PowerTraces, a, kernel.AtLeast(traces, type.Size));
        });

        const string Resolvent = "adj(xI − A). At a simple eigenvalue its columns are eigenvectors or zero.";
        var method = type.Arithmetic.IsFloating ? "" : "xⁿ⁻¹·C0 + xⁿ⁻²·C1 + … + C(n−1), from the Faddeev recurrence.";
        members.Method("ResolventAdjugate", new(Resolvent, method), kernel =>
        {
            var (a, x) = (kernel.Read(kernel.Self(type.Own)), kernel.In("x", Sort.Number, "The point."));
            var adjugate = type.Arithmetic.IsFloating
                ? InverseMembers.AdjugateOf(type, kernel, EigenKernels.Shifted(a, x))
                : Faddeev.ResolventAdjugate(a, x);
            kernel.Return(type.PolynomialLayout(), adjugate);
        });
    }

    private static void AddRecurrence(MatrixType type, MemberList members)
    {
        const string Caution = " It loses accuracy fast in floating point, where CharacteristicCoefficients is the accurate way.";
        var description = new Description(
            "The Faddeev recurrence as published, step by step." + (type.Arithmetic.IsFloating ? Caution : ""),
            "C0 = I; Bk = C(k−1)·A; ak = −tr(Bk)/k; Ck = Bk + ak·I.");
        members.Method("Faddeev", description, kernel =>
        {
            var a = kernel.Self(type.Own);
            var steps = kernel.AtLeast(
                kernel.Structs("c", Passing.WriteSpan, type.PolynomialLayout(), "Receives C0 = I … C(n−1)."), type.Size);
            if (steps.Layout!.IsDense)
            {
                var coefficients = kernel.Local("coefficients", type.Coefficients);
                type.Call(kernel, PublishedKernels.Recurrence, a, kernel.Element(steps, 0), coefficients);
                kernel.Return(coefficients);
                return;
            }

            // Each step goes into a struct with fewer fields, which only this type's own code can fill.
            var recurrence = new Faddeev(kernel.Let("m", kernel.Read(a)), step =>
                kernel.Write(kernel.Element(steps, step.K - 1), step.C));
            kernel.Return(type.Coefficients, recurrence.Coefficients);
        });
    }

    private static void AddValueAtMatrix(MatrixType type, MemberList members) =>
        members.Method(
            "Evaluate", new("The polynomial at a matrix. At its own matrix it is zero, by Cayley–Hamilton.", Horner), kernel =>
        {
            var (coefficients, a) = (kernel.Self(type.Coefficients), kernel.In("matrix", type.Own, "The matrix."));
            type.ReturnResult(kernel, type.PolynomialLayout(), PublishedKernels.Evaluate, a, coefficients);
        });

    private static void AddScalarMembers(MatrixType type, MemberList members)
    {
        members.Method("Evaluate", new("The polynomial at a number.", Horner), Tuning.Unrolled, kernel =>
        {
            var coefficients = kernel.Read(kernel.Self(type.Coefficients)).Widen();
            var x = kernel.Single(kernel.In("x", Sort.Number, "The number.")).Widen();
            kernel.Return(kernel.Narrow(Polynomials.Evaluate(coefficients, x)[0]));
        });

        var description = new Description(
            "The coefficients of the matrix with these power traces.", "Leverrier–Takeno, by Newton's identities.");
        members.Method("FromPowerTraces", description, Tuning.Copying(type.Coefficients), kernel =>
        {
            var traces = kernel.AtLeast(
                kernel.Numbers("traces", Passing.ReadSpan, Sort.Number, type.Size, "tr A, tr A², … tr Aⁿ."), type.Size);
            kernel.Return(type.Coefficients, Polynomials.FromPowerTraces(kernel.View(traces, type.Size, 1).Widen()));
        });
    }
}
