namespace Integrity.Engineering.Risk;

/// <summary>The assumptions behind a ranking that a reader must see.</summary>
internal static class RiskNotes
{
    public static IEnumerable<Statement> On(RiskModel model)
    {
        foreach (var note in model.Settings.Notes) yield return new("file", note);
        if (model.Settings.Illustrative)
            yield return new("illustrative", "Consequences, rates, costs and the acceptable risk are illustrative wherever the owner gave none.");
        if (model.Settings.Target is { IsPublished: true } target && model.Kind.IsLine)
        {
            yield return Statement.Of(
                "unconfirmed-target",
                $"The target of {target.Name} is unconfirmed: check it against the standard. It counts failures, so leaks are costed as it counts them.");
        }

        foreach (var note in UnseenCorrosion.Notes(model.Layout)) yield return note;

        if (model.Now > model.Deadline.HorizonYears)
        {
            yield return new(
                "beyond-horizon",
                "The as-of date is beyond the horizon of the probabilities. The risks are its last year's, so they are too low.");
        }

        var several = model.Layout.Segments.FindAll(segment => model.Loads[segment.Index].Failures > 1).ConvertAll(segment => segment.Called);
        if (several.Count > 0)
        {
            yield return Statement.Of(
                "several-failures",
                $"More than one failure a year is expected in {Phrases.Some(several)}. The risk counts each of them, "
                + $"so it is more than the probability times the consequence.");
        }

        foreach (var note in model.Kind.RiskNotes(model)) yield return note;
    }
}
