using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>What the documentation of a formula's routines says.</summary>
internal static class FormulaSummary
{
    public static string Of(LoweredFormula formula)
    {
        var outputs = formula.Slots.Where(slot => slot.IsWritten)
            .Select(slot => slot == formula.Returned ? "the result" : slot.Name).ToList();
        var listed = outputs.Count == 1 ? outputs[0] : $"{string.Join(", ", outputs.Take(outputs.Count - 1))} and {outputs.Last()}";
        return $"Computes {formula.Typed.Expression ?? listed}.";
    }

    public static string WithFailure(LoweredFormula formula)
    {
        var source = formula.Source;
        if (!formula.CanFail)
            return Of(formula);
        var (marker, otherCause) = source.Scalar.Bits > 0 ? ("NaN", "a result is not finite") : ("zeros", "a divisor is zero");
        string?[] causes = [formula.Inverts ? "an inverse or a factor does not exist" : null, source.IsTry ? otherCause : null];
        var action = source.Report switch
        {
            Report.Verdict => "Fails",
            Report.Count => "Returns the number of elements",
            _ => "Throws SingularMatrixException",
        };
        var keepsState = formula.Slots.Any(slot => slot.IsState);
        var after = source.IsTry ? $" An output is then {marker}{(keepsState ? ", and a state keeps its old value" : "")}." : "";
        return $"{Of(formula)} {action} where {string.Join(" or ", causes.OfType<string>())}.{after}";
    }
}
