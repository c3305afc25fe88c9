using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    private Standing? standing;

    /// <summary>Null in a result of format 1, and between the steps of an assessment.</summary>
    [JsonInclude]
    internal Standing? Standing { get => standing; init => standing = value; }

    /// <summary>What every page and document shows. A result of format 1 knows only the day of its inspection.</summary>
    internal Standing Stands => standing ?? new(Standing.AsInspected(Status, Zone, Response?.Class), Response?.Due, "As it was inspected.");

    /// <summary>The last step sets it in place, because a second copy of a million results takes 400 MB.</summary>
    internal void Take(Standing given) => standing = given;
}

/// <summary>What a defect needs on the as-of date, after growth, its group and the plan.</summary>
/// <param name="Class">How urgent it is.</param>
/// <param name="Due">The last day for the work; null where it is only monitored.</param>
/// <param name="Because">Why, in a sentence.</param>
internal sealed record Standing(ResponseClass Class, DateOnly? Due, string Because)
{
    public static ResponseClass AsInspected(DefectStatus status, Zone? zone, ResponseClass? response) =>
        status == DefectStatus.Repaired ? ResponseClass.Monitored
        : zone == Zone.Unacceptable || response == ResponseClass.Immediate ? ResponseClass.Immediate
        : zone == Zone.Action || response == ResponseClass.Scheduled || status == DefectStatus.NotAssessable ? ResponseClass.Scheduled
        : ResponseClass.Monitored;
}
