using System.Text.Json.Serialization;

namespace Integrity.Engineering.Planning;

/// <summary>The risk of doing a measure later than it is due.</summary>
/// <param name="Days">How much later.</param>
/// <param name="AddedPf">The probability that one of its defects fails in the meantime; null when it cannot be computed.</param>
/// <param name="ExpectedLoss">The same in the owner's currency.</param>
/// <param name="Warnings">What an approver must know besides.</param>
/// <param name="Summary">All of it in words.</param>
public sealed record RiskOfWaiting(int Days, double? AddedPf, double? ExpectedLoss, IReadOnlyList<string> Warnings, string Summary)
{
    /// <summary>Behind <see cref="Summary"/>. Null in a request of format 1.</summary>
    [JsonInclude]
    internal Statement? SummaryFinding { get; init; }

    internal Statement Says => Statement.Behind(Summary, SummaryFinding);
}

internal static class Deferral
{
    /// <param name="assessment">The assessment that planned the repair.</param>
    /// <param name="repair">The repair as approved.</param>
    /// <param name="until">The new date.</param>
    public static RiskOfWaiting Assess(Assessment assessment, PlannedRepair repair, DateOnly until)
    {
        if (until <= repair.Due)
            throw new BadInputException("deferral", $"{until:O} is not after the due date, {repair.Due:O}.", "Give a later date.");

        var ids = repair.Defects.ToHashSet();
        var defects = assessment.Defects.Where(defect => ids.Contains(defect.Id)).ToList();
        var timeline = new Timeline(assessment.InspectedOn);
        var (from, to) = (timeline.YearsAt(repair.Due), timeline.YearsAt(until));
        var known = defects.Count > 0 && defects.Count == ids.Count
            && defects.TrueForAll(defect => defect.Item?.AnnualPf is not null || defect.PfByYear?.Count - 1 >= to);

        double? pf = null, loss = null;
        if (known)
        {
            var flaws = defects.GroupBy(defect => defect.Group is { } group ? (group, true) : (defect.Id, false))
                .Select(group => group.MaxBy(defect => Waiting(defect, from, to))!)
                .ToList();
            pf = Math.Min(1, flaws.Sum(worst => Waiting(worst, from, to)));
            loss = flaws.Sum(worst => Waiting(worst, from, to) * ConsequenceOf(assessment, worst));
        }

        var days = until.DayNumber - repair.Due.DayNumber;
        List<Statement> warnings = [.. Warnings(assessment, repair, defects, until)];
        var wait = Phrases.Count(days, "day");
        var figure = known
            ? $"Waiting {wait} adds a probability of failure of {Phrases.Odds(pf!.Value)}, "
                + $"an expected loss of {loss:N0} {assessment.Plan?.Currency}."
            : $"The risk of waiting {wait} is unknown: no computed probability covers this work until {until:O}.";
        var summary = Statement.Join(" ", [new("risk-of-waiting", figure), .. warnings]);
        return new RiskOfWaiting(days, pf, loss, Statement.Sentences(warnings), summary.ToString()) { SummaryFinding = summary };
    }

    private static double Waiting(DefectResult defect, double from, double to) => Math.Min(1, defect.Item?.AnnualPf is { } annual
        ? annual * (to - from)
        : Curve.Annual(defect.PfByYear!, Math.Max(1, defect.PfByYear!.Count - 1)).Between(from, to));

    private static double ConsequenceOf(Assessment assessment, DefectResult defect)
    {
        var segments = assessment.Segments ?? [];
        var own = segments.Where(segment => defect.Item is null
            ? segment.FromM <= defect.DistanceM && defect.DistanceM <= segment.ToM
            : segment.Name == defect.Id);
        return own.Max(segment => (double?)segment.WorstConsequence) ?? segments.Max(segment => (double?)segment.WorstConsequence) ?? 0;
    }

    private static IEnumerable<Statement> Warnings(Assessment assessment, PlannedRepair repair, List<DefectResult> defects, DateOnly until)
    {
        if (defects.Exists(defect => defect.Stands.Class == ResponseClass.Immediate))
        {
            yield return assessment.Plan?.TemporaryPressureLimitMPa switch
            {
                null => new("immediate", "This is an immediate condition."),
                0 => new("immediate", "This is an immediate condition: no pressure is safe meanwhile."),
                { } limit => Statement.Of(
                    "immediate", $"This is an immediate condition: the pressure must stay at or below {Quantity.MPa(limit).AtMost} meanwhile."),
            };
        }

        if (defects.Min(defect => Duties.RuleDue(defect, assessment)) is { } due && due < until)
            yield return new("rule", $"The rules require it by {due:O}.");
        if (assessment.Verdict == Verdict.Fit)
            yield return new("relied-on", $"The verdict relies on this work being done by {repair.Due:O}.");
        if (assessment.NextInspection < until)
            yield return new("inspection-first", $"The next inspection, due on {assessment.NextInspection:O}, comes first.");
    }
}
