using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Screening;
using Integrity.Reports.Content;

namespace Integrity.Reports.Documents;

/// <summary>The verdict and the few figures behind it, as the report and the terminal both open.</summary>
internal static class Headline
{
    private const string UntilRepaired = ", until the immediate conditions are repaired";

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
            findings.Stand(ResponseClass.Immediate) > 0 ? Tone.Bad : Tone.Plain,
            "No verdict",
            $"The assessment stopped after {Level(result.Level).ToLowerInvariant()}. A verdict and a plan need level 3 (risk)."),
        Engineering.Risk.Verdict.Fit when findings.NotAssessable.Count == 0 => new(
            Tone.Good,
            "Fit for service",
            (validUntil ?? result.NextInspection) is { } until
                ? $"Until {until:O}, on the conditions stated."
                : "On the conditions stated."),
        _ => new(Tone.Warning, "Fitness not shown", "Not everything is inspected and assessed. No certificate can be issued until it is."),
    };

    /// <summary>By standing, on the as-of date.</summary>
    public static Tiles Counts(Findings findings)
    {
        static Tile Count(int count, string label, Tone tone) => new($"{count:N0}", label, count > 0 ? tone : Tone.Plain);

        return new Tiles(
        [
            Count(findings.Stand(ResponseClass.Immediate), "immediate", Tone.Bad),
            Count(findings.Stand(ResponseClass.Scheduled), "scheduled", Tone.Warning),
            Count(findings.Stand(ResponseClass.Monitored), "monitored", Tone.Good),
            .. findings.Repaired.Count > 0 ? [Count(findings.Repaired.Count, "repaired", Tone.Plain)] : Array.Empty<Tile>(),
            Count(findings.NotAssessable.Count, "not assessable", Tone.Bad),
        ]);
    }

    /// <summary>The zones on the day of the inspection, before any growth.</summary>
    public static string? AsInspected(Func<Zone, int> countIn) =>
        string.Join(", ", Enum.GetValues<Zone>().Reverse().Where(zone => countIn(zone) > 0)
            .Select(zone => $"{countIn(zone):N0} {zone.Plain()}"))
            is { Length: > 0 } counts ? counts : null;

    public static string Rows(Assessment result) =>
        $"{result.Rows.Read:N0} read: {result.Rows.Defects:N0} {(result is { Records: null, Components: null } ? "defects" : "records")}, "
        + $"{result.Rows.Other:N0} other, {result.Rows.Skipped:N0} skipped";

    public static string Inspection(AssessmentCase input)
    {
        var sameDay = input.Inspections.Where(run => run.Date == input.Latest.Date).Select(run => run.Name).ToList();
        var earlier = input.Inspections.Count - sameDay.Count;
        return $"{string.Join(" and ", sameDay)}, {(input.Latest.Date is { } date ? $"made on {date:O}" : "undated")}"
            + (earlier > 0 ? $", with {Format.Count(earlier, "earlier inspection")}" : "");
    }

    public static Wording NextInspection(Assessment result) => result is { NextInspection: { } date, Plan.Governor: var why }
        ? Wording.Of(Statement.Of(why.Code, $"{date:O}, set by {why}{OnCondition(result)}"))
        : Format.Date(result.NextInspection);

    public static Wording PressureLimit(Assessment result) => result.Plan?.TemporaryPressureLimitMPa is > 0 and var limit
        ? Wording.With($"{Limit(limit)}{UntilRepaired}")
        : PressureLimit(result.Plan, _ => null);

    /// <summary>A limit on the pressure. It is rounded down in either unit, from its exact value.</summary>
    public static Statement Limit(double megapascals) =>
        new("limit", "{0}", [new($"{Format.AtMost(megapascals, 2)} MPa", megapascals, "MPa", IsUpperLimit: true)]);

    public static string? PressureLimit(PlanSummary? plan, Func<double, string?> write) => plan?.TemporaryPressureLimitMPa is { } limit
        ? $"{(limit > 0 ? write(limit) : "No pressure is safe")}{UntilRepaired}"
        : null;

    // Beside "not fit", a date years away must not read as leave to run until then. A result's heading lists no repairs.
    private static string OnCondition(Assessment result) =>
        result.Repairs?.Any(repair => repair.Measure != Measure.Inspect) ?? result.Plan!.Cost > 0
            ? "; it assumes that the measures are taken"
            : "";
}
