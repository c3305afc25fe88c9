namespace Integrity.Engineering.Risk;

/// <summary>Holds each defect to level 2's two targets. One that the owner gave binds; one of ours is only reported.</summary>
internal sealed class ProbabilityTargets(RiskModel model)
{
    private const string NotBinding = ", which does not bind the verdict";

    private readonly ProbabilitySummary? targets = model.Assessment.Probability;

    private string Target => $"failure probability target of {Phrases.Odds(targets!.TargetAnnualPf)} a year";

    /// <summary>Years after the inspection until it misses a target that binds; infinite where it never does.</summary>
    public double LifeYears(DefectResult defect) => targets switch
    {
        { IsGuaranteeOwners: true } when MissesGuarantee(defect) => 0,
        { IsTargetOwners: true } => YearsWithinTarget(defect),
        _ => double.PositiveInfinity,
    };

    public bool IsMissed(DefectResult defect) => IsOver(LifeYears(defect));

    /// <summary>The owner's targets that are missed.</summary>
    public IEnumerable<Statement> Faults()
    {
        List<Statement> faults = [];
        if (targets?.IsTargetOwners == true)
        {
            var above = model.Defects.Where(defect => IsOver(YearsWithinTarget(defect)));
            faults.AddRange(Listing("misses-target", above, "is", "are", $"above the owner's {Target}"));
        }

        if (targets?.IsGuaranteeOwners == true)
            faults.AddRange(Listing("misses-guarantee", model.Defects.Where(MissesGuarantee), "has", "have", Guarantee("the owner's")));
        return faults;
    }

    /// <summary>The default targets that are missed.</summary>
    public IEnumerable<Statement> Remarks()
    {
        List<Statement> remarks = [];
        if (targets is { IsTargetOwners: null })
        {
            var end = model.Timeline.YearsAt(model.Deadline.Date);
            var byIsOver = model.Defects.Select(defect => (Defect: defect, Years: YearsWithinTarget(defect)))
                .Where(each => IsOver(each.Years) || each.Years < end).ToLookup(each => IsOver(each.Years), each => each.Defect);
            var later = $"pass {(byIsOver.Contains(true) ? "it" : $"the default {Target}{NotBinding},")} by {model.Deadline.Date:O}";
            remarks.AddRange(Listing("misses-default-target", byIsOver[true], "is", "are", $"above the default {Target}{NotBinding}"));
            remarks.AddRange(Listing("will-miss-default-target", byIsOver[false], "would", "would", $"{later} if nothing is done"));
        }

        // A defect that lacks its margin misses the guarantee as a matter of course.
        if (targets is { IsGuaranteeOwners: null })
        {
            var unsure = model.Defects.Where(defect => MissesGuarantee(defect) && defect.Zone < Zone.Action);
            remarks.AddRange(Listing("misses-default-guarantee", unsure, "has", "have", Guarantee("the default") + NotBinding));
        }

        return remarks;
    }

    // A thickness location has its required reserve while its wall is above its limit.
    private bool MissesGuarantee(DefectResult defect) => defect.Status == DefectStatus.Assessed
        && (defect.Probability?.FitForPurpose == false
            || defect.Location?.Trend?.LimitProbabilityByYear?[0] > 1 - targets!.GuaranteedProbability);

    private string Guarantee(string whose) =>
        $"the required reserve with less than {whose} probability of {targets!.GuaranteedProbability}";

    private IEnumerable<Statement> Listing(string code, IEnumerable<DefectResult> defects, string one, string many, string what)
    {
        List<string> ids = [.. defects.OrderByDescending(defect => defect.PfByYear?[^1]).Select(defect => defect.Id)];
        return Phrases.Listing(code, ids, model.Kind.Nouns.Flaw, $"{one} {what}", $"{many} {what}");
    }

    private bool IsOver(double lifeYears) => lifeYears == 0 || lifeYears < model.Now;

    private double YearsWithinTarget(DefectResult defect)
    {
        if (defect.Status != DefectStatus.Assessed || defect.PfIfThere() is not [.., var last] pf) return double.PositiveInfinity;

        // No year's probability can be above this bound, and most defects are far below the target.
        if (last / (1 - last) < targets!.TargetAnnualPf) return double.PositiveInfinity;
        var years = Curve.Annual(pf, model.Years).Passes(targets.TargetAnnualPf);
        return years == 0 || years < model.GrowsUntil(defect) ? years : double.PositiveInfinity;
    }
}
