using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>Set on a part, a damage zone, a unit or a fleet's model, which is ranked as a segment of its own.</summary>
    [JsonInclude]
    internal RecordItem? Item { get => rare.Get<RecordItem?>(); init => rare.Set(value); }
}

internal sealed record RecordItem
{
    /// <summary>The cost of its failure, where that differs from the asset's.</summary>
    public double? Consequence { get; init; }

    /// <summary>Taken in place of the figure that the probabilities by year would give.</summary>
    public double? AnnualPf { get; init; }

    /// <summary>By its own method's criterion, such as the allowed PPM.</summary>
    public bool? Acceptable { get; init; }

    public ProposedMeasure? Proposal { get; init; }
}

/// <param name="Measure">What to do.</param>
/// <param name="Cost">In the owner's currency.</param>
/// <param name="Reason">Why, and what the work must achieve.</param>
/// <param name="PfAfter">The annual probability of failure once it is done.</param>
internal sealed record ProposedMeasure(Measure Measure, double Cost, string Reason, double PfAfter);
