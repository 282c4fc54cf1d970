using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The characteristic polynomial, and the papers' ways to it.</summary>
internal static class CharacteristicMembers
{
    public static void Add(Subject s, MemberList members)
    {
        new CoefficientKernels(s).AddTo(members);
        AddPolynomial(s, members.For(s.Coefficients));
        if (!s.Arithmetic.IsLockstep)
            AddPublishedMethods(s, members);
    }

    /// <summary>xI − A.</summary>
    public static SymbolicMatrix Shifted(SymbolicMatrix a, Value x) => (-a).AddToDiagonal(x);

    private static void AddPublishedMethods(Subject s, MemberList members)
    {
        var polynomial = s.PolynomialLayout();
        var caution = s.Arithmetic.IsFloating ? " It loses accuracy fast in floating point, where CharacteristicCoefficients is the accurate way." : "";
        members.Method("Faddeev", "The Faddeev recurrence as published, step by step." + caution, s.HotDense, k =>
        {
            var a = k.Self(s.Own);
            var steps = k.AtLeast(k.Span("c", Passing.WriteSpan, polynomial, "Receives C0 = I … C(n−1)."), s.Size);
            var recurrence = new Faddeev(k.Let("m", k.Read(a)), step => k.Write(k.Element(steps, step.K - 1), step.C));
            k.Return(s.Coefficients, recurrence.Coefficients);
        }, "C0 = I; Bk = C(k−1)·A; ak = −tr(Bk)/k; Ck = Bk + ak·I.");
        members.Method("PowerTraces", "The traces of the first n powers.", s.Cold, k =>
        {
            var a = k.Self(s.Own);
            var traces = k.AtLeast(k.Span("traces", Passing.WriteSpan, Sort.Number, s.Size, "Receives tr A, tr A², … tr Aⁿ."), s.Size);
            k.View(traces, s.Size, 1).Set(Polynomials.PowerTraces(k.Read(a).Widen()));
        });
        members.Method("ResolventAdjugate", "adj(xI − A). At a simple eigenvalue its columns are eigenvectors or zero.", s.Cold, k =>
        {
            var (a, x) = (k.Read(k.Self(s.Own)), k.In("x", Sort.Number, "The point."));
            k.Return(polynomial, s.Arithmetic.IsFloating
                ? k.Read(k.Call("adjugate", DeterminantMembers.GeneralAdjugate(s), Shifted(a, x)))
                : Faddeev.ResolventAdjugate(a, x));
        }, s.Arithmetic.IsFloating ? "" : "xⁿ⁻¹·C0 + xⁿ⁻²·C1 + … + C(n−1), from the Faddeev recurrence.");
    }

    private static void AddPolynomial(Subject s, MemberList members)
    {
        const string Horner = "Horner's rule.";
        members.Method("Evaluate", "The polynomial at a matrix. At its own matrix it is zero, by Cayley–Hamilton.", s.Cold, k =>
        {
            var coefficients = k.Read(k.Self(s.Coefficients)).Widen();
            k.Return(s.PolynomialLayout(), Polynomials.Evaluate(coefficients, k.Read(k.In("matrix", s.Own, "The matrix.")).Widen()));
        }, Horner);
        if (!s.Own.IsDense)
            return;
        members.Method("Evaluate", "The polynomial at a number.", new Tuning(Unrolls: true), k =>
        {
            var (coefficients, x) = (k.Read(k.Self(s.Coefficients)).Widen(), k.In("x", Sort.Number, "The number."));
            k.Return(k.Narrow(Polynomials.Evaluate(coefficients, k.Matrix(1, 1, coefficients.Sort, (_, _) => x))[0]));
        }, Horner);
        members.Method("FromPowerTraces", "The coefficients of the matrix with these power traces.", s.HotDense, k =>
        {
            var traces = k.AtLeast(k.Span("traces", Passing.ReadSpan, Sort.Number, s.Size, "tr A, tr A², … tr Aⁿ."), s.Size);
            k.Return(s.Coefficients, Polynomials.FromPowerTraces(k.View(traces, s.Size, 1).Widen()));
        }, "Leverrier–Takeno, by Newton's identities.");
    }
}
