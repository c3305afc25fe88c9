namespace Integrity.Engineering.Risk;

/// <summary>What fails, and is repaired, as one: a lone defect, an interacting group, a vendor's cluster or an item.</summary>
internal sealed class RankedFlaw(int first, double[] annualPf)
{
    private List<int>? members;
    private CompactDouble fromM;
    private CompactDouble toM;

    /// <summary>The member that speaks for it: the most urgent, then the likeliest to fail. An index into the defects.</summary>
    public int Leader { get; set; } = first;

    public IReadOnlyList<int> Members => members ?? [Leader];

    public int Count => members?.Count ?? 1;

    /// <summary>How many of its members could not be assessed.</summary>
    public int Unknown { get; set; }

    /// <summary>Its annual probability of failure at the as-of date, which lies between those of two whole years.</summary>
    public (double Before, double After) PfAroundNow { get; private set; }

    /// <summary>Whether its probability is above 0 in any year.</summary>
    public bool CanFail { get; private set; }

    /// <summary>Whether its probability ever reaches <see cref="SharedFate.Negligible"/>.</summary>
    public bool Counts { get; private set; }

    /// <summary>Below 1 where a later inspection disputes it. The curves take it as there; only the risk that is shown is weighed.</summary>
    public double ChanceThere { get; set; }

    public double? FromM { get => fromM; set => fromM = value; }

    public double? ToM { get => toM; set => toM = value; }

    public Duty Duty { get; set; }

    /// <summary>The earliest date that a rule sets.</summary>
    public DateOnly? RuleDue { get; set; }

    public double LifeYears { get; set; } = double.PositiveInfinity;

    public Threat Threat { get; set; }

    public Segment Segment { get; private set; } = null!;

    public Reach Reach { get; private set; } = null!;

    /// <summary>
    /// The curve of ruptures that would cost as much as its failures, some of which are leaks. Until it is placed, every failure counts
    /// as a rupture, so this is the worst of its members' annual probabilities.
    /// </summary>
    public double[] AsRuptures { get; } = annualPf;

    /// <summary>Where other flaws lie in its joint.</summary>
    public SharedJoint? Joint { get; set; }

    /// <summary>Its part of its joint's probability and risk at the as-of date.</summary>
    public (double Pf, double Risk) Now { get; set; }

    /// <summary>Were it alone in its joint.</summary>
    public double RiskAt(double years) => AsRuptures.At(years) * Segment.Consequence;

    /// <summary>Before it is weighed by the chance that it is there, or joined with the others of its joint.</summary>
    public double PfNow(RiskModel model) => PfAroundNow.Before + model.ShareOfYear * (PfAroundNow.After - PfAroundNow.Before);

    /// <summary>Once all its members have joined. It keeps one curve and not two, because there may be a million.</summary>
    public void Place(RiskModel model)
    {
        var (pf, year) = (AsRuptures, (int)Math.Max(0, model.Now));
        (Segment, Reach) = model.Layout.Locate(Leader, model.Defects[Leader].DistanceM ?? FromM);
        PfAroundNow = (pf.At(year), pf.At(year + 1));
        CanFail = pf[^1] > 0;
        Counts = pf[^1] >= SharedFate.Negligible;
        if (Counts && Segment.Leaks != LeakCosts.AsRuptures) new FlawModes(this, model.Defects).ToRuptures(pf, Segment.Leaks);
    }

    public void Join(int member) => (members ??= [Leader]).Add(member);
}

/// <summary>A part of the asset that is ranked, with one set of surroundings. Its consequence is that of a rupture.</summary>
internal sealed record Segment(int Index, string Name, double? FromM, double? ToM, Surroundings Place, double Consequence, Losses? Losses)
{
    public Statement Called => Places.Called(Name, FromM, ToM);

    /// <summary>Failures a year by threat that no reported defect explains. An item has none.</summary>
    public double[] BaseRates { get; init; } = [];

    public LeakCosts Leaks { get; init; } = LeakCosts.AsRuptures;

    /// <summary>The curve of small leaks from corrosion that no inspection has reported.</summary>
    public double[]? UnseenPf { get; set; }

    public double BaseRisk =>
        Consequence * BaseRates.Select((rate, threat) => rate * Leaks.OfIncident(ThreatModel.RuptureShares[threat])).Sum();

    public double UnseenPfAt(double years) => UnseenPf?.At(years) ?? 0;

    public double UnseenRiskAt(double years) => UnseenPfAt(years) * Leaks.Small * Consequence;

    public double? LengthKm => (ToM - FromM) / 1000;
}

/// <summary>
/// A part of the asset that is held to the acceptable risk: a kilometre of a pipeline, a whole structure, or an item.
/// Kilometres do not depend on the segments, so the verdict and the plan do not either.
/// </summary>
internal sealed class Reach(int index, string name, double limit, int years)
{
    public int Index => index;

    public Statement Name => field ??= Places.Called(name, FromM, ToM);

    public double Limit { get; set; } = limit;

    public double FromM { get; init; }

    public double ToM { get; init; }

    /// <summary>The expected loss a year from the base rates, which no repair lowers.</summary>
    public double BaseRisk { get; set; }

    /// <summary>The expected loss a year from its defects, with that of <see cref="UnseenJudged"/>.</summary>
    public double[] DefectRisk { get; } = new double[years];

    /// <summary>The expected loss a year from defects not yet reported, which no dig lowers.</summary>
    public double[] UnseenRisk { get; } = new double[years];

    /// <summary>All of it, except in the years that are too soon to inspect again: see <see cref="UnseenCorrosion"/>.</summary>
    public double[] UnseenJudged { get; } = new double[years];

    public bool BaseRiskTooHigh => BaseRisk >= Limit;

    /// <summary>What its defects may carry. Where the base rates alone are too high, the defects are still held to the limit.</summary>
    public double Allowance => BaseRiskTooHigh ? Limit : Limit - BaseRisk;

    public double ShareAt(double years) => (BaseRisk + DefectRisk.At(years)) / Limit;
}
