using Integrity.Engineering;
using Integrity.Engineering.Assessments;
using Integrity.Engineering.Inspections;
using Integrity.Engineering.Structures;
using Integrity.Reports.Content;
using Integrity.Reports.LineView;

namespace Integrity.Reports.DigSheets;

/// <summary>One page for a crew: what to do, how to find the place, what is there, and boxes for what was found.</summary>
/// <param name="Name">"Order 4", or "Measure 4" before approval.</param>
/// <param name="Site">The place and the work.</param>
/// <param name="Due">The work's own date, unless it was deferred.</param>
/// <param name="Units">The reader's.</param>
internal sealed record DigSheet(string Name, DigSite Site, DateOnly Due, DisplayUnits Units)
{
    /// <summary>More would not leave the sheet on one page.</summary>
    public const int MostListed = 8;

    private const int LongestReason = 200;

    public string Title => $"{Name}: {Format.Spaced(Site.Work.Measure.Word())}";

    public string Kind => Site.IsLine ? "Dig sheet" : "Work sheet";

    /// <summary>The sheets of a result that nobody has approved. Null where its plan sends no crew anywhere.</summary>
    public static Document? Proposed(AssessmentCase input, Assessment result, DisplayUnits units)
    {
        var measures = (result.Repairs ?? []).Index().Where(measure => DigSites.IsFieldWork(measure.Item)).ToList();
        if (measures.Count == 0 || !DigSites.Serve(input)) return null;
        var sites = new DigSites(input, result);
        return Compose(
            [.. measures.Select(measure => new DigSheet($"Measure {measure.Index + 1}", sites.Of(measure.Item), measure.Item.Due, units))],
            result.AsOf, "Not approved");
    }

    public static Document Compose(IReadOnlyList<DigSheet> sheets, DateOnly today, string? stamp)
    {
        var structure = sheets[0].Site.Structure;
        return new Document(
            $"{sheets[0].Kind}s", structure.Name ?? structure.Id, $"{structure.Id}, as of {today:O}",
            new DateTimeOffset(today, TimeOnly.MinValue, TimeSpan.Zero), [.. sheets.SelectMany(sheet => sheet.Page(today))])
        {
            HasTitlePage = false,
            IsOnLetter = sheets[0].Units.IsUs,
            Stamps = [.. new[] { structure.Synthetic ? "Synthetic data" : null, stamp }.OfType<string>()],
        };
    }

    public Banner Headline(DateOnly today) => new(
        Due <= today ? Tone.Bad : Tone.Warning, Title,
        $"{(Due <= today ? $"Due now ({Due:O})" : $"Due by {Due:O}")}. {Pressure()}".TrimEnd());

    private string Why => $"{Units.Say(Site.Work.Why)} {Units.Say(new Statement(Statement.AsRecorded, Site.Rule ?? ""))}".TrimEnd();

    public Facts Job() => new(
    [
        ("Work", Extent()),
        ("Why", PlainText.Shorten(Why, LongestReason, text => text.Length)),
        (Site.IsLine ? "Pipe" : "Steel", Steel()),
    ]);

    public Facts Directions() => new(
    [
        .. Site.Defects.Where(defect => defect.Result.Location is not null).Take(MostListed)
            .Select(defect => ("Location", (Wording)Reading(defect.Result))),
        ("From upstream", FromMarker(Site.MarkerBefore, "downstream")),
        ("From downstream", FromMarker(Site.MarkerAfter, "upstream")),
        ("Markers", Site is { IsLine: true, MarkerBefore: null, MarkerAfter: null } ? "The inspection lists none." : null),
        ("Coordinates", Site.Coordinates is var (latitude, longitude) ? $"{latitude:0.000000}, {longitude:0.000000}" : null),
        (Site.IsLine ? "Odometer" : "Position", Stretch(Site.Work.FromM, Site.Work.ToM, 0)),
        ("Joint", Site.Joint is { } joint
            ? $"{Length(joint)}. Its upstream weld is at {Units.Offset.Named(joint.FromM)}.{Seam(joint)}"
            : null),
        ("Joint upstream", Neighbour(Site.JointBefore)),
        ("Joint downstream", Neighbour(Site.JointAfter)),
        ("Also there", Site.Fittings.Count > 0 ? Format.Some([.. Site.Fittings.Select(Nearby)], 2) : null),
    ]);

