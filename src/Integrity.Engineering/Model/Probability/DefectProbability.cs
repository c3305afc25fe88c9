using System.Text.Json.Serialization;

namespace Integrity.Engineering.Probabilistic;

/// <summary>
/// What level 2 knows of a defect beyond its curve. Single precision holds the digits that mean anything, in half the memory.
/// </summary>
public sealed record DefectProbability
{
    public required ProbabilityMethod Method { get; init; }

    /// <summary>True on the one member of an interacting group whose figures are those of the combined flaw.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsOfGroup { get; init; }

    /// <summary>Where the method is sampling.</summary>
    public int? Samples { get; init; }

    /// <summary>The 95 % interval of each probability p of 1e-8 or more runs from p / (1 + this) to p × (1 + this).</summary>
    public required float RelativeError95 { get; init; }

    /// <summary>The part of the probability in which the flaw gets through the wall without having burst.</summary>
    [JsonConverter(typeof(OneLineList<float>))]
    public IReadOnlyList<float>? LeakPfByYear { get; init; }

    /// <summary>The rest: burst, fracture or collapse. It is left out, with the leak, where the flaw cannot leak.</summary>
    [JsonConverter(typeof(OneLineList<float>))]
    public IReadOnlyList<float>? BurstPfByYear { get; init; }

    /// <summary>
    /// The first year after the inspection whose annual probability is above the target; null if none within the horizon is.
    /// </summary>
    public int? TargetCrossedInYear { get; init; }

    /// <summary>The pressure in a shell, or the stress in a plate.</summary>
    public Moments LoadMPa { get; init; }

    /// <summary>The load at which the flaw, as found, fails.</summary>
    public Moments ResistanceMPa { get; init; }

    public Moments ReserveFactor { get; init; }

    /// <summary>The probability that the reserve factor, as found, is at least the required one.</summary>
    public float RequiredReserveProbability { get; init; }

    /// <summary>Whether that reaches the guaranteed probability.</summary>
    public bool FitForPurpose { get; init; }

    /// <summary>Where a later inspection disputes the defect: the chance that it is there, by which its curves are weighed.</summary>
    [JsonInclude]
    internal float? ChanceThere { get; init; }

    internal double[] Interval(double pf) => pf <= Probabilities.Least
        ? [0, pf]
        : [Probabilities.Round(pf / (1 + RelativeError95)), Probabilities.Round(Math.Min(1, pf * (1 + RelativeError95)))];
}

[JsonConverter(typeof(OneLineMoments))]
public readonly record struct Moments(float Mean, float Sd);

public enum ProbabilityMethod
{
    /// <summary>Numerical integration, with no random draws.</summary>
    Quadrature,

    /// <summary>Importance sampling.</summary>
    Importance,

    /// <summary>The flaw is past its formula's range, and a stated least probability governs in some year.</summary>
    BeyondRange,
}

/// <param name="TargetAnnualPf">What each defect's annual probability is held against.</param>
/// <param name="GuaranteedProbability">What the probability of having the required reserve is held against.</param>
/// <param name="Variables">The distribution of each variable that was used, whether given or a default.</param>
/// <param name="PfByYear">That any unrepaired defect fails, if different joints fail independently: an upper bound.</param>
/// <param name="WorstPfByYear">That of the worst unrepaired defect in each year: a lower bound.</param>
/// <param name="DefectsAboveTarget">Unrepaired defects that cross the target within the horizon.</param>
/// <param name="DefectsNotFitForPurpose">Unrepaired defects that miss the guaranteed probability.</param>
/// <param name="Cloud">Samples of the most probable crack, for the diagram.</param>
public sealed record ProbabilitySummary(
    double TargetAnnualPf,
    double GuaranteedProbability,
    IReadOnlyList<Assessments.Setting> Variables,
    [property: JsonConverter(typeof(OneLineList<double>))] IReadOnlyList<double> PfByYear,
    [property: JsonConverter(typeof(OneLineList<double>))] IReadOnlyList<double> WorstPfByYear,
    int DefectsAboveTarget,
    int DefectsNotFitForPurpose,
    SampleCloud? Cloud = null)
{
    /// <summary>Unrepaired dents and rows that are not assessable. The bounds leave them out, and so say nothing of them.</summary>
    public int DefectsWithoutProbability { get; init; }

    /// <summary>True where the owner gave the target, which then binds the verdict.</summary>
    [JsonInclude]
    internal bool? IsTargetOwners { get; init; }

    [JsonInclude]
    internal bool? IsGuaranteeOwners { get; init; }
}

/// <summary>Plain samples of one crack as found. The lists run side by side; a sample with a reserve factor below 1 has failed.</summary>
public sealed record SampleCloud(
    string DefectId,
    [property: JsonConverter(typeof(OneLineList<float>))] IReadOnlyList<float> LoadRatio,
    [property: JsonConverter(typeof(OneLineList<float>))] IReadOnlyList<float> Kr,
    [property: JsonConverter(typeof(OneLineList<float>))] IReadOnlyList<float> ReserveFactor);
