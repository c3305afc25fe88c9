using System.Text.Json.Serialization;

namespace Integrity.Engineering.Inspections;

// What an assessment adds to a reported defect. No reader sets these.
public sealed partial record Defect
{
    [JsonInclude]
    internal DefectSource? From { get => rare.Get<DefectSource?>(); init => rare.Set(value); }

    [JsonInclude]
    internal Sizing? Sized { get => rare.Get<Sizing?>(); init => rare.Set(value); }

    [JsonInclude]
    internal DugSize? Dig { get => rare.Get<DugSize?>(); init => rare.Set(value); }

    /// <summary>True where recorded work repaired it after its inspection, so that its report still shows how it grew.</summary>
    internal bool IsRepairedSince { get; init; }

    internal bool WasRepairedWhenSeen => RepairedBy is not null && !IsRepairedSince;

    /// <summary>What it has taken from earlier calls, the newest first.</summary>
    [JsonInclude]
    internal IReadOnlyList<LastingFacts>? Inherited { get => rare.Get<IReadOnlyList<LastingFacts>?>(); init => rare.Set(value); }

    /// <summary>Without the growth that was added since it was measured.</summary>
    internal Defect AsMeasured() => Sized is not { } then
        ? this
        : this with { DepthMm = then.DepthMm, LengthMm = then.LengthMm, WidthMm = then.WidthMm, DepthProfileMm = then.DepthProfileMm };
}