    public Table Defects(int most = MostListed)
    {
        var (size, offset, joint) = (Units.Size, Units.Offset, Site.Joint);
        return Table.Of(
            Site.Defects.Take(most),
            ("Id", defect => new Cell(PlainText.Shorten(defect.Result.Id, 16, text => text.Length), ToneOf(defect))),
            ("Type", defect => Format.Spaced(defect.Result.Type) + Lie(defect.Reported)),
            (Column.Number($"{(joint is null ? "At" : "After weld")} [{offset.Symbol}]"),
                defect => offset.Of(defect.Reported.DistanceM - (joint?.FromM ?? 0))),
            (Column.Number($"Before weld [{offset.Symbol}]"), defect => offset.Of(joint?.ToM - defect.Reported.DistanceM)),
            (Column.Number("Clock"), defect => Format.Clock(defect.Reported.AngleDeg)),
            (Column.Number($"Depth [{size.Symbol}]"), defect => size.Of(defect.Reported.DepthMm)),
            (Column.Number("Depth [%]"), defect => float.IsNaN(defect.Call.DepthPercent) ? null : $"{defect.Call.DepthPercent:0}"),
            (Column.Number($"Length [{size.Symbol}]"), defect => Units.Extent.Of(defect.Reported.LengthMm)),
            (Column.Number($"Width [{size.Symbol}]"), defect => Units.Extent.Of(defect.Reported.WidthMm)));
    }

    public Paragraph Footnote(int most = MostListed) => new(
        $"Sizes are from the inspection of {Site.InspectedOn:O}, and may have grown since."
        + (Site.Defects.Where(defect => defect.Result.IsCarriedForward).Select(defect => defect.Result.Id).ToList() is [_, ..] carried
            ? $" Not measured then, but carried forward from earlier records: {Format.Some(carried, 3)}."
            : "")
        + (Site.Joint is null ? "" : " Offsets run to a defect's upstream edge, from the joint's two girth welds.")
        + (Site.IsLine ? " Read the clock looking downstream. Distances are along the pipe." : "")
        + (Site.Defects.Count > most ? $" The sketch shows {Site.Defects.Count - most:N0} more that this work covers." : ""),
        IsNote: true);

    private string Reading(DefectResult location) => location.Location is { ThicknessMm: { } wall, RequiredMm: { } required }
        ? $"{location.Id}, where the wall was {Units.Size.Named(wall)} and {Units.Size.Named(required)} is required"
        : location.Id;

    private string Lie(Defect defect) => (defect.Surface == Surface.Internal ? ", inside" : "")
        + (defect is { IsCrackLike: true, Orientation: { } way } && Site.Structure.Geometry.Shape == Shape.Cylinder ? $", {way.Word()}" : "");

    private static Tone ToneOf(SiteDefect defect) =>
        defect.Call.Grade switch { >= Grade.NotAssessable => Tone.Bad, Grade.Scheduled => Tone.Warning, _ => Tone.Plain };

    private IEnumerable<Block> Page(DateOnly today)
    {
        var defects = Defects();
        Column[] found = [Column.Number("Found depth"), Column.Number("Found length")];
        return
        [
            new PageStart(Title), Headline(today), Job(),
            new Heading("How to find it", Level: 2), Directions(),
            .. Figure.Of(DigSketch.Of(Site, Units)),
            new Table([.. defects.Columns, .. found], [.. defects.Rows.Select(row => (Cell[])[.. row, "_______", "_______"])]),
            Footnote(),
            new WriteIn(Site.IsLine
                ? ["Joint length found", "Wall found", "Coating and soil", "Pressure during work", "Work done", "Date", "Name", "Signature"]
                : ["Wall found", "Test method", "Surface and coating", "Load during work", "Work done", "Date", "Name", "Signature"]),
        ];
    }

