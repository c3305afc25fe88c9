using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;

namespace Integrity.Application.Rechecks;

/// <summary>What a certificate or report tells its holder: the verdict, and by when to act.</summary>
/// <param name="Verdict">Whether the structure is fit.</param>
/// <param name="NextInspection">The latest day for it, and so the last day of a certificate.</param>
/// <param name="RepairsDue">One day for each measure of the plan, earliest first.</param>
internal sealed record Conclusion(Verdict? Verdict, DateOnly? NextInspection, IReadOnlyList<DateOnly> RepairsDue)
{
    public static Conclusion Of(Assessment result) =>
        new(result.Verdict, result.NextInspection, [.. (result.Repairs ?? []).Select(repair => repair.Due).Order()]);

    public bool HasDatesOf(Conclusion other) => NextInspection == other.NextInspection && RepairsDue.SequenceEqual(other.RepairsDue);

    public string Describe()
    {
        var measures = RepairsDue switch
        {
            [] => "no measures",
            [var only] => $"1 measure by {only:O}",
            _ => $"{RepairsDue.Count:N0} measures due from {RepairsDue[0]:O} to {RepairsDue[^1]:O}",
        };
        return $"{Verdict?.Word()}, next inspection by {NextInspection:O}, {measures}";
    }
}

/// <summary>The few fields of a stored result that make its conclusion. Reading only these skips its defects.</summary>
internal sealed record StoredConclusion(
    Verdict? Verdict = null, DateOnly? NextInspection = null, IReadOnlyList<StoredConclusion.Work>? Repairs = null)
{
    public Conclusion ToConclusion() => new(Verdict, NextInspection, [.. (Repairs ?? []).Select(repair => repair.Due).Order()]);

    internal sealed record Work(DateOnly Due);
}

/// <summary>An issued conclusion beside what today's methods make of the same inputs, for the same day.</summary>
/// <param name="Issued">As approved.</param>
/// <param name="Today">Null where today's methods give no result that could be issued.</param>
/// <param name="Refusal">Why they give none, and what to do.</param>
internal sealed record SecondOpinion(Conclusion Issued, Conclusion? Today, string? Refusal = null)
{
    public bool SameVerdict => Today is not null && Today.Verdict == Issued.Verdict;

    public bool SameDates => Today is not null && Today.HasDatesOf(Issued);

    public string Describe() => (Today, SameVerdict, SameDates) switch
    {
        (null, _, _) => "Today's methods give no verdict and no dates.",
        (_, true, true) => "Today's methods give the same verdict and dates.",
        (_, true, false) => "Today's methods give the same verdict, but other dates.",
        (_, false, _) => "Today's methods give another verdict.",
    };
}
