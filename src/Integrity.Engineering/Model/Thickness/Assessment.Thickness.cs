using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>Given where there are thickness readings, or components that lack them.</summary>
    [JsonInclude]
    internal IReadOnlyList<ComponentResult>? Components { get; init; }

    /// <summary>The thickness monitoring locations among <see cref="Defects"/>, in their order.</summary>
    [JsonInclude]
    internal IReadOnlyList<LocationResult>? Locations =>
        Components is null ? null : [.. Defects.Select(defect => defect.Location).OfType<LocationResult>()];
}

public sealed partial record DefectResult
{
    /// <summary>Set on a thickness monitoring location.</summary>
    [JsonInclude]
    internal LocationResult? Location { get; init; }
}
