using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>
    /// True where it passes by our figures, but its file says that it does not. <see cref="Reason"/> has the file's words.
    /// </summary>
    [JsonInclude]
    internal bool? Disputed { get => rare.Get<bool?>(); init => rare.Set(value); }

    /// <summary>Given where its file wants it dealt with sooner than our figures do.</summary>
    [JsonInclude]
    internal StatedTerm? Term { get => rare.Get<StatedTerm?>(); init => rare.Set(value); }

    internal DefectResult DisputedBy(Statement why) => this with { Disputed = true, Reason = why.ToString(), ReasonCode = why.Code };
}

/// <param name="Years">After the last inspection.</param>
internal sealed record StatedTerm(double Years);
