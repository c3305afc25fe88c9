using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Planning;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;

namespace Integrity.Reports.LineView;

/// <summary>The stretches of a line: its walls, location classes, cover, repairs and risk.</summary>
internal static class LineBands
{
    public static IEnumerable<Band> Of(AssessmentCase standing, Assessment result) =>
    [
        .. Joined(Walls(standing.Latest, (Structure)standing.Asset)),
        .. Joined(Classes(result)),
        .. Cover(standing.Latest, result),
        .. Repairs(standing),
        .. Risks(result),
    ];

    public static IEnumerable<Band> Repairs(AssessmentCase standing) =>
    [
        .. (standing.Latest.RepairedStretches ?? [])
            .Select(stretch => new Band(Lane.Work, stretch.FromM, stretch.ToM, Format.Capital(stretch.Repair))),
        .. standing.Repairs.Where(done => done.Work is { FromM: not null, Measure: not (Measure.Inspect or Measure.PressureReduction) })
            .Select(done => new Band(
                Lane.Work, done.Work.FromM!.Value, done.Work.ToM ?? done.Work.FromM.Value,
                $"{Format.Capital(Format.Spaced(done.Work.Measure.Word()))} of {done.DoneOn:O}")),
    ];

    private static IEnumerable<Band> Walls(Inspection run, Structure structure)
    {
        var usual = structure.Geometry.Wall.Millimetres;
        if (run is not { FromM: { } from, ToM: { } to }) yield break;
        if (run.Welds.Count == 0) yield return new Band(Lane.Wall, from, to, "Wall", usual);
        foreach (var (index, weld) in run.Welds.Index())
        {
            var end = index + 1 < run.Welds.Count ? run.Welds[index + 1].DistanceM : to;
            if (end > weld.DistanceM) yield return new Band(Lane.Wall, weld.DistanceM, end, "Wall", weld.WallMm ?? usual);
        }
    }

    private static IEnumerable<Band> Classes(Assessment result) => (result.Segments ?? [])
        .Where(segment => segment is { FromM: not null, ToM: not null, LocationClass: not null }).OrderBy(segment => segment.FromM)
        .Select(segment => new Band(
            Lane.Class, segment.FromM!.Value, segment.ToM!.Value,
            $"Class {segment.LocationClass}{(segment.Crossing is null or "none" ? "" : $", {segment.Crossing}")}", segment.LocationClass));

    // A result of format 1 knows only the range of its rows.
    private static IEnumerable<Band> Cover(Inspection run, Assessment result) => result.Coverage is null
        ? run is { FromM: { } from, ToM: { } to } ? [new Band(Lane.Cover, from, to, $"Inspected on {result.InspectedOn:O}")] : []
        :
        [
            .. result.Coverage.Where(cover => cover is { FromM: not null, ToM: not null })
                .GroupBy(cover => (From: cover.FromM!.Value, To: cover.ToM!.Value, cover.InspectedOn), cover => cover.Flaws)
                .Select(same =>
                    new Band(Lane.Cover, same.Key.From, same.Key.To, $"{Format.Capital(CoverWords.Of(same))}, {same.Key.InspectedOn:O}")),
            .. result.BlockingGaps.Where(gap => gap is { FromM: not null, ToM: not null })
                .GroupBy(gap => (From: gap.FromM!.Value, To: gap.ToM!.Value), gap => gap.Flaws)
                .Select(same =>
                    new Band(Lane.Cover, same.Key.From, same.Key.To, $"Not inspected for {CoverWords.Of(same)}", IsAlarm: true)),
        ];

    private static IEnumerable<Band> Risks(Assessment result) => (result.Segments ?? [])
        .Where(segment => segment is { FromM: not null, ToM: not null, ShareOfAcceptable: not null }).OrderBy(segment => segment.FromM)
        .Select(segment => new Band(
            Lane.Risk, segment.FromM!.Value, segment.ToM!.Value, $"{segment.Cell} in the risk matrix", segment.ShareOfAcceptable,
            segment.Acceptable ? null : true));

    private static List<Band> Joined(IEnumerable<Band> bands)
    {
        var joined = new List<Band>();
        foreach (var band in bands)
        {
            if (joined is [.., var last] && (last.Label, last.Value) == (band.Label, band.Value)) joined[^1] = last with { ToM = band.ToM };
            else joined.Add(band);
        }

        return joined;
    }
}
