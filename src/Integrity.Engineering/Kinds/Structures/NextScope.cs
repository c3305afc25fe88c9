namespace Integrity.Engineering.Kinds;

/// <summary>What a structure's next inspection must look for, so that it sees every known flaw again and closes the gaps.</summary>
internal static class NextScope
{
    /// <summary>Metal loss, and whatever else is known, declared or not covered where it must be.</summary>
    public static List<Sought> Flaws(RiskModel model) =>
    [
        .. model.Input.Inspections.SelectMany(run => run.Defects).Select(defect => defect.Traits.FoundAs).OfType<Sought>().Distinct()
            .Union(((Structure)model.Input.Asset).Settings.KnownFlaws)
            .Union(model.Assessment.BlockingGaps.Select(gap => gap.Flaws))
            .Union(model.Assessment.Forecast?.MissedCrack?.InspectBy <= model.Deadline.Date ? [Sought.Cracks] : [])
            .Union([Sought.MetalLoss]).Order(),
    ];

    /// <summary>The sentences that follow the scope's first; null where there are none.</summary>
    public static Statement? Further(RiskModel model)
    {
        var (result, sought) = (model.Assessment, Flaws(model));
        var gaps = CoverWords.On(result, result.Gaps?.Where(gap => sought.Contains(gap.Flaws)) ?? []).ToList();
        List<Statement> further = [.. gaps.Count > 0 ? [new("close-gaps", "It must close these gaps."), .. gaps] : new List<Statement>()];

        var inSeam = model.Input.Inspections.SelectMany(run => run.Defects).Any(defect => defect is { AtWeld: WeldContact.Seam, IsDent: false });
        if (inSeam) further.Insert(0, new("seam", "Flaws are known in the seam weld, so the method must be able to find and size them there."));
        return further.Aggregate((Statement?)null, (before, next) => Statement.Of("further-scope", $"{before} {next}"));
    }
}
