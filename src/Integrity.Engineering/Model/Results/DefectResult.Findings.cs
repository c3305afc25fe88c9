using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    /// <summary>The code of <see cref="Reason"/>.</summary>
    [JsonInclude]
    internal string? ReasonCode { get => rare.Get<string?>(); init => rare.Set(value); }

    /// <summary>The codes of <see cref="Assumptions"/>, in the same order. These findings hold no quantities.</summary>
    [JsonInclude]
    internal IReadOnlyList<string>? AssumptionCodes { get => rare.Get<IReadOnlyList<string>?>(); init => rare.Set(value); }

    internal IEnumerable<Statement> Assumed =>
        Assumptions?.Select((sentence, index) => new Statement(AssumptionCodes?[index] ?? ReleasedSentences.CodeOf(sentence), sentence)) ?? [];

    internal bool Assumes(string code) => Assumptions is not null && Assumed.Any(assumption => assumption.Code == code);

    internal DefectResult Assuming(IReadOnlyCollection<Statement> assumed) => assumed.Count == 0 ? this : this with
    {
        Assumptions = Assumed.Concat(assumed).Select(assumption => assumption.ToString()).ToArray(),
        AssumptionCodes = Assumed.Concat(assumed).Select(assumption => assumption.Code).ToArray(),
    };

    internal DefectResult NotAssessable(Statement why) =>
        this with { Status = DefectStatus.NotAssessable, Reason = why.ToString(), ReasonCode = why.Code };
}
