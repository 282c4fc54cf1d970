using FixedMatrix.Generator.Composition;
using FixedMatrix.Generator.CSharp;
using FixedMatrix.Generator.Members;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;
using Sources = System.Collections.Generic.IEnumerable<(string Name, string Text)>;

namespace FixedMatrix.Generator.Pipeline;

/// <summary>From a spec to its files: trace, run the passes, print.</summary>
internal static class Generation
{
    public static Sources OfMatrix(MatrixSpec spec, CancellationToken cancellation)
    {
        var lowering = new Lowering(spec.Shape.Scalar, spec.Shape.IsDeterministic, spec.Host.Platform, cancellation);
        var (layouts, members) = MatrixPlanner.Plan(spec.Shape, spec.Host.Type.Reference, spec.Host, lowering.Session);
        return new MatrixEmitter(spec.Shape, spec.Host, layouts, lowering.Style).Emit(members);
    }

    public static Sources OfAlgebra(AlgebraClassSpec spec, CancellationToken cancellation) =>
        spec.Types.SelectMany(type => OfMatrix(type, cancellation)).Append(WarmUpPrinter.Emit(spec.Host));

    public static Sources OfExtensions(ExtensionSpec spec, CancellationToken cancellation)
    {
        var lowering = new Lowering(spec.Shape.Scalar, spec.Shape.IsDeterministic, spec.Host.Platform, cancellation);
        var (layouts, members) = MatrixPlanner.Plan(spec.Shape, ExtensionSpec.MatrixName, spec.Host, lowering.Session);
        var extensions = new ExtensionEmitter(spec, layouts, lowering.Style).Emit(members);
        return new MatrixEmitter(spec.Shape, spec.Host, layouts, lowering.Style).Emit(members).Append(extensions);
    }

    public static Sources OfFormula(FormulaSpec spec, CancellationToken cancellation)
    {
        Sources warmUp = spec.HoldsWarmUp ? [WarmUpPrinter.Emit(spec.Host, isForFormulas: true)] : [];
        if (spec.Formula is not { } formula)
            return warmUp.Append(FormulaEmitter.EmitStandIn(spec));
        var lowering = new Lowering(formula.Scalar, formula.IsDeterministic, spec.Host.Platform, cancellation);
        var (entry, element) = FormulaPlanner.Plan(formula, spec.Host.Platform, lowering.Session);
        return FormulaEmitter.Emit(spec, entry, element, lowering.Style).Concat(warmUp);
    }

    // Deterministic types call the package too, so its floats are rounded at each step. They call no kernel that fuses.
    public static Sources OfSharedKernels(SharedKernelsSpec spec, CancellationToken cancellation)
    {
        var lowering = new Lowering(spec.Scalar, isDeterministic: false, spec.Host.Platform, cancellation);
        var tracer = new Tracer(spec.Scalar, spec.Host.Platform.HasIntrinsics, isDeterministic: false, lowering.Session);
        var kernels = spec.IsInPackage ? SharedKernels.InPackage(tracer) : SharedKernels.InAssembly(tracer);
        return KernelFiles.Shared(spec.Host, lowering.Style with { IsDeterministic = spec.IsInPackage }, kernels);
    }
}
