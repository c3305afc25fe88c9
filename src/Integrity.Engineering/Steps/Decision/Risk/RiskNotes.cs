namespace Integrity.Engineering.Risk;

/// <summary>The assumptions behind a ranking that a reader must see.</summary>
internal static class RiskNotes
{
    public static IEnumerable<Statement> On(RiskModel model)
    {
        foreach (var note in model.Settings.Notes) yield return new("file", note);
        if (model.Settings.Illustrative)
            yield return new("illustrative", "Consequences, rates, costs and the acceptable risk are illustrative wherever the owner gave none.");
        if (model.Now > model.Deadline.HorizonYears)
        {
            yield return new(
                "beyond-horizon",
                "The as-of date is beyond the horizon of the probabilities. The risks are its last year's, so they are too low.");
        }

        foreach (var note in model.Kind.RiskNotes(model)) yield return note;
    }
}
