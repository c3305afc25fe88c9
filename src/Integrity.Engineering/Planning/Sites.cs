using Integrity.Engineering.Assessments;
using Integrity.Engineering.Risk;
using Integrity.Engineering.Structures;

namespace Integrity.Engineering.Planning;

/// <summary>Groups flaws into the sites that a plan chooses among, and prices their remedies.</summary>
internal static class Sites
{
    /// <summary>A measure that is not needed is offered only if it removes this share of its cost each year.</summary>
    public const double LeastReturn = 1e-4;

    /// <summary>How far work runs past a defect at each end.</summary>
    private const double OverlapM = 0.15;

    /// <summary>A flaw that reaches this share of the acceptable risk is worth lengthening a dig for.</summary>
    private const double Significant = 0.05;

    public static List<Site> Of(RiskModel model)
    {
        var sites = model.Layout.IsLine ? Digs(model) : [.. model.Flaws.Where(Matters).Select(flaw => new Site(flaw))];
        var nothing = new double[model.Years];
        foreach (var site in sites)
        {
            site.Risk = new double[model.Years];
            foreach (var flaw in site.Flaws) site.Risk.Add(flaw.AnnualPf, flaw.Segment.Consequence);
            if (model.Input.Asset is Structure structure) Price(model, structure, site, nothing);
            else site.Repair = Proposed(model, site);
        }

        return sites;
    }

    /// <summary>To the centimetre, outward.</summary>
    public static (double? FromM, double? ToM) Span(double? from, double? to) => from is { } start && to is { } end
        ? (Math.Floor(Math.Round((start - OverlapM) * 100, 4)) / 100, Math.Ceiling(Math.Round((end + OverlapM) * 100, 4)) / 100)
        : (null, null);

    public static double CostOf(Measure measure, RiskModel model, double? from, double? to, int defects)
    {
        var costs = model.Settings.Planning.Costs;
        var (start, end) = Span(from, to);
        var metres = Math.Max(1, end - start ?? 0);
        return Math.Round((model.Layout.IsLine ? costs.Dig : costs.Access) + measure switch
        {
            Measure.Sleeve => costs.SleevePerM * metres,
            Measure.Recoat => costs.RecoatPerM * metres,
            Measure.Grind => costs.Grind * defects,
            Measure.WeldRepair => costs.WeldRepair * defects,
            Measure.Examine => costs.Examine * defects,
            _ => costs.CutOut,
        });
    }

    private static bool Matters(Flaw flaw) => flaw.Duty != Duty.None || flaw.AnnualPf[^1] > 0 || double.IsFinite(flaw.LifeYears);

    // Digs are laid out around the flaws that count. A minor flaw joins a dig that covers it anyway, or else a dig of minor flaws.
    private static List<Site> Digs(RiskModel model)
    {
        var (settings, end) = (model.Settings.Planning, model.Timeline.YearsAt(model.Deadline.Date));
        var placed = model.Flaws.Where(flaw => Matters(flaw) && flaw.FromM is not null).OrderBy(flaw => flaw.FromM!.Value).ToList();
        bool Counts(Flaw flaw) => flaw.Duty != Duty.None || flaw.LifeYears < end || flaw.RiskAt(end) >= Significant * flaw.Reach.Limit;
        bool Joins(Site site, Flaw flaw) => flaw.FromM - site.ToM <= settings.JoinWithinM
            && (flaw.ToM <= site.ToM || flaw.ToM - site.FromM <= settings.LongestDigM)
            && (site.Reach == flaw.Reach || site.Mandatory || flaw.Duty != Duty.None);

        List<Site> major = [], minor = [];
        foreach (var flaw in placed.Where(Counts))
        {
            if (major.Count > 0 && Joins(major[^1], flaw)) major[^1].Add(flaw);
            else major.Add(new Site(flaw));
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
                minor.Add(new Site(flaw));
                passedAtLastMinor = passed;
            }
        }

        // Most digs of a long line are neither needed nor worth offering, and pricing them would take most of the time.
        var last = Math.Max(end, model.Now);
        minor.RemoveAll(site => site.Reach.DefectRisk.At(last) < 0.99 * site.Reach.Allowance && site.LifeYears >= last
            && site.Flaws.Sum(flaw => flaw.RiskAt(model.Now)) <= LeastReturn * settings.Costs.Dig);
        return [.. major, .. minor, .. model.Flaws.Where(flaw => Matters(flaw) && flaw.FromM is null).Select(flaw => new Site(flaw))];
    }

    private static bool Sleeves(RiskModel model, Flaw flaw) =>
        flaw.Members.All(member => Suitability.Cures(Measure.Sleeve, model.Input.Latest.Defects[member], (Structure)model.Input.Asset));

    private static void Price(RiskModel model, Structure structure, Site site, double[] nothing)
    {
        var members = site.Flaws.SelectMany(flaw => flaw.Members).ToList();
        var found = model.Input.Latest.Defects;
        site.Repair = Suitability.Repairs
            .Where(measure => members.TrueForAll(member => Suitability.Cures(measure, found[member], structure)))
            .Select(measure => new Remedy(measure, CostOf(measure, model, site.FromM, site.ToM, members.Count), nothing))
            .MinBy(remedy => remedy.Cost)!;

        var doneAt = model.Timeline.YearsAt(Orders.Soon(model));
        if (site.Mandatory || site.LifeYears < doneAt) return;
        if (!members.TrueForAll(member => Suitability.RecoatStops(found[member]) && model.Defects[member].RecoatedOn is null)) return;
        site.Recoat = new Remedy(
            Measure.Recoat, CostOf(Measure.Recoat, model, site.FromM, site.ToM, members.Count), site.Risk.HeldFrom(doneAt));
    }

    private static Remedy Proposed(RiskModel model, Site site)
    {
        var (flaw, cost) = (site.Flaws[0], model.Settings.Planning.Costs.Replace);
        var item = model.Defects[flaw.Leader];
        if (item.Item?.Proposal is not { } proposal)
        {
            // Its method proposes nothing, so nothing says that a new item would be better.
            return new Remedy(Measure.Replace, cost, site.Risk);
        }

        var left = Math.Min(site.Risk[0], proposal.PfAfter * flaw.Segment.Consequence);
        return new Remedy(proposal.Measure, proposal.Cost, Curve.Level(left, model.Years));
    }
}
