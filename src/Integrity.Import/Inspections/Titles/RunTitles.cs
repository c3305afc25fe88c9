using System.Text.RegularExpressions;
using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Materials;
using Integrity.Engineering.Structures;
using Integrity.Import.Thickness;

namespace Integrity.Import.Inspections;

/// <summary>What one run's title blocks say of the vendor, the tool and the pipe, and where that differs from the structure.</summary>
internal sealed partial class RunTitles(TitleBlock titles, Structure? structure)
{
    private const double Rounding = 0.02;
    private const double TrapLengthM = 30;
    private const int LongestName = 80;

    // A title may give the bore, or a rounded size.
    public const double BoreShare = 0.06;

    // The barrels of the traps are wider than the line.
    private const int JointsOfTraps = 8;

    // Up to 12 inches, a pipe's nominal size is less than its outer diameter: NPS 12 and DN 300 are both 323.9 mm.
    private const double LargestNominalMm = 305;
    private const double MostAboveNominalMm = 26;

    public VendorReport? Report =>
        new VendorReport(Text("vendor", "run"), Tool, Diameter?.Value, Pressure?.Value, DesignFactor) { LengthM = LengthM } is var report
        && report != new VendorReport() ? report : null;

    public string? Tool => Text("tool", "run");

    public double? DesignFactor =>
        titles.Labelled("design-factor").Select(TitleBlock.Figure)
            .Select(figure => figure?.Unit == "%" ? figure?.Number / 100 : figure?.Number)
            .Where(factor => factor is > 0 and <= 1).Distinct().ToList() is [var only] ? only : null;

    /// <summary>The least wall named, where it is less than the structure's.</summary>
    public double? ThinnerWallMm =>
        Quantities(titles.Labelled("wall").SelectMany(EachFigure), Measure.Length).Min(wall => (double?)wall.Value)
        is { } least && least < structure?.Geometry.Wall.Millimetres * (1 - Rounding) && least > structure?.Geometry.Wall.Millimetres / 5
            ? least
            : null;

    /// <summary>The least yield strength named, where it is less than the structure's.</summary>
    public double? WeakerYieldMPa =>
        titles.Labelled("grade").Min(YieldOf) is { } least && structure?.Material.Yield.Megapascals is { } ours
        && least < ours * (1 - Rounding) && least > ours / 5 ? least : null;

    private double? LengthM =>
        Quantities(titles.Labelled("length", "run"), Measure.Length).Max(length => (double?)length.Value / 1000)
            is > TrapLengthM and var metres
            ? metres
            : null;

    private (TitleEntry Entry, double Value)? Diameter =>
        First(Quantities(titles.Labelled("diameter").Select(WithItsUnit), Measure.Length));

    private (TitleEntry Entry, double Value)? Pressure => First(Quantities(
        titles.Labelled("pressure").Concat(structure?.Equipment is null ? [] : titles.Labelled("rating")), Measure.Stress));

    /// <summary>The user's word rules, and the titles fill what it leaves open.</summary>
    public InspectionCover Under(InspectionCover stated, Listing main)
    {
        var own = stated.Tolerances?.Value ?? new ToolTolerances();
        var tolerances = own with
        {
            DepthShare = own.DepthShare ?? Share(Both("tolerance", "depth")),
            LengthMm = own.LengthMm ?? Quantities(Both("tolerance", "length"), Measure.Length).Max(length => (double?)length.Value),
        };
        return stated with
        {
            Range = stated.Range ?? (Range(main) is { } range ? new(range, CoverSource.File) : null),
            Tolerances = tolerances == own ? stated.Tolerances : new(tolerances, stated.Tolerances?.From ?? CoverSource.File),
            ReportingThreshold = stated.ReportingThreshold
                ?? (Share(titles.Labelled("threshold", "depth")) is { } share ? new(share, CoverSource.File) : null),
        };
    }

