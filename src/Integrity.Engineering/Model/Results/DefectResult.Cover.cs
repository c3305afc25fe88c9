using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>
    /// The defect as it was assessed, where the last inspection does not hold it. The later levels take it from here, so that the
    /// runs are matched only once.
    /// </summary>
    [JsonInclude]
    internal Defect? Kept { get; init; }

    /// <summary>Where a dig has measured it. Its size holds from that day.</summary>
    [JsonInclude]
    internal DugSize? Dig { get; init; }

    /// <summary>What earlier inspections said of it, and its own row leaves unsaid.</summary>
    [JsonInclude]
    internal IReadOnlyList<LastingFacts>? Inherited { get; init; }

    internal bool IsCarriedForward => History?.CarriedForward == true;
}
