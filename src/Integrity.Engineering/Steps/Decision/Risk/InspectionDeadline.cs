namespace Integrity.Engineering.Risk;

/// <summary>The last day on which the next inspection may fall, however sound the asset.</summary>
/// <param name="Date">That day.</param>
/// <param name="GovernedBy">What sets it.</param>
/// <param name="HorizonYears">How far level 2 looked, where it gave curves.</param>
internal sealed record InspectionDeadline(DateOnly Date, Statement GovernedBy, int? HorizonYears)
{
    /// <summary>The longest interval, were there no flaw to shorten it.</summary>
    public double UsualYears { get; init; }

    public static InspectionDeadline Of(AssessmentCase input, Assessment assessment)
    {
        var (timeline, planning) = (new Timeline(input.InspectedOn), input.Asset.Risk.Planning);
        var horizon = assessment.Defects.Min(defect => defect.PfByYear is { Count: > 0 } pf ? pf.Count - 1 : (int?)null)
            ?? input.Kind.HorizonYears(input.Asset);
        var (owners, own) = (planning.LongestIntervalYears, input.Kind.InspectBy(assessment));
        var usual = input.Kind.UsualInterval(input, assessment);
        var recheck = assessment.Defects.Where(defect => defect is { Status: DefectStatus.Assessed, YearsToRecheck: not null })
            .MinBy(defect => defect.YearsToRecheck);
        var isLeftOpen = owners is null && assessment.LongestIntervalYears is null;

        (DateOnly? Date, string Why)[] limits =
        [
            (planning.InspectOn > input.InspectedOn ? planning.InspectOn : null, "the date that the owner chose"),
            (After(assessment.LongestIntervalYears), $"the longest interval that the rules allow, {Span(assessment.LongestIntervalYears)}"),
            (After(owners), $"the longest interval of the risk policy, {Span(owners)}"),
            (assessment.CoverRunsOut?.Date, assessment.CoverRunsOut?.GovernedBy ?? ""),
            (own?.Date, own?.Why ?? ""),
            (isLeftOpen ? After(usual.Years) : null, $"the usual longest interval for {usual.For}, {Span(usual.Years)}"),
            (After(recheck?.YearsToRecheck), $"a second look at crack {recheck?.Id}, whose cause and growth are not known"),
            (assessment.Forecast?.Governing?.InspectBy, assessment.Forecast?.Governing?.Why ?? ""),
            (After(horizon), $"the horizon of the probabilities, {Span(horizon)}"),
        ];
        var (date, why) = limits.Where(limit => limit.Date is not null).MinBy(limit => limit.Date);
        double?[] intervals = [assessment.LongestIntervalYears, owners, isLeftOpen ? usual.Years : null, horizon];
        return new InspectionDeadline(date!.Value, new("inspection-limit", why), horizon) { UsualYears = intervals.Min() ?? 0 };

        DateOnly? After(double? years) => years is { } span ? timeline.DateAt(span) : null;
    }

    /// <summary>No dig helps against defects that nobody has seen, so the inspection comes when they carry too much.</summary>
    public InspectionDeadline BeforeUnseenDefects(RiskLayout layout, Timeline timeline)
    {
        if (layout.Reaches.MinBy(UnseenCorrosion.YearsToDeadline) is not { } first) return this;
        var years = UnseenCorrosion.YearsToDeadline(first);
        var why = Statement.Of("new-corrosion", $"the risk of new corrosion in {first.Name}");
        return double.IsFinite(years) && timeline.DateAt(years) < Date ? this with { Date = timeline.DateAt(years), GovernedBy = why } : this;
    }

    private static string Span(double? years) => years == 1 ? "1 year" : $"{years:0.##} years";
}
