namespace Integrity.Engineering.Inspections;

/// <summary>What a reader must know of the defects that the last inspection does not report.</summary>
internal static class CarryingNotes
{
    public static IEnumerable<Statement> On(IReadOnlyList<DefectResult> results, Carrying carrying)
    {
        var carried = results.Where(result => result is { IsCarriedForward: true, Status: not DefectStatus.Repaired })
            .OrderByDescending(result => (result.Zone, result.DepthMm / result.WallMm))
            .GroupBy(result => (result.Kept!.From!.Inspection, result.Kept.From.Because));
        foreach (var alike in carried)
        {
            var (ids, from) = (alike.Select(result => result.Id).ToList(), alike.First().Kept!.From!);
            var remedy = from.IsDisputed() ? " Only a repair, a dig or an engineer's ruling clears such a defect." : "";
            yield return Statement.Of(
                "carried-forward",
                $"{Phrases.Count(ids.Count, "defect")} of {from.Inspection} {(ids.Count == 1 ? "is" : "are")} carried forward and grown, "
                + $"because {from.Says()}: {Phrases.Some(ids)}.{remedy}");
        }

        const string Inherits = "a thinner wall, weaker steel, weld, cause or flaw in a dent from an earlier inspection, as the last one is silent";
        var heirs = results.Where(result => result is { Inherited: not null, Status: not DefectStatus.Repaired }).Select(result => result.Id).ToList();
        foreach (var note in Phrases.Listing("inherited", heirs, "defect", $"keeps {Inherits}", $"keep {Inherits}")) yield return note;

        const string Gone = "near the reporting threshold, and no longer reported";
        if (carrying.TracesGone > 0)
            yield return Statement.Of("traces-gone", $"Left out: {Phrases.Count(carrying.TracesGone, "earlier trace")}, {Gone}.");

        const string Cleared = "cleared by a dig or an engineer's ruling";
        foreach (var note in Phrases.Listing("cleared", carrying.Cleared, "earlier defect", $"is {Cleared}", $"are {Cleared}")) yield return note;
    }
}
