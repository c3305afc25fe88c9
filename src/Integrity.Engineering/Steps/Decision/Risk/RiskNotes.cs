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

        var several = model.Layout.Segments.FindAll(segment => model.Failures[segment.Index] > 1).ConvertAll(segment => segment.Name);
        if (several.Count > 0)
        {
            yield return Statement.Of(
                "several-failures",
                $"More than one failure a year is expected in {Phrases.Some(several, "; ")}. The risk counts each of them, "
                + $"so it is more than the probability times the consequence.");
        }

        foreach (var note in model.Kind.RiskNotes(model)) yield return note;
    }
}
