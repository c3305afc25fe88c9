using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>What is expected of the flaws that no inspection has reported.</summary>
    [JsonInclude]
    internal Outlook? Forecast { get; init; }
}

internal sealed record Outlook
{
    /// <summary>Of a pipeline that was inspected for metal loss.</summary>
    public CorrosionTrend? Trend { get; init; }

    /// <summary>The day of that inspection, from which new corrosion counts.</summary>
    public DateOnly? Since { get; init; }

    public Backtest? Backtest { get; init; }

    /// <summary>The new metal loss of the last inspection whose like would fail soonest.</summary>
    public UnseenFlaw? FastestNewDefect { get; init; }

    /// <summary>The largest crack that the inspection could have missed, where loads cycle.</summary>
    public UnseenFlaw? MissedCrack { get; init; }

    /// <summary>The sooner of the two.</summary>
    internal UnseenFlaw? Governing => new[] { FastestNewDefect, MissedCrack }.OfType<UnseenFlaw>().MinBy(flaw => flaw.InspectBy);
}

/// <summary>A flaw that may be there unreported.</summary>
/// <param name="DepthMm">What it starts from.</param>
/// <param name="YearsToFailure">From the inspection that could have missed it.</param>
/// <param name="InspectBy">When half that time has passed.</param>
/// <param name="Why">Completes "the next inspection is set by".</param>
internal sealed record UnseenFlaw(double DepthMm, double YearsToFailure, DateOnly InspectBy, string Why);
