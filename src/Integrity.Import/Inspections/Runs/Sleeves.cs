using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;

namespace Integrity.Import.Inspections;

/// <summary>The stretches under sleeves and wraps. Where the rows leave an extent in doubt, nothing counts as repaired.</summary>
internal sealed class Sleeves
{
    // A start and an end further apart than two joints more likely belong to two repairs, each with a row missing.
    private const double LongestM = 25;
    private const double RoundingM = 1e-6;
    private readonly List<RepairedStretch> stretches = [];
    private readonly Dictionary<RepairedStretch, VendorOpinion> said = [];
    private readonly double[] starts;

    public Sleeves(IReadOnlyList<Listing> listings, Dictionary<string, double> jointStarts)
    {
        foreach (var listing in listings)
        {
            var placed = listing.Repairs.Select(
                mark => mark is { DistanceM: null, Joint: { } joint } && jointStarts.TryGetValue(joint, out var start)
                ? mark with { DistanceM = start + mark.OffsetM }
                : mark);
            foreach (var family in placed.GroupBy(mark => mark.Kind >= FeatureKind.Wrap ? "wrap" : "sleeve"))
                Pair(family.Key, family, listing.Remarks);
        }

        stretches = [.. stretches.Distinct().OrderBy(stretch => stretch.FromM)];
        starts = [.. stretches.Select(stretch => stretch.FromM)];
    }

    public IReadOnlyList<RepairedStretch> Stretches => stretches;

    /// <summary>What covers the whole of the defect, whether anything covers only a part, and what its row says.</summary>
    public (string? Repair, bool Partly, VendorOpinion? Said) Over(Defect defect)
    {
        if (starts.Length == 0 || defect.DistanceM is not { } from) return default;
        var to = from + (defect.Orientation == Orientation.Circumferential ? 0 : (defect.LengthMm ?? 0) / 1000);
        var first = Array.BinarySearch(starts, from - LongestM - RoundingM);
        var partly = false;
        for (var at = first < 0 ? ~first : first; at < starts.Length && starts[at] <= to; at++)
        {
            // Without a length, nobody knows where the defect ends.
            if (defect.LengthMm > 0 && starts[at] <= from + RoundingM && stretches[at].ToM >= to - RoundingM)
                return (stretches[at].Repair, false, said.GetValueOrDefault(stretches[at]));
            partly |= stretches[at].ToM > from;
        }

        return (null, partly, null);
    }

    private void Pair(string repair, IEnumerable<RepairMark> marks, RowNotes remarks)
    {
        RepairMark? open = null;
        foreach (var mark in marks.OrderBy(mark => mark.DistanceM)
            .ThenBy(mark => mark.Kind is FeatureKind.SleeveEnd or FeatureKind.WrapEnd ? 0 : 1))
        {
            if (mark.Kind is FeatureKind.SleeveStart or FeatureKind.WrapStart)
            {
                if (open is not null) Add(open, open.DistanceM + open.LengthM);
                open = mark;
            }
            else if (mark.Kind is FeatureKind.SleeveEnd or FeatureKind.WrapEnd)
            {
                Add(open?.And(mark) ?? mark, open is null ? null : mark.DistanceM);
                open = null;
            }
            else
            {
                Add(mark, mark.DistanceM + mark.LengthM);
            }
        }

        if (open is not null) Add(open, open.DistanceM + open.LengthM);

        void Add(RepairMark start, double? end)
        {
            var name = start.OnlyReinforces && repair == "sleeve" ? RepairedStretch.ReinforcingSleeve : repair;
            if (end - start.DistanceM is not (> 0 and <= LongestM))
            {
                remarks.Add($"The {repair} has no start and end near enough to each other, so it repairs nothing", start.Row);
                return;
            }

            stretches.Add(new RepairedStretch(start.DistanceM!.Value, end!.Value, name));
            if (start.Doubt is not null || start.HoldsPressure)
                said[stretches[^1]] = new() { RepairDoubt = start.Doubt, RepairHoldsPressure = start.HoldsPressure ? true : null };
        }
    }
}