    /// <summary>
    /// The least of the operating pressure, the temporary limit, and the safe pressures of the defects that will be bare.
    /// </summary>
    private string? Pressure()
    {
        if (Site.Structure.Loads.Pressure is not { Megapascals: > 0 and var operating }) return null;
        if (!Site.IsLine) return "Release the pressure before the work.";
        double?[] limits = [operating, Site.TemporaryLimitMPa, .. Site.Defects.Select(SafePressure)];
        if (limits.Min() is not (> 0 and var limit)) return "No pressure is safe: release it before digging.";
        var isUnrated = Site.Defects.Any(defect => defect.Call.Grade > Grade.Monitored && SafePressure(defect) is null);
        return $"Keep the pressure at or below {Units.Pressure.NamedAtMost(limit)} until the work is done, "
            + "or lower if your procedure says so."
            + (isUnrated ? " A defect here has no calculated safe pressure: an engineer must confirm this limit." : "");

        // A group's safe pressure stands to the operating one as its repair factor says. Where the second check fails sooner than the
        // formula, the crew keeps the same margin to that. A group's reserve factor has that check in it.
        double? SafePressure(SiteDefect defect) => new[]
        {
            defect.Result.SafePressureMPa * Math.Min(1, defect.Result.SecondCheckPressureMPa / defect.Result.FailurePressureMPa ?? 1),
            operating / defect.Result.Interaction?.Erf,
            operating * defect.Result.Interaction?.ReserveFactor / Site.Structure.Settings.SafetyFactor,
        }.Min();
    }

    private string Extent()
    {
        var (work, measure) = (Site.Work, Format.Capital(Format.Spaced(Site.Work.Measure.Word())));
        var over = work.ToM - work.FromM is > 0 and var length && Site.IsLine ? $" over {Units.Offset.Named(length)}" : "";
        var place = Site.Joint is { } joint && work.FromM is not null
            ? $", {Stretch(work.FromM, work.ToM, joint.FromM)} from the joint's upstream weld"
            : "";
        return $"{measure}{over}{place}, for {Format.Count(work.Defects.Count, "defect")}.";
    }

    private string Steel()
    {
        var (geometry, worst) = (Site.Structure.Geometry, Site.Defects.Count > 0 ? Site.Defects[0].Reported : null);
        string?[] parts =
        [
            geometry.OuterDiameter is { } diameter ? $"outer diameter {Units.Extent.Named(diameter.Millimetres)}" : null,
            geometry.Width is { } width ? $"width {Units.Extent.Named(width.Millimetres)}" : null,
            $"{(geometry.Shape == Shape.Plate ? "thickness" : "wall")} {Units.Size.Named(worst?.WallMm ?? geometry.Wall.Millimetres)}",
            $"yield {(Units.Pressure with { Decimals = 0 }).Named(worst?.YieldMPa ?? Site.Structure.Material.Yield.Megapascals)}",
            Site.IsLine ? $"MAOP {Units.Pressure.Named(Site.Structure.Loads.Pressure?.Megapascals)}" : null,
        ];
        return Format.Capital(string.Join(", ", parts.OfType<string>()));
    }

    private string? Stretch(double? fromM, double? toM, double originM) =>
        toM > fromM ? $"{Units.Offset.Of(fromM - originM)} to {Units.Offset.Named(toM - originM)}" : Units.Offset.Named(fromM - originM);

    private string? FromMarker(Landmark? marker, string way) => marker is not null && Site.Work.FromM is { } start
        ? $"{Units.Distance.Named(Math.Abs(start - marker.DistanceM))} {way} of {marker.Name}, "
            + $"at {Units.Distance.Named(marker.DistanceM)}"
        : null;

    private string Length(Joint joint) =>
        $"{(joint.Start!.Joint is { } number ? $"No. {number}, " : "")}{Units.Offset.Named(joint.LengthM)} long";

    private static string Seam(Joint joint) => joint.Start!.SeamDeg is not { } seam ? ""
        : joint.Start.SecondSeamDeg is { } second ? $" Seams at {Format.Clock(seam)} and {Format.Clock(second)}."
        : $" Seam at {Format.Clock(seam)}.";

    private string? Neighbour(Joint? joint) => joint is null ? null : $"{Length(joint)}.{Seam(joint)}";

    private string Nearby(Landmark landmark) => $"{landmark.Name} at {Units.Offset.Named(landmark.DistanceM)}";
}
