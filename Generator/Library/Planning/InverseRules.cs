using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>
/// Plans the inverse. Each method that applies is tried in turn, up to one that is last.
/// In floating point a method is last unless its rule says otherwise. Other scalars have no fallback, so they go on down the list.
/// </summary>
internal static class InverseRules
{
    private static readonly Rule[] Rules =
    [
        new(Method.Ldl, s => s.IsDefinite, LdlTuning) { IsLast = _ => true },
        new(Method.Blocks, HasSmallBlocks, Tunings.SparseCubic) { IsLast = s => s.Arithmetic.IsLockstep },

        // It needs a fused multiply-add, and declines mixed units and what leaves the range of a float.
        new(
            Method.Kahan,
            s => TakesCofactors(s)
                && s is { Layout: { IsDense: true, Rows: 2 }, FillsVectors: true, IsChecked: true, Arithmetic.CanWiden: true },
            _ => new Tuning(Unrolls: true, Widths.Vector256))
        {
            IsLast = _ => false,
        },
        new(Method.Cofactors, TakesCofactors, CofactorTuning),
        new(Method.Recurrence, s => s is { Declared: InverseMethod.Faddeev, IsSmall: false } && !HasSmallBlocks(s), DenseTuning)
        {
            IsLast = _ => false,
        },

        // Jánki's pivot is an index, which lanes cannot each have.
        new(Method.Elimination, s => s.Arithmetic.IsLockstep, Tunings.Cubic),

        // A double has digits to spare for the growth that pivoting would prevent. Narrower vectors gain nothing by it.
        new(
            Method.IndefiniteLdl,
            s => s is { Structure: Structure.Symmetric, Declared: InverseMethod.Fastest, FillsVectors: true, IsChecked: true }
                && s.Arithmetic.CanWiden
                && s.Size <= 8,
            _ => new Tuning(Unrolls: true, Widths.Vector512))
        {
            IsLast = _ => false,
        },
        new(
            Method.Projectors,
            s => s.Arithmetic.IsFloating || (s.Declared != InverseMethod.Faddeev && !HasSmallBlocks(s)),
            s => IsLarge(s) ? Tuning.Loops : DenseTuning(s)),
        new(Method.CompletePivoting, _ => true, _ => Tuning.Loops) { IsLast = _ => true },
    ];

    public static Plan Inverse(Subject subject)
    {
        if (!subject.Setting.Target.HasCarefulPath)
            return WithoutFallback(subject);
        var rules = Applicable(subject);
        var stable = rules[rules.Count - 1].Method;
        if (subject.Caller is { IsFormula: true, Unrolls: false })
            return new(subject.InOwnKernel(stable, SolveRules.TuningInFormula(subject)), subject.LastResort());

        // One kernel holds one attempt, and on lanes all go through it.
        if (subject.Caller is { } caller)
        {
            var tuning = new Tuning(caller.Unrolls || subject.IsSmall);
            var attempt = subject.Inline(stable) with { Tuning = tuning, Widens = Widens(subject, subject.IsSmall) };
            return new(attempt, subject.LastResort());
        }

        var tried = subject.Arithmetic.IsLockstep ? rules.Skip(rules.Count - 1) : rules;
        return new(new EquatableArray<Attempt>(tried.Select(rule => InKernel(subject, rule))), FallbacksOf(subject));
    }

    /// <summary>For an inverse or a solve. A method that nothing backs up must accept every well-conditioned matrix.</summary>
    public static Plan WithoutFallback(Subject subject) => new(subject switch
    {
        { IsDefinite: true } => subject.Inline(Method.Cholesky),
        { Caller.IsFormula: true } => subject.InOwnKernel(Method.InEvenUnits, new Tuning(subject.IsSmall)),
        _ => subject.Inline(Method.InEvenUnits),
    });