    /// <summary>Why the file may be no whole inspection of this structure, or null.</summary>
    public string? Reservation(Inspection run, IReadOnlyList<Listing> listings, InspectionCover stated, IEnumerable<string> notes)
    {
        var sizes =
            Quantities(titles.Labelled("diameter").Select(WithItsUnit).SelectMany(entry => EachFigure(entry).Append(entry)), Measure.Length);
        if (Diameter is var (size, _) && structure?.Geometry.OuterDiameter?.Millimetres is { } ours
            && !sizes.Any(each => IsSizeOf(each.Value, ours) || Math.Abs(each.Value / ours - 1) <= BoreShare))
            return $"is of another diameter, \"{size.Value}\"";

        if (listings.Max(listing => listing.WiderJoints) > JointsOfTraps) return "lists joints of a larger diameter";

        var above = LinesAbove(listings[0].Layout);
        string[] names = [Tool ?? "", Path.GetFileName(run.Name), .. above, .. listings.SelectMany(listing => listing.Tools)];
        return (run.Defects.Count == 0 ? RunReservations.OfBareList(names) : null) ?? RunReservations.In(
            above,
            titles.Entries.Select(entry => $"{entry.Label} {entry.Value}").Concat(notes.Where(note => !AdviceWords.IsLegend(note))),
            stated.Missing is not null || listings.Any(listing => listing.Gaps.Count > 0));
    }

    public IEnumerable<StatedService> Service(IEnumerable<string> notes)
    {
        if (structure is null) return [];
        var lines = notes.Concat(titles.Entries.Select(entry => $"{entry.Label.TrimEnd(':', ' ')}: {entry.Value}")).ToList();
        var stated = lines.SelectMany(ServiceWords.In).Where(said => said.Key != StatedService.Diameter).ToList();
        if (Pressure is var (entry, pressure)
            && !stated.Exists(said => said.Key == StatedService.Pressure && Math.Abs(said.Value / pressure - 1) < Rounding))
            stated.Add(new($"{entry.Label.TrimEnd(':', ' ')}: {entry.Value}", StatedService.Pressure, pressure));
        if (DesignFactor is { } factor) stated.Add(new($"Design factor: {factor}", StatedService.DesignFactor, factor));
        if (lines.Find(ServiceWords.NamesFurnaceWeld) is { } seam)
            stated.Add(new(seam, StatedService.JointFactor, Seams.FurnaceFactor(structure)));
        return stated.DistinctBy(said => (said.Key, said.Value, said.IsRating, said.IsRestriction))
            .Select(said => said.Key == StatedService.Efficiency && structure.Traits.IsLine
                ? said with { Key = StatedService.JointFactor } : said);
    }

    public static List<string> LinesAbove(Layout layout) => [.. layout.Table.Titles.Select(line => string.Join(' ', line.Texts))];

    public IEnumerable<string> Disagreements()
    {
        if (structure is null) yield break;
        if (Diameter is var (size, diameter) && structure.Geometry.OuterDiameter?.Millimetres is { } ours && !IsSizeOf(diameter, ours))
            yield return Differs("diameter", size, $"{ours:0.#} mm", "Check that the file is of this structure.");
        if (Pressure is var (said, pressure) && structure.Loads.Pressure?.Megapascals is { } load
            && Math.Abs(pressure / load - 1) > Rounding)
            yield return Differs("operating pressure", said, $"{load:0.###} MPa", pressure > load ? "Ours is the lower; check it." : "");
        var yieldMPa = structure.Material.Yield.Megapascals;
        if (titles.Labelled("grade").FirstOrDefault(entry => YieldOf(entry) < yieldMPa * (1 - Rounding)) is { } grade)
        {
            yield return $"The file gives the steel as \"{grade.Label.TrimEnd(':', ' ')}: {grade.Value}\", and the structure has a yield "
                + $"strength of {yieldMPa:0} MPa. The weaker is used where the rows give none; check it.";
        }
    }

    private static string Differs(string what, TitleEntry entry, string ours, string advice) =>
        $"The file gives the {what} as \"{entry.Label.TrimEnd(':', ' ')}: {entry.Value}\", "
        + $"and the structure has {ours}, which is used. {advice}".TrimEnd();

