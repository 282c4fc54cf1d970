namespace FixedMatrix.Generator.Library.Planning;

/// <summary>Something that can be done in more than one way, or in more than one place.</summary>
internal enum Job
{
    Entrywise,

    /// <summary>Moving entries: a transpose, or a triangle to its square and back.</summary>
    Rearrange,
    Product,
    TimesColumn,
    RowTimes,
    Inverse,
    UncheckedInverse,
    InvertAll,
    Solve,
    SolveSeveral,

    /// <summary>The inverse with which a solve starts.</summary>
    InverseToRefine,

    /// <summary>A solve with an inverse that is at hand.</summary>
    Refine,
    Determinant,
    LogDeterminant,
    Adjugate,
    Coefficients,
    Cholesky,
    SymmetricEigen,
    Polar,
    NearestSemidefinite,
    PseudoInverse,
    DampedSolve,
}

/// <summary>The one place that decides a job's method, fallbacks, home and widths.</summary>
internal static class Planner
{
    private static readonly Dictionary<Job, Func<Subject, Plan>> Rules = new()
    {
        [Job.Entrywise] = EntryRules.Entrywise,
        [Job.Rearrange] = EntryRules.Rearrange,
        [Job.Product] = ProductRules.Product,
        [Job.TimesColumn] = ProductRules.TimesColumn,
        [Job.RowTimes] = ProductRules.RowTimes,
        [Job.Inverse] = InverseRules.Inverse,
        [Job.UncheckedInverse] = InverseRules.Unchecked,
        [Job.InvertAll] = InverseRules.InvertAll,
        [Job.Solve] = SolveRules.Solve,
        [Job.SolveSeveral] = SolveRules.Several,
        [Job.InverseToRefine] = InverseRules.ToRefine,
        [Job.Refine] = SolveRules.Refine,
        [Job.Determinant] = PolynomialRules.Determinant,
        [Job.LogDeterminant] = PolynomialRules.LogDeterminant,
        [Job.Adjugate] = PolynomialRules.Adjugate,
        [Job.Coefficients] = PolynomialRules.Coefficients,
        [Job.Cholesky] = FactorRules.Cholesky,
        [Job.SymmetricEigen] = FactorRules.SymmetricEigen,
        [Job.Polar] = FactorRules.Polar,
        [Job.NearestSemidefinite] = FactorRules.NearestSemidefinite,
        [Job.PseudoInverse] = FactorRules.PseudoInverse,
        [Job.DampedSolve] = FactorRules.DampedSolve,
    };

    public static Plan Plan(Job job, Subject subject) => Rules[job](subject);

    public static FormulaPlan Plan(Setting setting, FormulaTraits formula) => FormulaRules.Plan(setting, formula);
}
