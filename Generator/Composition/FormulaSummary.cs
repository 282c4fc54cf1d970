using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Composition;

/// <summary>What the documentation of a formula's routines says.</summary>
internal static class FormulaSummary
{
    public static string Of(FormulaPlan plan)
    {
        var outputs = plan.Outputs.Select(slot => slot == plan.Returned ? "the result" : slot.Name).ToList();
        var listed = outputs.Count == 1 ? outputs[0] : $"{string.Join(", ", outputs.Take(outputs.Count - 1))} and {outputs.Last()}";
        return $"Computes {plan.Parsed.Expression ?? listed}.";
    }

    public static string WithFailure(FormulaPlan plan)
    {
        var formula = plan.Formula;
        if (!plan.CanFail)
            return Of(plan);
        var (marker, otherCause) = formula.Scalar.Bits > 0 ? ("NaN", "a result is not finite") : ("zeros", "a divisor is zero");
        string?[] causes = [plan.Inverts ? "an inverse or a factor does not exist" : null, formula.IsTry ? otherCause : null];
        var action = formula.Report switch
        {
            Report.Verdict => "Fails",
            Report.Count => "Returns the number of elements",
            _ => "Throws SingularMatrixException",
        };
        var keepsState = plan.Outputs.Any(slot => slot.Output!.IsState);
        var after = formula.IsTry ? $" An output is then {marker}{(keepsState ? ", and a state keeps its old value" : "")}." : "";
        return $"{Of(plan)} {action} where {string.Join(" or ", causes.OfType<string>())}.{after}";
    }
}
