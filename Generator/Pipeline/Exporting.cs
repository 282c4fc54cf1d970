using FixedMatrix.Generator.Backends.CLike;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Formulas;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Pipeline;

/// <summary>Takes one formula into other languages. It is traced once for each target, and shaders share one.</summary>
internal sealed class Exporting(Formula formula, CancellationToken cancellation)
{
    private readonly Dictionary<Target, (Tracer Tracer, Routine Entry)> traces = [];

    public (string Name, string Text) To(Language language)
    {
        var target = language == Language.C ? Target.C : Target.Shader;
        if (!traces.TryGetValue(target, out var trace))
            traces[target] = trace = Trace(target);
        var file = new ExportedFile(
            Dialects.Of(language, formula.Scalar.Bits),
            formula.Name,
            PassOrder.FinishPlainly,
            elementary: op => ElementaryKernels.OfNumbers(trace.Tracer, $"{op}"));
        return file.Write(trace.Entry);
    }

    private (Tracer Tracer, Routine Entry) Trace(Target target)
    {
        var setting = new Setting(formula.Scalar, target, IsDeterministic: false);
        var tracer = new Tracer(setting, new Session(PassOrder.Optimize, new KernelCache(), cancellation));
        return (tracer, FormulaLowering.Trace(formula.Exported(), tracer).Entry);
    }
}
