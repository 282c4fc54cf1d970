using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

// Variables, constants and calls.
internal sealed partial class ExpressionParser
{
    private const int MostNamesListed = 12;

    private Phrase Name(Word word)
    {
        var name = Variables.NameOf(word);
        if (Current.Text == "(" && !cursor.IsAtStatement)
            return Call(word);
        if (variables.Has(name))
            return variables.Read(word);
        return word.Text switch
        {
            "I" => new Phrase(graph.Number(1), word.Spot, IsUnsized: true),
            "pi" or "π" when scalar.Bits > 0 || scalar.Kind == ScalarKind.Decimal => new Phrase(graph.Number(Math.PI), word.Spot),
            "pi" or "π" => throw word.Fault($"{scalar.PlainName} cannot hold pi: pass the nearest value as a parameter"),
            _ => throw UnknownName(word),
        };
    }

    private Phrase Call(Word word)
    {
        if (word.Text is "jacobian" or "gradient")
            return Derivative(word);
        if (word.Text == "sum")
            throw Functions.MisplacedSum(word);
        if (Decompositions.Has(word.Text))
            throw word.Fault($"{word.Text}( ) gives several values: write {Decompositions.Usage(word.Text)}");
        if (!Functions.Names.Contains(word.Text))
            throw UnknownFunction(word);
        return functions.Apply(new Call(word, Arguments(), cursor.Previous.Spot, scalar));
    }

    private Phrase Derivative(Word word)
    {
        var readsBefore = variables.ReadCount;
        var call = new Call(word, Arguments(), cursor.Previous.Spot, scalar);
        call.RequireCount(2);
        var (y, x) = (call.Sized(0), call.Arguments[1]);
        var isBareName = cursor.Ahead(-3).Text == "," && cursor.Ahead(-2).Kind == TokenKind.Name && x.Term.Kind == NodeKind.Named;
        if (!isBareName)
            throw x.Spot.Fault("A derivative is by a bare name: assign this part to one, and compute the rest from that");
        if (y == x.Term || !variables.IsLastReadASourceSince(readsBefore))
            throw NotComputedFrom(cursor.Ahead(-2).Word, call, isItself: y == x.Term);
        if (word.Text == "jacobian")
            return new Phrase(derivatives.Jacobian(y, x.Sized(), call.Spot), call.Spot);
        return y.IsScalar
            ? new Phrase(derivatives.Gradient(y, x.Sized()), call.Spot)
            : throw call.Arguments[0].Spot.Fault(
                $"gradient( ) needs a scalar, and this is {call.Arguments[0].Shape}: use jacobian( )");
    }

    private static TextException NotComputedFrom(Word variable, Call call, bool isItself)
    {
        var cause = isItself
            ? $"This is '{variable.Shown}' itself, at its current value, so its derivative would always be I"
            : $"This is not computed from '{variable.Shown}', so its derivative would always be zero";
        return call.Arguments[0].Spot.Fault(
            $"{cause}: keep the old value under a name and compute from that, as in old = x; x = f * old; j = jacobian(x, old)");
    }

    private TextException UnknownFunction(Word word)
    {
        word.RequireVisible();
        if (variables.Has(Variables.NameOf(word)) || word.Text is "I" or "pi")
        {
            return Current.Spot.Fault(
                $"'{word.Shown}' is no function: write * for a product, or [i, j] for an entry, counted from 0");
        }

        var all = Functions.Names.Concat(["jacobian", "gradient", "sum", "svd", "signedsvd", "eigh"]).ToList();
        var advice = ForeignNotation.AdviceFor(word.Text);
        var nearest = advice is null ? Spelling.Nearest(word.Text, all) : null;
        var cure = advice ?? (nearest is null ? $"use one of {string.Join(", ", all)}" : $"did you mean '{nearest}'?");
        var message = $"'{word.Shown}' is not a function of a formula: {cure}";
        return word.Spot.Fault(message, nearest);
    }

    private TextException UnknownName(Word word)
    {
        word.RequireVisible();
        var names = variables.Names.ToList();
        var letters = word.Text.Select(letter => letter.ToString()).ToList();
        var advice = word.Text switch
        {
            _ when Functions.Names.Contains(word.Text) => $"for the function, write {word.Text}( )",
            _ when letters.TrueForAll(names.Contains) => $"for a product, write {string.Join(" * ", letters)}",
            _ => ForeignNotation.AdviceFor(word.Text),
        };
        var nearest = advice is null ? Spelling.Nearest(word.Text, [.. names, "I", "pi"]) : null;
        var cure = advice ?? nearest switch
        {
            not null => $"did you mean '{nearest}'?",
            _ when names.Count == 0 => "add a parameter of that name",
            _ => $"assign it first, or use one of {string.Join(", ", names.Take(MostNamesListed))}",
        };
        var message = $"'{word.Shown}' is not a parameter, and has no value here: {cure}";
        return new TextException(word.Start, word.Text.Length, message)
        {
            UnknownName = Variables.NameOf(word),
            Suggestion = nearest,
        };
    }
}
