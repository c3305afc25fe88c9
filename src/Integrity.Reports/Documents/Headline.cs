using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>The verdict and the few figures behind it, as the report and the terminal both open.</summary>
internal static class Headline
{
    // API 579 has other levels 1 to 3, so a level's number never stands without its name.
    private static readonly string[] LevelNames = ["screening", "probabilistic", "risk"];

    public static string Level(int level) => $"Level {level} ({LevelNames[level - 1]})";

    public static string LevelsRun(Assessment result) =>
        string.Join(", ", LevelNames.Take(result.Level).Select((name, index) => $"{index + 1} ({name})"));

    public static Banner Verdict(Assessment result, Findings findings, DateOnly? validUntil = null) => result.Verdict switch
    {
        Engineering.Risk.Verdict.NotFit =>
            new(Tone.Bad, "Not fit for service", "No certificate can be issued until the measures are taken."),
        null => new(
            findings.In(Zone.Unacceptable) + findings.Due(ResponseClass.Immediate) > 0 ? Tone.Bad : Tone.Plain,
            "No verdict",
            $"The assessment stopped after {Level(result.Level).ToLowerInvariant()}. A verdict and a plan need level 3 (risk)."),
        Engineering.Risk.Verdict.Fit when findings.NotAssessable.Count == 0 => new(
            Tone.Good,
            "Fit for service",
            (validUntil ?? result.NextInspection) is { } until
                ? $"Until {until:O}, on the conditions stated."
                : "On the conditions stated."),
        _ => new(Tone.Warning, "Fitness not shown", "Not everything could be assessed. No certificate can be issued until it is."),
    };

    public static Tiles Counts(Findings findings)
    {
        static Tile Count(int count, string label, Tone tone) => new($"{count:N0}", label, count > 0 ? tone : Tone.Plain);

        return new Tiles(
        [
            Count(findings.In(Zone.Unacceptable), "unacceptable", Tone.Bad),
            Count(findings.In(Zone.Action), "action", Tone.Warning),
            Count(findings.In(Zone.Acceptable), "acceptable", Tone.Good),
            .. new[]
            {
                Count(findings.In(Zone.Noise), "noise", Tone.Plain),
                Count(findings.Open.Count(defect => defect.Zone is null), "judged by rule", Tone.Plain),
                Count(findings.Repaired.Count, "repaired", Tone.Plain),
            }.Where(tile => tile.Value != "0"),
            Count(findings.NotAssessable.Count, "not assessable", Tone.Bad),
        ]);
    }

    public static string Rows(Assessment result) =>
        $"{result.Rows.Read:N0} read: {result.Rows.Defects:N0} {(result.Records is null ? "defects" : "records")}, "
        + $"{result.Rows.Other:N0} other, {result.Rows.Skipped:N0} skipped";

    public static string Inspection(AssessmentCase input) =>
        $"{input.Latest.Name}, {(input.Latest.Date is { } date ? $"made on {date:O}" : "undated")}"
        + (input.Inspections.Count > 1 ? $", with {Format.Count(input.Inspections.Count - 1, "earlier inspection")}" : "");

    public static string? NextInspection(Assessment result) => result.NextInspection is not { } date
        ? null
        : result.Plan is { } plan ? $"{date:O}, set by {plan.InspectionGovernedBy}{OnCondition(result)}" : $"{date:O}";

    public static string? PressureLimit(Assessment result) => PressureLimit(result.Plan, limit => $"{Format.AtMost(limit, 2)} MPa");

    public static string? PressureLimit(PlanSummary? plan, Func<double, string?> write) => plan?.TemporaryPressureLimitMPa is { } limit
        ? $"{(limit > 0 ? write(limit) : "No pressure is safe")}, until the immediate conditions are repaired"
        : null;

    // Beside "not fit", a date years away must not read as leave to run until then. A result's heading lists no repairs.
    private static string OnCondition(Assessment result) =>
        result.Repairs?.Any(repair => repair.Measure != Measure.Inspect) ?? result.Plan!.Cost > 0
            ? "; it assumes that the measures are taken"
            : "";
}
