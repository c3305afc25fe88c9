using System.Text.Json.Serialization;

namespace Integrity.Engineering.Assessments;

public sealed partial record DefectResult
{
    private IReadOnlyList<double>? pfByYear;
    private DefectProbability? probability;

    /// <summary>Element n is the probability of failure by n years after the inspection, from n = 0.</summary>
    [JsonConverter(typeof(OneLineList<double>))]
    public IReadOnlyList<double>? PfByYear { get => pfByYear; init => pfByYear = value; }

    /// <summary>The 95 % interval of the last element of <see cref="PfByYear"/>.</summary>
    [JsonConverter(typeof(OneLineList<double>))]
    public IReadOnlyList<double>? PfCi95 => PfByYear is [.., var last] ? Probability?.Interval(last) : null;

    /// <summary>
    /// Element n is the probability of failure in year n, given survival until then. Element 0 is that of the flaw as found.
    /// </summary>
    [JsonConverter(typeof(OneLineList<double>))]
    public IReadOnlyList<double>? AnnualPfByYear => PfByYear is null || Probability is null ? null : Probabilities.Annual(PfByYear);

    public DefectProbability? Probability { get => probability; init => probability = value; }

    /// <summary>What the verdict and the plan go by: a disputed defect counts in full until somebody clears it.</summary>
    internal IReadOnlyList<double>? PfIfThere() =>
        Probability?.ChanceThere is { } chance ? PfByYear?.Select(pf => Math.Min(1, pf / chance)).ToArray() : PfByYear;

    /// <summary>Only for a result that nobody else holds: see <see cref="Assessment.IsUnshared"/>.</summary>
    internal DefectResult Take(IReadOnlyList<double> curve, DefectProbability estimated)
    {
        (pfByYear, probability) = (curve, estimated);
        return this;
    }
}
