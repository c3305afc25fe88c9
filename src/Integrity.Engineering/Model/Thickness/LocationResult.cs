using System.Text.Json.Serialization;

namespace Integrity.Engineering.Thickness;

/// <summary>What is known of one thickness monitoring location. Lives are counted from <see cref="MeasuredOn"/>.</summary>
internal sealed record LocationResult(string Component, string Location)
{
    public ComponentShape Shape { get; init; }

    public double? ThicknessMm { get; init; }

    public DateOnly? MeasuredOn { get; init; }

    public double? RequiredMm { get; init; }

    /// <summary>The least reading at which a thin area stops passing, where that is below <see cref="RequiredMm"/>.</summary>
    public double? LimitMm { get; init; }

    /// <summary>The method that gives <see cref="LimitMm"/> or the allowable load, where the least reading alone does not.</summary>
    public string? JustifiedBy { get; init; }

    public double? LongTermMmPerYear { get; init; }

    public double? ShortTermMmPerYear { get; init; }

    /// <summary>The rate that the life is counted with.</summary>
    public double? RateMmPerYear { get; init; }

    public RateBasis? RateBasis { get; init; }

    /// <summary>Null where it does not thin, or would take over 1,000 years.</summary>
    public double? RemainingLifeYears { get; init; }

    public DateOnly? RetireOn { get; init; }

    /// <summary>The last day for its next reading, by the inspection code.</summary>
    public DateOnly? NextDue { get; init; }

    /// <summary>The spot that thins so fast that it, and not the least reading, sets <see cref="NextDue"/>.</summary>
    public string? FastSpot { get; init; }

    /// <summary>The life that the survey states, where it is so short that it sets <see cref="NextDue"/>.</summary>
    public double? StatedLifeYears { get; init; }

    /// <summary>For the wall as it is expected to be on the as-of date.</summary>
    public double? AllowablePressureMPa { get; init; }

    public double? AllowableFillM { get; init; }

    /// <summary>True where the latest survey has no reading of it that counts.</summary>
    public bool? Skipped { get; init; }

    /// <summary>The inspector's remarks that reject it or were not understood, as written.</summary>
    public IReadOnlyList<string>? Remarks { get; init; }

    /// <summary>API 581's, for thinning, on the as-of date. Level 2.</summary>
    public double? DamageFactor { get; init; }

    /// <summary>The same on the day that it is due.</summary>
    public double? DamageFactorWhenDue { get; init; }

    /// <summary>Level 2.</summary>
    public LocationTrend? Trend { get; init; }

    /// <summary>True where it only stands for a component that has no location.</summary>
    [JsonIgnore]
    public bool StandsForPart => Location == LocationNames.Unmeasured && ThicknessMm is null;

    /// <summary>The earlier of the code's date and the trend's.</summary>
    [JsonIgnore]
    public DateOnly? MeasureBy => Trend?.MeasureBy ?? NextDue;
}

/// <summary>A straight line through the readings, with its uncertainty.</summary>
/// <param name="RateMmPerYear">Pooled with the other locations.</param>
/// <param name="RateSdMmPerYear">Its standard deviation.</param>
/// <param name="CentreMm">The wall at the mean time of the readings, where its error is independent of the rate's.</param>
/// <param name="CentreSdMm">Its standard deviation.</param>
/// <param name="CentreYears">That time, after the latest reading: so 0 or less.</param>
internal sealed record LocationTrend(double RateMmPerYear, double RateSdMmPerYear, double CentreMm, double CentreSdMm, double CentreYears)
{
    /// <summary>The life that is exceeded with a probability of 95 %. Null above 1,000 years.</summary>
    public double? LifeLowerBoundYears { get; init; }

    /// <summary>Element n is the probability that the wall has reached its limit n years after the latest reading.</summary>
    [JsonConverter(typeof(OneLineList<double>))]
    public IReadOnlyList<double>? LimitProbabilityByYear { get; init; }

    /// <summary>Given where the lower bound ends before the code's date.</summary>
    public DateOnly? MeasureBy { get; init; }

    public double MeanMm(double years) => CentreMm - RateMmPerYear * (years - CentreYears);

    public double SdMm(double years) => double.Hypot(CentreSdMm, RateSdMmPerYear * (years - CentreYears));
}

/// <summary>One component, as its weakest locations leave it.</summary>
internal sealed record ComponentResult(string Id, ComponentShape Shape, int Locations)
{
    public double? NominalMm { get; init; }

    /// <summary>The height of a course's upper edge, where it is known.</summary>
    public double? TopM { get; init; }

    public double? LeastMm { get; init; }

    public double? RequiredMm { get; init; }

    public double? AllowablePressureMPa { get; init; }

    public double? AllowableFillM { get; init; }

    public double? RemainingLifeYears { get; init; }

    public DateOnly? NextDue { get; init; }

    /// <summary>True of the component that allows the least pressure or fill height.</summary>
    public bool? Governs { get; init; }
}