    private static bool IsSizeOf(double statedMm, double outerMm) => Math.Abs(statedMm / outerMm - 1) <= Rounding
        || (statedMm <= LargestNominalMm && outerMm - statedMm is > 0 and <= MostAboveNominalMm);

    private static double? YieldOf(TitleEntry entry) =>
        SteelGrades.YieldMPa(entry.Value) ?? First(Quantities([entry], Measure.Stress))?.Value;

    // NPS is in inches, and DN in millimetres.
    private static TitleEntry WithItsUnit(TitleEntry entry) => NominalSize().Match($"{entry.Label} {entry.Value}") is { Success: true } size
        ? new TitleEntry($"{entry.Label} [{(size.Groups["inches"].Success ? "in" : "mm")}]", entry.Value)
        : entry;

    // "9.5 / 12.7 mm" gives its unit once.
    private static IEnumerable<TitleEntry> EachFigure(TitleEntry entry)
    {
        var parts = Between().Split(entry.Value).Select(part => new TitleEntry(entry.Label, part)).ToList();
        var unit = parts.Select(part => TitleBlock.Figure(part)?.Unit).LastOrDefault(found => found is not null);
        return parts.Select(part => TitleBlock.Figure(part) is (var number, null) ? new TitleEntry(entry.Label, $"{number} {unit}") : part);
    }

    private static IEnumerable<(TitleEntry Entry, double Value)> Quantities(IEnumerable<TitleEntry> entries, Measure measure) =>
        from entry in entries
        let figure = TitleBlock.Figure(entry)
        let unit = ColumnUnit.Of(figure?.Unit ?? "", measure)
        where unit is not null && figure!.Value.Number > 0
        select (entry, Math.Round(figure!.Value.Number * unit.Factor, 6));

    private static (TitleEntry Entry, double Value)? First(IEnumerable<(TitleEntry Entry, double Value)> found) =>
        found.ToList() is [var first, ..] ? first : null;

    // Where the file gives several, for several kinds of flaw, the loosest is taken.
    private static double? Share(IEnumerable<TitleEntry> entries) => entries.Select(TitleBlock.Figure)
        .Max(figure => figure is ( >= 1 and < 50 and var number, "%") ? number / 100 : (double?)null);

    private IEnumerable<TitleEntry> Both(string idea, string other) =>
        titles.Labelled(idea, other, "tool").Where(entry => entry.Words.Has(other));

    // A summary may measure from another origin, or in a unit that it does not name, so its range must fit the rows.
    private Extent? Range(Listing main)
    {
        if (main is not { FromM: { } first, ToM: { } last }) return null;
        var hasUnit = Distance("end", null) is not null;
        var unit = main.Layout[Field.Distance].FirstOrDefault()?.Unit;
        if ((Distance("start", unit), Distance("end", unit)) is not ({ } from, { } to) || from >= to) return null;
        var slack = Rounding * (to - from) + TrapLengthM;
        var fits = from <= first + slack && to >= last - slack && (hasUnit || to <= last + slack);
        return fits ? new Extent(Math.Min(from, first), Math.Max(to, last)) : null;
    }

    private double? Distance(string end, ColumnUnit? listed) =>
        titles.Labelled("distance", end, "run").Where(entry => entry.Words.Has(end) && !entry.Value.Contains('+')).Select(TitleBlock.Figure)
            .Distinct().ToList() is [var (number, symbol)] && (symbol is null ? listed : ColumnUnit.Of(symbol, Measure.Length)) is { } unit
            ? Math.Round(number * unit.Factor / 1000, 6)
            : null;

    private string? Text(string idea, string allowed) =>
        string.Join(" + ", titles.Labelled(idea, allowed).Select(entry => entry.Value).Where(text => text.Any(char.IsLetter)).Distinct())
            is { Length: > 0 and <= LongestName } names ? names : null;

    [GeneratedRegex(@"\b(?:(?<inches>NPS)|DN)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex NominalSize();

    [GeneratedRegex(@" ?[/;&] ?|, | and | ?[-–] ?(?=[0-9])")]
    private static partial Regex Between();
}
