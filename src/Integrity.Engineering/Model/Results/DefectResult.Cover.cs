using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>
    /// The defect as it was assessed, where the last inspection does not hold it. The later levels take it from here, so that the
    /// runs are matched only once.
    /// </summary>
    [JsonInclude]
    internal Defect? Kept { get => rare.Get<Defect?>(); init => rare.Set(value); }

    /// <summary>Where a dig has measured it. Its size holds from that day.</summary>
    [JsonInclude]
    internal DugSize? Dig { get => rare.Get<DugSize?>(); init => rare.Set(value); }

    /// <summary>What earlier inspections said of it, and its own row leaves unsaid.</summary>
    [JsonInclude]
    internal IReadOnlyList<LastingFacts>? Inherited { get => rare.Get<IReadOnlyList<LastingFacts>?>(); init => rare.Set(value); }

    internal bool IsCarriedForward => History?.CarriedForward == true;
}
