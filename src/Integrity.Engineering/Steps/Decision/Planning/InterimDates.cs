namespace Integrity.Engineering.Planning;

/// <summary>Dates the lesser assessments that the rules want between two inspections.</summary>
internal static class InterimDates
{
    public static IEnumerable<Statement> Before(RiskModel model, DateOnly nextInspection) =>
        from interim in model.Assessment.InterimAssessments ?? []
        from due in Dates(model, interim, nextInspection)
        orderby due
        select due < model.Input.AsOf
            ? Statement.Of("interim-was-due", $"This result holds only if {interim.What} was carried out by {due:O}.")
            : Statement.Of("interim-assessment", $"Carry out {interim.What} by {due:O}.");

    private static IEnumerable<DateOnly> Dates(RiskModel model, InterimAssessment interim, DateOnly nextInspection)
    {
        var end = Timeline.Earlier(nextInspection, model.Deadline.Date);
        for (var count = 1; model.Timeline.DateAt(count * interim.EveryYears) is var due && due < end; count++) yield return due;
    }
}