    public static Plan Unchecked(Subject checkedSubject)
    {
        var subject = checkedSubject with { IsChecked = false };
        var rules = Applicable(subject);
        if (subject.Caller is not null)
            return new(subject.Inline(rules[0].Method));

        // Above 4×4 the tests cost little, so one kernel serves with them and without.
        var isShared = subject is { IsSmall: false, Arithmetic: { IsFloating: true, IsLockstep: false } }
            && rules is [var only]
            && !IsInDenseKernel(subject, only.Method);
        return new(isShared
            ? subject.Inline(rules[0].Method, Tuning.Loops, _ => new Variant(rules[0].Method, Placement.CheckedKernel))
            : InKernel(subject, rules[0]));
    }

    /// <summary>The stable method, except that blocks cost far less.</summary>
    public static Plan ToRefine(Subject type)
    {
        var inverse = Inverse(type);
        return new(inverse.First.Method == Method.Blocks ? inverse.First : inverse.Last);
    }

    /// <summary>Lanes cannot pivot cheaply, and a larger matrix fills the vectors by itself.</summary>
    public static Plan InvertAll(Subject type)
    {
        var method = Inverse(type).Last.Method;
        var fillsTile = type.Size > 1 && type.Layout!.Fields.Count * type.Arithmetic.Bits >= InstructionSet.TileBits;
        if (type is not { IsSmall: true, Setting.UsesVectors: true } || FillsIn(method) || !fillsTile)
            return new(type.Inline(Method.Inverse));
        var groups = type.IsDense
            ? type.Flat(method, PackageCopies.InverseGroups)
            : type.InOwnKernel(method, new Tuning(Unrolls: true, Widths.Usual), _ => new Variant(method, Placement.OwnKernel));
        return new(groups, Fallbacks.Alone);
    }

    /// <summary>Two dense 4×4 matrices and their tests outgrow the registers, and are faster one by one, in rows.</summary>
    public static bool GainsFromGroups(Layout matrix, int lanes, bool isChecked) =>
        lanes > (isChecked && matrix is { IsDense: true, Rows: 4 } ? 2 : 1);

    /// <summary>Mixed units are common, so a dense type tries its own fast kernel again, on the balanced matrix.</summary>
    public static Fallbacks FallbacksOf(Subject subject) =>
        subject is { Layout.IsDense: true, Setting.CallsPackage: true, IsSecondary: false, IsSmall: false }
            ? Fallbacks.Balanced | subject.LastResort()
            : subject.LastResort();

    private static List<Rule> Applicable(Subject subject)
    {
        var applicable = Rules.Where(rule => rule.When(subject)).ToList();
        return applicable.GetRange(0, applicable.FindIndex(rule => rule.IsLast(subject)) + 1);
    }

    private static Attempt InKernel(Subject type, Rule rule)
    {
        var method = rule.Method;
        if (IsInDenseKernel(type, method))
            return type.InOwnKernel(method, type.Cubic(), _ => new Variant(method, Placement.DenseKernel));
        var attempt = type.InOwnKernel(method, rule.Tuning(type), each => (method, each.Caller!.Instructions.VectorBits) switch
        {
            (Method.Cofactors, > 0) when type.IsInAssembly => type.FlatVariant(method, PackageCopies.FourByFour),
            (Method.IndefiniteLdl or Method.Kahan, 0) => new Variant(method, Placement.Absent),

            // A variant that holds a whole row in one vector keeps its own code.
            (Method.Ldl or Method.Projectors, var bits) when IsLarge(type) && bits < type.Size * type.Arithmetic.Bits =>
                type.FlatVariant(method == Method.Ldl ? Method.RowLdl : method, PackageCopies.LargeInverse),
            _ => null,
        });
        return attempt with { Widens = Widens(type, isSmall: type.IsSmall || method == Method.Blocks) };
    }

    private static bool Widens(Subject subject, bool isSmall) => isSmall && subject is { IsChecked: true, Arithmetic.CanWiden: true };

    private static bool FillsIn(Method method) => method is Method.Recurrence or Method.Projectors or Method.CompletePivoting;

