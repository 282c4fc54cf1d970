using FixedMatrix.Generator.Backends.CSharp;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Formulas;
using FixedMatrix.Generator.Library.Members;
using FixedMatrix.Generator.Library.Package;
using FixedMatrix.Generator.Library.Planning;
using Sources = System.Collections.Generic.IEnumerable<(string Name, string Text)>;

namespace FixedMatrix.Generator.Pipeline;

/// <summary>From a spec to its files: trace, run the passes, print.</summary>
internal static class Generation
{
    public static Sources OfMatrix(MatrixSpec spec, CancellationToken cancellation)
    {
        var lowering = new Lowering(spec.Shape.Scalar, spec.Shape.IsDeterministic, spec.Host.Platform, cancellation);
        var (layouts, members) = TypeMembers.Trace(spec.Shape, spec.Host.Type.Reference, spec.Host, lowering.Tracer);
        var style = StyleOf(spec.Shape, spec.Host, lowering, members.FindAll(member => member.IsHot));
        return new MatrixEmitter(spec.Shape, spec.Host, layouts, style).Emit(members);
    }

    public static Sources OfAlgebra(AlgebraClassSpec spec, CancellationToken cancellation) =>
        spec.Types.SelectMany(type => OfMatrix(type, cancellation)).Append(WarmUpPrinter.Emit(spec.Host));

    public static Sources OfExtensions(ExtensionSpec spec, CancellationToken cancellation)
    {
        var lowering = new Lowering(spec.Shape.Scalar, spec.Shape.IsDeterministic, spec.Host.Platform, cancellation);
        var (layouts, members) = TypeMembers.Trace(spec.Shape, ExtensionSpec.MatrixName, spec.Host, lowering.Tracer);
        var extensions = new ExtensionEmitter(spec, layouts, lowering.Style).Emit(members);
        var style = StyleOf(spec.Shape, spec.Host, lowering, members.FindAll(member => member.IsHot));
        return new MatrixEmitter(spec.Shape, spec.Host, layouts, style).Emit(members).Append(extensions);
    }

    public static Sources OfFormula(FormulaSpec spec, CancellationToken cancellation)
    {
        Sources warmUp = spec.HoldsWarmUp ? [WarmUpPrinter.Emit(spec.Host, isForFormulas: true)] : [];
        if (spec.Formula is not { } formula)
            return warmUp.Concat(StandInFor(spec));
        var lowering = new Lowering(formula.Scalar, formula.IsDeterministic, spec.Host.Platform, cancellation);
        var (entry, element) = FormulaLowering.Trace(formula, lowering.Tracer);
        Sources texts = spec.Exports.Count > 0 ? [ExportEmitter.Emit(spec, new Exporting(formula, cancellation).To)] : [];
        return FormulaEmitter.Emit(spec, entry, element, lowering.Style).Concat(warmUp).Concat(texts);
    }

    public static Sources StandInFor(FormulaSpec spec)
    {
        yield return FormulaEmitter.EmitStandIn(spec);
        if (spec.Exports.Count > 0)
            yield return ExportEmitter.Emit(spec, export: null);
    }

    /// <summary>The class that a declaration needs in its assembly, if it needs one.</summary>
    public static SharedKernelsSpec? KernelsFor(IHosted? spec) => spec switch
    {
        MatrixSpec matrix => KernelsFor(matrix.Shape, matrix.Host),
        AlgebraClassSpec algebra => algebra.Types.Select(KernelsFor).FirstOrDefault(kernels => kernels is not null),
        ExtensionSpec extensions => KernelsFor(extensions.Shape, extensions.Host),
        _ => null,
    };

    public static Sources OfSharedKernels(SharedKernelsSpec spec, CancellationToken cancellation)
    {
        var lowering = new Lowering(spec.Scalar, isDeterministic: false, spec.Host.Platform, cancellation);
        var twins = Twins.Of(lowering.Tracer.Setting).ToList();
        bool SharesInAssembly(ShapeSpec twin) => lowering.Tracer.Setting.SharesInAssembly(twin.Rows, twin.Columns);
        if (!spec.IsInPackage)
        {
            var kernels = SharedKernels.InAssembly(lowering.Tracer);
            return KernelFiles.Shared(spec.Host, StyleOf(twins.First(SharesInAssembly), spec.Host, lowering, kernels), kernels);
        }

        (string, string) EmitTwin(ShapeSpec twin)
        {
            var members = TypeMembers.TraceTwin(twin, lowering.Tracer);
            var shared = SharesInAssembly(twin) ? SharedKernels.InAssembly(lowering.Tracer) : [];
            return TwinEmitter.Emit(spec.Host, lowering.Style, new Twin(Twins.NameOf(twin), [.. members, .. shared]));
        }

        // Deterministic types call the package too, so its floats are rounded at each step. They call no kernel that fuses.
        return KernelFiles.Shared(spec.Host, lowering.Style with { IsDeterministic = true }, SharedKernels.InPackage(lowering.Tracer))
            .Concat(twins.Select(EmitTwin));
    }

    private static CodeStyle StyleOf(ShapeSpec shape, HostSpec host, Lowering lowering, List<Routine> hot) =>
        !host.Platform.IsOptimized && Twins.For(shape, lowering.Tracer.Setting) is { } twin
            ? lowering.Style with { Twin = new Twin(Twins.NameOf(twin), hot) }
            : lowering.Style;

    private static SharedKernelsSpec? KernelsFor(ShapeSpec shape, HostSpec host) =>
        Lowering.SettingOf(shape.Scalar, shape.IsDeterministic, host.Platform).SharesInAssembly(shape.Rows, shape.Columns)
            ? SharedKernelsSpec.InAssembly(shape.Scalar, host)
            : null;
}
