namespace Integrity.Engineering.Structures;

/// <summary>What is known of a pipe's long seam.</summary>
internal sealed record Seam(SeamType? Type = null, StatedToughness? Toughness = null)
{
    /// <summary>True where the line has had a reportable incident from cracking, which lowers the default toughness.</summary>
    public bool? HadCrackIncident { get; init; }

    /// <summary>The share of the design stress that the seam may carry, where the owner gives it.</summary>
    public double? JointFactor { get; init; }
}

internal enum SeamType
{
    /// <summary>Electric resistance welded, at any frequency.</summary>
    Erw,
    FlashWelded,

    /// <summary>Lap or butt welded in a furnace.</summary>
    FurnaceWelded,

    /// <summary>Straight or spiral. It has filler metal, and so no bond line.</summary>
    SubmergedArc,
    Seamless,
}

/// <summary>Either or both; the lower counts.</summary>
internal sealed record StatedToughness(double? CharpyJoules, double? KMPaSqrtM)
{
    public static StatedToughness? Of(double? joules, double? k) => joules is null && k is null ? null : new(joules, k);
}
