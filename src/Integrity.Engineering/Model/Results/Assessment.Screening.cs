using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    public DiagramOutline? Diagram { get; init; }

    /// <summary>The longest time between inspections that the rule set allows.</summary>
    public double? LongestIntervalYears { get; init; }

    public RuleSetUsed? RuleSet { get; init; }

    /// <summary>What the rule set wants done between two inspections; null for nothing.</summary>
    [JsonInclude]
    internal IReadOnlyList<InterimAssessment>? InterimAssessments { get; init; }

    /// <summary>Each place where the wall is overstressed without any flaw, worst first; or else the place that comes nearest.</summary>
    [JsonInclude]
    internal IReadOnlyList<WallCheck>? SoundWall { get; init; }

    /// <summary>For the crack with the least reserve, where toughness varies with temperature.</summary>
    public TemperatureUnfolding? Unfolding { get; init; }
}
