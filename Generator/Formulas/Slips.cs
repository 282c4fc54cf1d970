using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>Refuses text that has a reading, but not one that its author can have meant.</summary>
internal sealed class Slips(Formula formula, NameUses names)
{
    /// <summary>2m beside a name m, and Fortran's 1d-3. The cursor stands just past the number.</summary>
    public void CheckSuffix(Word word, TokenCursor cursor)
    {
        var (number, suffix) = NumberText.SplitSuffix(word.Text);
        var (sign, exponent) = (cursor.Current, cursor.Ahead(1));
        var isOneWord = word.Spot.End == sign.Spot.Start && sign.Spot.End == exponent.Spot.Start;
        var isSignedWhole = sign.Text is "+" or "-" && exponent.Kind == TokenKind.Number && exponent.Text.All(Typography.IsDigit);
        if (suffix is "d" or "D" && isOneWord && isSignedWhole)
        {
            var (meant, read) = ($"{number}e{sign.Text}{exponent.Text}", $"{number} {sign.Text} {exponent.Text}");
            throw word.Spot.Through(exponent.Spot).Fault(
                $"This would be read as {read}, since d starts no exponent here: write {meant}, or {read}", meant);
        }

        if (!IsName(suffix))
            return;

        // In 2m^2 the power belongs to the name alone, so no replacement of the word would do.
        var product = $"({number} * {suffix})";
        var isSuffixed = cursor.Current.Text is "^" or "[" or ".";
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
            + "write ' for the transpose, or exp(T * log(x)) for the power";
        throw exponent.Fault(Message, operand.Term.IsScalar ? null : "'");
    }

    /// <summary>P = … where the parameter p was meant.</summary>
    public void CheckTargets()
    {
        foreach (var word in names.LastUnread)
        {
            var name = Variables.NameOf(word);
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
