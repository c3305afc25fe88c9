using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record Assessment
{
    /// <summary>For each kind of flaw and each stretch, the inspection that last looked. Null for records, and in format 1.</summary>
    [JsonInclude]
    internal IReadOnlyList<CoveredStretch>? Coverage { get; init; }

    /// <summary>Those that block a certificate come first.</summary>
    [JsonInclude]
    internal IReadOnlyList<CoverGap>? Gaps { get; init; }

    /// <summary>Given where an older inspection is still relied on, and must be repeated before the last one.</summary>
    [JsonInclude]
    internal CoverExpiry? CoverRunsOut { get; init; }

    internal IEnumerable<CoverGap> BlockingGaps => Gaps?.Where(gap => gap.BlocksCertificate) ?? [];

    /// <summary>
    /// Where the files speak against the structure as it was judged. Each blocks the certificate until the owner answers it.
    /// </summary>
    [JsonInclude]
    internal IReadOnlyList<Statement>? Contradictions { get; init; }

    internal Assessment ContradictedBy(IEnumerable<Statement?> found) =>
        found.OfType<Statement>().Except(Contradictions ?? []).ToList() is [_, ..] open
            ? Noting(open) with { Contradictions = [.. Contradictions ?? [], .. open] }
            : this;
}

/// <summary>Without distances it is the whole structure.</summary>
internal sealed record CoveredStretch(Sought Flaws, double? FromM, double? ToM, DateOnly InspectedOn, string Inspection);

/// <summary>Where no recent inspection has looked for a kind of flaw. Without distances it is the whole structure.</summary>
/// <param name="Flaws">What nobody looked for.</param>
/// <param name="FromM">Where it starts.</param>
/// <param name="ToM">Where it ends.</param>
/// <param name="BlocksCertificate">True where the structure cannot be called fit until it is closed.</param>
/// <param name="LastInspectedOn">Given where an older inspection looked there.</param>
internal sealed record CoverGap(Sought Flaws, double? FromM, double? ToM, bool BlocksCertificate, DateOnly? LastInspectedOn = null);

internal sealed record CoverExpiry(DateOnly Date, string GovernedBy);