    /// <summary>A method that fills in known zeros gains nothing from a structure.</summary>
    private static bool IsInDenseKernel(Subject type, Method method) =>
        FillsIn(method) && !type.IsDense && !type.Arithmetic.IsLockstep;

    /// <summary>Whether it is too large to write out, and the package's vector loops can take its rows as they are.</summary>
    private static bool IsLarge(Subject type) => type.FillsVectors && type.Size > type.Setting.LargestUnrolled;

    // A product of four fixed-point numbers soon leaves their range, which a pivot does not.
    private static bool TakesCofactors(Subject subject) =>
        subject.IsSmall
        && subject is { Declared: InverseMethod.Faddeev } or { Declared: InverseMethod.Fastest, Arithmetic.IsFloating: true };

    private static bool HasSmallBlocks(Subject subject) =>
        subject is { Structure: Structure.General, IsSmall: false, Layout: { HasConstants: true } layout }
        && subject.SparseCubic().Unrolls
        && BlockTriangular.Blocks(layout.Rows, (i, j) => layout[i, j] is { IsConstant: true, Constant: 0 })
            .TrueForAll(block => block.Count <= ReducedForm.LargestSize);

    private static Tuning LdlTuning(Subject type) => type switch
    {
        { Setting.Scalar.IsReal: false } => type.Cubic(),

        // Where a row is one vector the matrix stays in registers, which the package's loops cannot match.
        _ when IsLarge(type) => new Tuning(Unrolls: true, type.Size * type.Arithmetic.Bits <= 512 ? Widths.Vector512 : Widths.None),
        { FillsVectors: true, IsChecked: true, Arithmetic.CanWiden: true } when type.Size == 4 =>
            new(Unrolls: true, Widths.Vector256),
        { IsSmall: false, FillsVectors: true, Arithmetic.Bits: 32 } => type.InVectors(Tuning.Unrolled),

        // Rows do twice the arithmetic of a triangle, which two doubles to a vector do not make up for, nor five in two vectors.
        { FillsVectors: true } when type.Size > 5 => type.InVectors(Tuning.Unrolled).WithoutNarrowVectors,
        _ => new Tuning(type.Size <= 16),
    };

    private static Tuning CofactorTuning(Subject type) => ((int)type.Size, type) switch
    {
        (3, { IsDense: true, Arithmetic.CanWiden: true, IsSecondary: false, Setting.UsesVectors: true }) =>
            new(Unrolls: true, Widths.Wide),

        // Of three doubles in a vector, only the tests gain.
        (3, { IsDense: true } and ({ IsChecked: true } or { Arithmetic.Bits: 32 })) =>
            type.InVectors(Tuning.Unrolled).WithoutNarrowVectors,

        // One variant hands over to the shared kernel, which chooses the width.
        (_, { IsInAssembly: true }) => new(Unrolls: true, Widths.Vector128),

        // Wide vectors cost less than the few zeros of an affine matrix save.
        (4, { Setting.UsesVectors: true, Arithmetic.CanWiden: true, Layout: { IsTriangle: true } or { Fields.Count: >= 12 } }) =>
            new(Unrolls: true, Widths.Wide),
        (4, { HasConstants: false }) => type.InVectors(Tuning.Unrolled),
        _ => Tuning.Unrolled,
    };

    /// <summary>Where the declared type inverts in its dense one's kernel, that is as hot as its own.</summary>
    private static Tuning DenseTuning(Subject type)
    {
        var declared = type.Declaration ?? type;
        var isHot = FillsIn(Applicable(declared with { IsChecked = false })[0].Method);
        return type.InVectorsIfDense((isHot ? declared : type).Cubic());
    }

    private sealed record Rule(Method Method, Func<Subject, bool> When, Func<Subject, Tuning> Tuning)
    {
        /// <summary>Whether only the fallbacks follow when it declines. If not, the next method that applies does.</summary>
        public Func<Subject, bool> IsLast { get; init; } = subject => subject.Arithmetic.IsFloating;
    }
}
