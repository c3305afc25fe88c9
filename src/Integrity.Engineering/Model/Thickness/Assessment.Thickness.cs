using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>Given where there are thickness readings, or components that lack them.</summary>
    [JsonInclude]
    internal IReadOnlyList<ComponentResult>? Components { get; init; }

    /// <summary>The thickness monitoring locations among <see cref="Defects"/>, in their order. A part that has none is left out.</summary>
    [JsonInclude]
    internal IReadOnlyList<LocationResult>? Locations =>
        Components is null || Defects.Count == 0
            ? null
            : [.. Defects.Select(defect => defect.Location).OfType<LocationResult>().Where(location => !location.StandsForPart)];
}

public sealed partial record DefectResult
{
    /// <summary>Set on a thickness monitoring location.</summary>
    [JsonInclude]
    internal LocationResult? Location { get; init; }

    /// <summary>What the shared steps see of a location among the reported defects.</summary>
    internal Defect? StandIn => Location is null ? null : new() { Row = Row, Id = Id, Type = DefectType.MetalLoss, IsLocation = true };
}
