using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>What every page and document shows. Null in a result of format 1.</summary>
    [JsonInclude]
    internal Standing? Standing { get; init; }
}

/// <summary>What a defect needs on the as-of date, after growth, its group and the plan.</summary>
/// <param name="Class">How urgent it is.</param>
/// <param name="Due">The last day for the work; null where it is only monitored.</param>
/// <param name="Because">Why, in one sentence without quantities.</param>
internal sealed record Standing(ResponseClass Class, DateOnly? Due, string Because);
