using System.Text.Json.Serialization;

namespace Integrity.Engineering.Growth;

/// <summary>What the earlier runs say of a defect.</summary>
public sealed record DefectHistory
{
    /// <summary>The date and id under which it was first reported, which later runs do not change: "2015-05-06/M1".</summary>
    public required string Identity { get; init; }

    public required MatchStatus Match { get; init; }

    /// <summary>The probability that its partner is the right one.</summary>
    public double? Confidence { get; init; }

    public required GrowthBasis GrowthBasis { get; init; }

    /// <summary>True where the last inspection does not report it, so that it comes from an earlier one and has been grown.</summary>
    [JsonInclude]
    internal bool? CarriedForward { get; init; }

    /// <summary>Its earlier reports, oldest first.</summary>
    public IReadOnlyList<Sighting> Earlier { get; init; } = [];
}

public sealed record Sighting(DateOnly InspectedOn, int Row, string Id, double? DepthMm, double? LengthMm);

public enum MatchStatus
{
    New,
    Matched,
    Doubtful,

    /// <summary>An engineer decided.</summary>
    Overruled,
}

public enum GrowthBasis
{
    /// <summary>The runs say nothing reliable of it, so the structure's rate stands.</summary>
    Assumed,

    /// <summary>Its own change of depth, weighed against its neighbours'.</summary>
    Measured,

    /// <summary>It was once reported deeper, so it takes no less than its neighbours' rate and the structure's.</summary>
    Shallower,

    /// <summary>
    /// It is taken to have grown from the reporting threshold, and at no less than its neighbours' rate and the structure's.
    /// </summary>
    New,
}
