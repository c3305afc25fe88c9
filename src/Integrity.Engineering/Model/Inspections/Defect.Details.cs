using System.Text.Json.Serialization;

namespace Integrity.Engineering.Inspections;

public sealed partial record Defect
{
    /// <summary>What makes it grow, where the row says.</summary>
    [JsonInclude]
    internal FlawCause? Cause { get => rare.Get<FlawCause?>(); init => rare.Set(value); }

    /// <summary>Of the pipe body here. It overrides the structure's.</summary>
    [JsonInclude]
    internal StatedToughness? Toughness { get => rare.Get<StatedToughness?>(); init => rare.Set(value); }

    /// <summary>What the row says of its seam. It overrides the structure's.</summary>
    [JsonInclude]
    internal Seam? Seam { get => rare.Get<Seam?>(); init => rare.Set(value); }

    /// <summary>A dent's depths at equal steps over its width. <see cref="DepthProfileMm"/> runs along its length.</summary>
    [JsonInclude]
    internal IReadOnlyList<double>? WidthProfileMm { get => rare.Get<IReadOnlyList<double>?>(); init => rare.Set(value); }

    /// <summary>The worst other flaw in a dent.</summary>
    [JsonInclude]
    internal FlawInDent? FlawInDent { get => rare.Get<FlawInDent?>(); init => rare.Set(value); }

    /// <summary>How long a dent has been known, and so has borne the pressure cycles at the least.</summary>
    internal double KnownForYears { get; init; }
}

internal enum FlawCause
{
    StressCorrosion,

    /// <summary>Corrosion that cuts a sharp groove along the bond line of a seam.</summary>
    SelectiveSeamCorrosion,
}

/// <param name="DepthMm">Into the wall.</param>
/// <param name="LengthMm">The full length; null where only the dent's is known.</param>
/// <param name="IsSharp">True for a gouge or a crack, false for metal loss.</param>
internal sealed record FlawInDent(double DepthMm, double? LengthMm, bool IsSharp);
