namespace Integrity.Engineering.Planning;

/// <summary>The sites that a plan chooses among, with their risks and remedies.</summary>
internal static class Sites
{
    /// <summary>A measure that is not needed is offered only if it removes this share of its cost each year.</summary>
    public const double LeastReturn = 1e-4;

    /// <summary>How far work runs past a defect at each end.</summary>
    private const double OverlapM = 0.15;

    public static List<WorkSite> Of(RiskModel model)
    {
        var sites = model.Kind.SitesOf(model);
        Batches.For(sites.Count, index =>
        {
            var site = sites[index];
            site.Risk = new double[model.Years];
            foreach (var flaw in site.Flaws) site.Risk.Add(flaw.AsRuptures, flaw.Segment.Consequence);
            model.Kind.Price(model, site);
        });

        return sites;
    }

    public static List<WorkSite> OneEach(IEnumerable<RankedFlaw> flaws) => [.. flaws.Where(Matters).Select(flaw => new WorkSite(flaw))];

    /// <summary>To the centimetre, outward.</summary>
    public static (double? FromM, double? ToM) Span(double? from, double? to) => from is { } start && to is { } end
        ? (Math.Floor(Math.Round((start - OverlapM) * 100, 4)) / 100, Math.Ceiling(Math.Round((end + OverlapM) * 100, 4)) / 100)
        : (null, null);

    public static bool Matters(RankedFlaw flaw) => flaw.Duty != Duty.None || flaw.CanFail || double.IsFinite(flaw.LifeYears);
}
