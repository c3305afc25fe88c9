using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>The full results of a part, a frame, a machine or a fleet.</summary>
    [JsonInclude]
    internal RecordResults? Records { get; init; }
}

/// <summary>One of these is set, by the asset's kind.</summary>
internal sealed record RecordResults(
    PartResults? Part = null, FrameResults? Frame = null, MachineResults? Machine = null, FleetResults? Fleet = null);
