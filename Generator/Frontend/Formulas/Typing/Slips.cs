using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Refuses text that has a reading, but not one that its author can have meant.</summary>
internal sealed class Slips(Formula formula, NameUses names)
{
    /// <summary>A derivative that is always zero, or always I.</summary>
    public static TextException NotComputedFrom(Word variable, Spot value, bool isItself)
    {
        var cause = isItself
            ? $"This is '{variable.Shown}' itself, at its current value, so its derivative would always be I"
            : $"This is not computed from '{variable.Shown}', so its derivative would always be zero";
        return value.Fault(
            $"{cause}: name the value first and compute from that name, as in old = x; x = f * old; j = jacobian(x, old), "
            + "or for several at once x = [a; b]; e = norm(x[0..3] - x[3..6]); g = gradient(e, x)");
    }

    /// <summary>2m beside a name m.</summary>
    public void CheckSuffix(Word word, bool isSuffixed)
    {
        var (number, suffix) = NumberText.SplitSuffix(word.Text);
        if (!IsName(suffix))
            return;

        // In 2m^2 the power belongs to the name alone, so no replacement of the word would do.
        var product = $"({number} * {suffix})";
        throw word.Spot.Fault(
            $"'{word.Shown}' would be read as the number {number}, not as {number} times '{suffix}': "
                + $"write {product}, or {number} alone",
            isSuffixed ? null : product);
    }

    /// <summary>The ^T of the transpose, beside a name T.</summary>
    public void CheckTranspose(Phrase operand, Spot exponent)
    {
        if (!IsName("T"))
            return;
        const string Message = "^T would be read as the transpose, not as a power of 'T': "
            + "write ' for the transpose, or pow(x, T) for the power";
        throw exponent.Fault(Message, operand.Term.IsScalar ? null : "'");
    }

    /// <summary>P = … where the parameter p was meant.</summary>
    public void CheckTargets()
    {
        foreach (var word in names.LastUnread)
        {
            var name = word.Name;
            var alike = formula.Parameters.Where(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
            if (alike.Count == 0 || alike.Exists(parameter => parameter.Name == name))
                continue;
            var output = alike.Find(parameter => parameter.Direction is Direction.Out or Direction.Either);
            var cure = output is null ? "use it, or remove it" : $"write '{output.Name}' to assign that";
            throw word.Spot.Fault(
                $"'{word.Shown}' is never read after this, and is not the parameter '{(output ?? alike[0]).Name}': {cure}",
                output?.Name);
        }
    }

    private bool IsName(string name) => names.Assigned.Contains(name) || formula.Parameters.Any(parameter => parameter.Name == name);
}
