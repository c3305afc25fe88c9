namespace Integrity.Engineering.Kinds;

/// <summary>
/// Lays out digs around the flaws that count. A minor flaw joins a dig that covers it anyway, or else a dig of minor flaws.
/// </summary>
internal static class Digs
{
    /// <summary>A flaw that reaches this share of the acceptable risk is worth lengthening a dig for.</summary>
    private const double Significant = 0.05;

    public static List<WorkSite> Of(RiskModel model)
    {
        var (settings, end) = (model.Settings.Planning, model.Timeline.YearsAt(model.Deadline.Date));
        var placed = model.Flaws.Where(flaw => Sites.Matters(flaw) && flaw.FromM is not null).OrderBy(flaw => flaw.FromM!.Value).ToList();

        // However soon the next inspection, a dig should not have to be opened again just after it.
        var ahead = Math.Max(end, model.Deadline.UsualYears / 2);
        bool Counts(RankedFlaw flaw) =>
            flaw.Duty != Duty.None || flaw.LifeYears < ahead || flaw.RiskAt(ahead) >= Significant * flaw.Reach.Limit;
        bool Joins(WorkSite site, RankedFlaw flaw) => flaw.FromM - site.ToM <= settings.JoinWithinM
            && (flaw.ToM <= site.ToM || flaw.ToM - site.FromM <= settings.LongestDigM)
            && (site.Reach == flaw.Reach || site.Mandatory || flaw.Duty != Duty.None);

        List<WorkSite> major = [], minor = [];
        foreach (var flaw in placed.Where(Counts))
        {
            if (major.Count > 0 && Joins(major[^1], flaw)) major[^1].Add(flaw);
            else major.Add(new WorkSite(flaw));
        }

        var (passed, passedAtLastMinor) = (0, 0);
        foreach (var flaw in placed.Where(flaw => !Counts(flaw)))
        {
            while (passed < major.Count && major[passed].FromM <= flaw.FromM) passed++;
            if (passed > 0 && major[passed - 1] is var dig && flaw.ToM <= dig.ToM && Joins(dig, flaw) && Sleeves(model, flaw))
                dig.Add(flaw);
            else if (minor.Count > 0 && passed == passedAtLastMinor && Joins(minor[^1], flaw)) minor[^1].Add(flaw);
            else
            {
                minor.Add(new WorkSite(flaw));
                passedAtLastMinor = passed;
            }
        }

        // Most digs of a long line are neither needed nor worth offering, and pricing them would take most of the time.
        var last = Math.Max(end, model.Now);
        minor.RemoveAll(site => site.Reach.DefectRisk.At(last) < 0.99 * site.Reach.Allowance && site.LifeYears >= last
            && site.Flaws.Sum(flaw => flaw.RiskAt(model.Now)) <= Sites.LeastReturn * settings.Costs.Dig);
        return [.. major, .. minor, .. Sites.OneEach(model.Flaws.Where(flaw => flaw.FromM is null))];
    }

    private static bool Sleeves(RiskModel model, RankedFlaw flaw) =>
        flaw.Members.Select(member => model.Input.Latest.Defects[member]).All(defect => defect.Traits.SleeveHolds(defect));
}
